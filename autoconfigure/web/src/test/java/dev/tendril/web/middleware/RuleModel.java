package dev.tendril.web.middleware;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.AntPathMatcher;

/** The manual's "How rules combine", written apart from the pipeline: patterns are just sets of paths here. */
final class RuleModel {

    static final Map<String, List<String>> GROUPS =
            Map.of("staff", List.of("gate:a", "note:x"), "office", List.of("staff", "gate:b"));

    private static final AntPathMatcher MATCHER = new AntPathMatcher();
    private static final List<String> ALL_PATHS = Stream.iterate(
                    List.of(""),
                    paths -> paths.stream()
                            .flatMap(path -> Stream.of("/a", "/b", "/c", "/z").map(path::concat))
                            .toList())
            .skip(1)
            .limit(4)
            .flatMap(List::stream)
            .toList();
    private static final Map<String, Set<String>> PATHS = new ConcurrentHashMap<>();

    private RuleModel() {}

    /** A rule or an annotation. */
    sealed interface Source {
        List<String> use();

        List<String> without();
    }

    /** No methods means all of them. */
    record Rule(String path, Set<String> methods, List<String> except, List<String> use, List<String> without)
            implements Source {}

    record Mark(Class<?> type, boolean onMethod, List<String> use, List<String> without) implements Source {}

    /** The middleware that runs, without its {@code except}. */
    static Set<String> applied(List<Rule> rules, List<Mark> marks, String method, String path) {
        List<Source> sources = new ArrayList<>();
        rules.stream()
                .filter(rule -> paths(rule.path()).contains(path)
                        && (rule.methods().isEmpty() || rule.methods().contains(method)))
                .filter(rule ->
                        rule.except().stream().noneMatch(except -> paths(except).contains(path)))
                .forEach(sources::add);
        sources.addAll(marks);
        Set<String> applied = left(sources, path, source -> true);
        Set<String> unswapped = left(sources, path, source -> !hasGate(expand(source.use())));
        return !hasGate(applied) && hasGate(unswapped) ? unswapped : applied;
    }

    static boolean hasGate(Collection<String> middleware) {
        return middleware.stream().anyMatch(spec -> spec.startsWith("gate"));
    }

    private static Set<String> left(List<Source> sources, String path, Predicate<Source> lifts) {
        Set<String> left = new TreeSet<>();
        for (int owner = 0; owner < sources.size(); owner++) {
            List<String> lifted = new ArrayList<>();
            for (int lifter = 0; lifter < sources.size(); lifter++) {
                if (lifts.test(sources.get(lifter))
                        && mayLift(sources.get(lifter), sources.get(owner), owner < lifter)) {
                    lifted.addAll(expand(sources.get(lifter).without()));
                }
            }
            for (String written : expand(sources.get(owner).use())) {
                String[] parts = written.split(",except=", -1);
                boolean excepted = parts.length > 1 && paths(parts[1]).contains(path);
                if (!excepted && !lifted.contains(parts[0]) && !lifted.contains(parts[0].split(":", -1)[0])) {
                    left.add(parts[0]);
                }
            }
        }
        return left;
    }

    private static boolean mayLift(Source lifter, Source owner, boolean ownerIsEarlier) {
        if (lifter instanceof Rule lifting) {
            return owner instanceof Rule rule
                    && (isBroader(rule, lifting) || (ownerIsEarlier && !isBroader(lifting, rule)));
        }
        Mark lifting = (Mark) lifter;
        if (!(owner instanceof Mark mark)) {
            return true;
        }
        return lifting.onMethod() != mark.onMethod()
                ? lifting.onMethod()
                : mark.type() != lifting.type() && mark.type().isAssignableFrom(lifting.type());
    }

    private static boolean isBroader(Rule one, Rule other) {
        if (!paths(one.path()).equals(paths(other.path()))) {
            return paths(one.path()).containsAll(paths(other.path()));
        }
        return !other.methods().isEmpty()
                && !one.methods().equals(other.methods())
                && (one.methods().isEmpty() || one.methods().containsAll(other.methods()));
    }

    private static Set<String> paths(String pattern) {
        return PATHS.computeIfAbsent(
                pattern,
                same -> ALL_PATHS.stream()
                        .filter(path -> MATCHER.match(pattern, path))
                        .collect(Collectors.toSet()));
    }

    private static List<String> expand(List<String> specs) {
        return specs.stream()
                .flatMap(spec -> GROUPS.containsKey(spec) ? expand(GROUPS.get(spec)).stream() : Stream.of(spec))
                .toList();
    }
}
