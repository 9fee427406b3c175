package dev.tendril.web.internal.middleware;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.middleware.MiddlewareRoutes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.http.HttpMethod;

/** Takes down what YAML and the Java DSL say, and compiles it once all groups are known. */
final class RuleCollector implements MiddlewareRoutes {

    private static final Set<String> METHODS =
            Arrays.stream(HttpMethod.values()).map(HttpMethod::name).collect(Collectors.toUnmodifiableSet());

    private final Catalog catalog;
    private final List<Draft> drafts = new ArrayList<>();

    RuleCollector(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public MiddlewareRoutes group(String name, String... middleware) {
        catalog.addGroup(name, List.of(middleware));
        return this;
    }

    @Override
    public Rule path(String... patterns) {
        Draft draft = new Draft(List.of(patterns));
        drafts.add(draft);
        return draft;
    }

    @Override
    public boolean isDefined(String name) {
        return catalog.isDefined(name);
    }

    List<PathRule> compile() {
        catalog.checkGroups();
        Map<String, Integer> seen = new HashMap<>();
        List<PathRule> rules = new ArrayList<>();
        for (Draft draft : drafts) {
            // Throttles count by source, so two rules for the same paths must not share one.
            int occurrence = seen.merge(draft.describe(), 1, Integer::sum);
            rules.add(draft.compile(draft.describe() + (occurrence == 1 ? "" : " (" + occurrence + ")")));
        }
        return List.copyOf(rules);
    }

    private final class Draft implements Rule {

        private final List<String> paths;
        private final Set<String> methods = new TreeSet<>();
        private final List<String> except = new ArrayList<>();
        private final List<String> use = new ArrayList<>();
        private final List<String> without = new ArrayList<>();

        Draft(List<String> paths) {
            this.paths = paths;
        }

        @Override
        public Rule methods(HttpMethod... added) {
            Arrays.stream(added)
                    .forEach(method -> methods.add(method.name().strip().toUpperCase(Locale.ROOT)));
            return this;
        }

        @Override
        public Rule except(String... patterns) {
            except.addAll(List.of(patterns));
            return this;
        }

        @Override
        public Rule use(String... middleware) {
            use.addAll(List.of(middleware));
            return this;
        }

        @Override
        public Rule without(String... middleware) {
            without.addAll(List.of(middleware));
            return this;
        }

        String describe() {
            return "the rule for " + (methods.isEmpty() ? "" : String.join("|", methods) + " ")
                    + String.join(" ", paths);
        }

        PathRule compile(String source) {
            if (paths.isEmpty()) {
                throw new InvalidWebSettingException(
                        "The rule that uses " + use + " has no path.", "Give it one; /** is every path.");
            }
            if (use.isEmpty() && without.isEmpty()) {
                throw new InvalidWebSettingException(
                        "There is no middleware in " + source + ".", "List some, or remove the rule.");
            }
            if (!METHODS.containsAll(methods)) {
                throw new InvalidWebSettingException(
                        "There is an unknown HTTP method in " + source + ".",
                        "Use any of " + new TreeSet<>(METHODS) + ".");
            }
            Set<String> served = new HashSet<>(methods);
            if (served.contains("GET")) {
                served.add("HEAD");
            }
            return new PathRule(
                    catalog.patterns(paths, source),
                    served,
                    catalog.patterns(except, source),
                    catalog.layer(use, without, source));
        }
    }
}
