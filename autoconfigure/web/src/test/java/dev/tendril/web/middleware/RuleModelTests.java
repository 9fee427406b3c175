package dev.tendril.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.internal.middleware.DefaultMiddlewarePipeline;
import dev.tendril.web.internal.middleware.MiddlewareFilter;
import dev.tendril.web.internal.middleware.Stage;
import dev.tendril.web.middleware.RuleModel.Mark;
import dev.tendril.web.middleware.RuleModel.Rule;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.StubMethod;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Random rules, groups, class hierarchies and proxies. A failure names its seed, which gives the same case again. */
class RuleModelTests {

    private static final int CASES = 400;
    private static final List<String> PATTERNS =
            List.of("/**", "/a/**", "/a/b/**", "/a/*", "/a/b", "/*/b", "/*/b/**", "/a/b/c", "/a/{x}/c", "/b/**");
    private static final List<String> REQUESTED =
            List.of("/a", "/a/b", "/a/c", "/a/b/c", "/a/z/c", "/b/b", "/b/b/c", "/c");
    private static final List<String> GATES =
            List.of("gate:a", "gate:b", "gate:c", "gate:c,except=/a/b/**", "staff", "office");
    private static final List<String> NOTES = List.of("note:x", "note:y", "note:y,except=/*/b");
    private static final List<String> LIFTS =
            List.of("gate", "gate", "gate:a", "gate:b", "note", "note:x", "staff", "office");
    private static final List<Set<String>> METHODS =
            List.of(Set.of(), Set.of(), Set.of(), Set.of("GET"), Set.of("POST"), Set.of("GET", "POST"));

    @Test
    void thePipelineFollowsTheModelAndAGateNeverOpensARoute() throws Exception {
        Map<Boolean, Integer> gated = new HashMap<>();
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed);
            List<Rule> rules = Stream.generate(() -> rule(random, random.nextBoolean()))
                    .limit(random.nextInt(6))
                    .toList();
            List<Rule> more = new ArrayList<>(rules);
            more.add(random.nextInt(rules.size() + 1), rule(random, true));
            Controller controller = controller(random);
            Map<String, Set<String>> before = run(rules, controller, Mode.RULES_ALONE);
            Map<String, Set<String>> after = run(more, controller, Mode.RULES_ALONE);

