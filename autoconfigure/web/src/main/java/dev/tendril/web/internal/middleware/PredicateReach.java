package dev.tendril.web.internal.middleware;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpMethod;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;

/** The methods and paths that a functional route's predicates name. No methods means any. */
record PredicateReach(List<String> methods, List<String> prefixes) {

    static final PredicateReach EVERYTHING = new PredicateReach(List.of(), List.of(""));

    List<String> paths() {
        return prefixes.stream().map(path -> path.isEmpty() ? "/**" : path).toList();
    }

    PredicateReach narrow(RequestPredicate predicate) {
        Reader reader = new Reader();
        predicate.accept(reader);
        List<String> paths = reader.paths.isEmpty()
                ? prefixes
                : prefixes.stream()
                        .flatMap(prefix -> reader.paths.stream().map(path -> (prefix + path).replace("//", "/")))
                        .toList();
        return new PredicateReach(reader.methods.isEmpty() ? methods : List.copyOf(reader.methods), paths);
    }

    private static final class Reader implements RequestPredicates.Visitor {

        private final Set<String> methods = new LinkedHashSet<>();
        private final Set<String> paths = new LinkedHashSet<>();
        private int negations;

        @Override
        public void method(Set<HttpMethod> named) {
            if (negations == 0) {
                named.forEach(method -> methods.add(method.name()));
            }
        }

        @Override
        public void path(String pattern) {
            if (negations == 0) {
                paths.add(pattern);
            }
        }

        @Override
        public void startNegate() {
            negations++;
        }

        @Override
        public void endNegate() {
            negations--;
        }

        @Override
        @SuppressWarnings("removal")
        public void pathExtension(String extension) {}

        @Override
        public void header(String name, String value) {}

        @Override
        public void param(String name, String value) {}

        @Override
        public void version(String version) {}

        @Override
        public void startAnd() {}

        @Override
        public void and() {}

        @Override
        public void endAnd() {}

        @Override
        public void startOr() {}

        @Override
        public void or() {}

        @Override
        public void endOr() {}

        @Override
        public void unknown(RequestPredicate predicate) {}
    }
}