            for (String request : before.keySet()) {
                String[] parts = request.split(" ", -1);
                List<Mark> marks = parts[1].startsWith("/a/b") ? controller.marks() : List.of();
                String description = "seed " + seed + ", " + request + ", " + more + ", " + marks;
                assertThat(before.get(request))
                        .as(description)
                        .isEqualTo(RuleModel.applied(rules, marks, parts[0], parts[1]));
                assertThat(after.get(request))
                        .as(description)
                        .isEqualTo(RuleModel.applied(more, marks, parts[0], parts[1]));
                gated.merge(RuleModel.hasGate(before.get(request)), 1, Integer::sum);
                if (RuleModel.hasGate(before.get(request))) {
                    assertThat(after.get(request)).as(description).anyMatch(spec -> spec.startsWith("gate"));
                }
            }
        }
        assertThat(gated.values())
                .as("requests with and without a gate")
                .hasSize(2)
                .allMatch(count -> count > CASES * 4);
    }

    @Test
    void withStrictRulesNoRuleOpensARouteThatTheDefaultGuardHad() throws Exception {
        int openedByDefault = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed);
            List<Rule> rules = Stream.generate(() -> rule(random, random.nextBoolean()))
                    .limit(random.nextInt(6))
                    .toList();
            List<Rule> more = new ArrayList<>(rules);
            more.add(random.nextInt(rules.size() + 1), rule(random, true));
            Controller controller = controller(random);
            Map<String, Set<String>> before = run(rules, controller, Mode.DEFAULT_GUARD);
            Map<String, Set<String>> after = run(more, controller, Mode.DEFAULT_GUARD);
            Map<String, Set<String>> strict = run(more, controller, Mode.STRICT);

            for (String request : before.keySet()) {
                String[] parts = request.split(" ", -1);
                List<Mark> marks = parts[1].startsWith("/a/b") ? controller.marks() : List.of();
                Set<String> expected = new TreeSet<>(RuleModel.applied(more, marks, parts[0], parts[1]));
                if (!RuleModel.hasGate(expected)) {
                    expected.add("gate:default");
                }
                assertThat(strict.get(request))
                        .as("seed " + seed + ", " + request + ", " + more + ", " + marks)
                        .isEqualTo(expected);
                openedByDefault +=
                        RuleModel.hasGate(before.get(request)) && !RuleModel.hasGate(after.get(request)) ? 1 : 0;
            }
        }
        assertThat(openedByDefault)
                .as("requests that the added rule opens without the setting")
                .isPositive();
    }

    /** What runs on each request, through the real filters and interceptor. */
    private static Map<String, Set<String>> run(List<Rule> rules, Controller controller, Mode mode) throws Exception {
        Map<String, Set<String>> ran = new TreeMap<>();
        try (GenericApplicationContext context = new GenericApplicationContext()) {
            context.registerBean("gate", Middleware.class, () -> new Noting("gate", true));
            context.registerBean("note", Middleware.class, () -> new Noting("note", false));
            if (mode != Mode.RULES_ALONE) {
                // As auth does: a route whose gate was lifted is open on purpose.
                context.registerBean(
                        FallbackMiddleware.class,
                        () -> route -> route.has("gate")
                                        || route.lifted().stream()
                                                .anyMatch(
                                                        lifted -> lifted.name().equals("gate"))
                                ? List.of()
                                : List.of("gate:default"));
            }
            context.getBeanFactory().registerSingleton("controller", controller.bean());
            context.registerBean(RequestMappingHandlerMapping.class);
            context.refresh();
            context.getBean(RequestMappingHandlerMapping.class)
                    .registerMapping(RequestMappingInfo.paths("/a/b/**").build(), "controller", controller.method());
            DefaultMiddlewarePipeline pipeline = new DefaultMiddlewarePipeline(
                    context,
                    routes -> {
                        RuleModel.GROUPS.forEach((name, members) -> routes.group(name, array(members)));
                        rules.forEach(rule -> routes.path(rule.path())
                                .methods(rule.methods().stream()
                                        .map(HttpMethod::valueOf)
                                        .toArray(HttpMethod[]::new))
                                .except(array(rule.except()))
                                .use(array(rule.use()))
                                .without(array(rule.without())));
                    },
                    "",
                    mode == Mode.STRICT);
            for (String path : REQUESTED) {
                for (String method : List.of("GET", "POST")) {
                    MockHttpServletResponse response = new MockHttpServletResponse();
                    new MiddlewareFilter(pipeline, (in, out, error) -> false, Stage.LATE)
                            .doFilter(new MockHttpServletRequest(method, path), response, (in, out) -> {});
                    ran.put(method + " " + path, new TreeSet<>(response.getHeaders("X-Ran")));
                }
            }
        }
        return ran;
    }

    private static Rule rule(Random random, boolean gate) {
        List<String> use = new ArrayList<>(some(random, NOTES, 3));
        if (gate) {
            use.add(pick(random, GATES));
        }
        List<String> without = use.isEmpty() ? List.of(pick(random, LIFTS)) : some(random, LIFTS, 2);
        return new Rule(pick(random, PATTERNS), pick(random, METHODS), some(random, PATTERNS, 5), use, without);
    }

    /** Up to two interfaces and two classes, in any shape, each of which may have the annotation on itself and on its method. */
    private static Controller controller(Random random) throws ReflectiveOperationException {
        List<Mark> marks = new ArrayList<>();
        ByteBuddy builder = new ByteBuddy();
        ClassLoader loader = RuleModelTests.class.getClassLoader();
        Class<?> first = define(random, builder.makeInterface(), loader, true, marks);
        Class<?> second = define(
                random,
                random.nextBoolean() ? builder.makeInterface(first) : builder.makeInterface(),
                first.getClassLoader(),
                true,
                marks);
        Class<?> base = define(
                random,
                builder.subclass(Object.class).implement(random.nextBoolean() ? List.of(first) : List.of()),
                second.getClassLoader(),
                false,
                marks);
        Class<?> type =
                define(random, builder.subclass(base).implement(first, second), base.getClassLoader(), false, marks);
        Object target = type.getConstructor().newInstance();
        ProxyFactory proxies = new ProxyFactory(target);
        int kind = random.nextInt(3);
        proxies.setProxyTargetClass(kind == 1);
        return new Controller(
                kind == 0 ? target : proxies.getProxy(type.getClassLoader()),
                (kind == 2 ? second : type).getMethod("handle"),
                marks);
    }

    private static Class<?> define(
            Random random, DynamicType.Builder<?> start, ClassLoader loader, boolean isInterface, List<Mark> marks) {
        List<Rule> onType = random.nextInt(3) == 0 ? List.of(rule(random, random.nextBoolean())) : List.of();
        List<Rule> onMethod = random.nextInt(5) == 0 ? List.of(rule(random, random.nextBoolean())) : List.of();
        var method = start.name("generated.Type" + UUID.randomUUID().toString().replace("-", ""))
                .annotateType(annotations(onType))
                .defineMethod("handle", void.class, Modifier.PUBLIC);
        Class<?> type = (isInterface ? method.withoutCode() : method.intercept(StubMethod.INSTANCE))
                .annotateMethod(annotations(onMethod))
                .make()
                .load(loader, ClassLoadingStrategy.Default.WRAPPER)
                .getLoaded();
        onType.forEach(rule -> marks.add(new Mark(type, false, rule.use(), rule.without())));
        onMethod.forEach(rule -> marks.add(new Mark(type, true, rule.use(), rule.without())));
        return type;
    }

    private static List<AnnotationDescription> annotations(List<Rule> rules) {
        return rules.stream()
                .map(rule -> AnnotationDescription.Builder.ofType(UseMiddleware.class)
                        .defineArray("value", array(rule.use()))
                        .defineArray("without", array(rule.without()))
                        .build())
                .toList();
    }

    private static <T> T pick(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private static List<String> some(Random random, List<String> values, int oneIn) {
        return random.nextInt(oneIn) == 0 ? List.of(pick(random, values)) : List.of();
    }

    private static String[] array(List<String> values) {
        return values.toArray(String[]::new);
    }

    private enum Mode {
        RULES_ALONE,
        DEFAULT_GUARD,
        STRICT
    }

    private record Controller(Object bean, Method method, List<Mark> marks) {}

    private record Noting(String name, boolean gate) implements Middleware {

        @Override
        public MiddlewareHandler configure(MiddlewareArguments arguments) {
            String spec = name + ":" + arguments.value().orElseThrow();
            return (request, response, next) -> {
                response.addHeader("X-Ran", spec);
                next.doFilter(request, response);
            };
        }
    }
}
