package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.FallbackMiddleware;
import dev.tendril.web.middleware.RouteMiddleware;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.web.util.pattern.PathPattern;

/** Everything that attaches middleware, and how it combines for one route. The manual's "How rules combine" is the model. */
final class RuleBook {

    private static final Comparator<AttachedMiddleware> BY_PRIORITY =
            Comparator.comparingInt(AttachedMiddleware::priority).reversed();

    private final boolean strict;
    private final Coverage coverage;
    private final List<PathRule> rules;
    private final List<FallbackMiddleware> fallbacks;
    private final ConcurrentLruCache<List<String>, Layer> fallbackLayers;

    RuleBook(
            Catalog catalog,
            Coverage coverage,
            List<PathRule> rules,
            List<FallbackMiddleware> fallbacks,
            boolean strict) {
        this.strict = strict;
        this.coverage = coverage;
        this.rules = rules;
        this.fallbacks = fallbacks;
        this.fallbackLayers =
                new ConcurrentLruCache<>(256, specs -> catalog.layer(specs, List.of(), "a FallbackMiddleware bean"));
    }

    Coverage coverage() {
        return coverage;
    }

    /** Combines the rules whose patterns pass the given tests with the handler's annotations. */
    RouteMiddleware combine(
            BiPredicate<PathRule, PathPattern> selected,
            Predicate<Patterns> excepted,
            List<AnnotationLayer> annotations) {
        return combine(selected, excepted, annotations, fallback -> true);
    }

    /** The same, with only some of the fallbacks. */
    RouteMiddleware combine(
            BiPredicate<PathRule, PathPattern> selected,
            Predicate<Patterns> excepted,
            List<AnnotationLayer> annotations,
            Predicate<FallbackMiddleware> asked) {
        List<Attachment> leftOut = new ArrayList<>();
        List<Match> matches = new ArrayList<>();
        for (PathRule rule : rules) {
            PathPattern path = firstSelected(rule, selected);
            if (path != null && excepted.test(rule.except())) {
                leftOut.addAll(rule.layer().use());
            } else if (path != null) {
                matches.add(new Match(rule, path));
            }
        }
        Stack stack = new Stack(matches, annotations, excepted);
        Set<Attachment> applied = stack.standing(layer -> true);
        if (applied.stream().noneMatch(Attachment::gate)) {
            // A layer with a gate of its own swaps gates. It never takes part in leaving a route with none.
            Set<Attachment> unswapped = stack.standing(layer -> !layer.hasGate());
            applied = unswapped.stream().anyMatch(Attachment::gate) ? unswapped : applied;
        }
        Set<Attachment> lifted = new LinkedHashSet<>(leftOut);
        stack.layers.forEach(layer -> lifted.addAll(layer.use()));
        lifted.removeAll(applied);
        // A fallback leaves a route open whose gate was lifted, so it is not told of one.
        lifted.removeIf(each -> strict && each.gate());
        return withFallbacks(
                new RouteMiddleware(ordered(new ArrayList<>(applied)), List.copyOf(lifted)), excepted, asked);
    }

    /** A rule with several patterns is as broad as the first that matches. */
    private static @Nullable PathPattern firstSelected(PathRule rule, BiPredicate<PathRule, PathPattern> selected) {
        for (PathPattern path : rule.paths().all()) {
            if (selected.test(rule, path)) {
                return path;
            }
        }
        return null;
    }

    private RouteMiddleware withFallbacks(
            RouteMiddleware written, Predicate<Patterns> excepted, Predicate<FallbackMiddleware> asked) {
        RouteMiddleware route = written;
        for (FallbackMiddleware fallback : fallbacks) {
            List<String> specs = fallback.forRoute(route);
            if (!specs.isEmpty() && asked.test(fallback)) {
                List<AttachedMiddleware> applied = new ArrayList<>();
                fallbackLayers.get(List.copyOf(specs)).use().stream()
                        .filter(each -> !excepted.test(each.except()))
                        .forEach(applied::add);
                applied.addAll(route.applied());
                route = new RouteMiddleware(ordered(applied), route.lifted());
            }
        }
        return route;
    }

    private static List<AttachedMiddleware> ordered(List<AttachedMiddleware> applied) {
        applied.sort(BY_PRIORITY);
        Set<String> guards = new HashSet<>();
        applied.removeIf(each -> each.persistent() && !guards.add(each.spec()));
        return applied;
    }

    private record Match(PathRule rule, PathPattern path) {}

    /** The layers of one route: its rules in written order, and then its annotations. */
    private final class Stack {

        private final List<Match> matches;
        private final List<AnnotationLayer> annotations;
        private final Predicate<Patterns> excepted;
        private final List<Layer> layers = new ArrayList<>();

        Stack(List<Match> matches, List<AnnotationLayer> annotations, Predicate<Patterns> excepted) {
            this.matches = matches;
            this.annotations = annotations;
            this.excepted = excepted;
            matches.forEach(match -> layers.add(match.rule().layer()));
            annotations.forEach(annotation -> layers.add(annotation.layer()));
        }

        /** What is left when these layers have lifted what they may. */
        Set<Attachment> standing(Predicate<Layer> lifting) {
            Set<Attachment> standing = new LinkedHashSet<>();
            for (int i = 0; i < layers.size(); i++) {
                for (Attachment each : layers.get(i).use()) {
                    if (!excepted.test(each.except()) && !isLifted(each, i, lifting)) {
                        standing.add(each);
                    }
                }
            }
            return standing;
        }

        private boolean isLifted(Attachment attachment, int owner, Predicate<Layer> lifting) {
            for (int i = 0; i < layers.size(); i++) {
                if (i != owner && layers.get(i).lifts(attachment) && lifting.test(layers.get(i)) && mayLift(i, owner)) {
                    return true;
                }
            }
            return false;
        }

        private boolean mayLift(int lifter, int owner) {
            int paths = matches.size();
            if (lifter >= paths || owner >= paths) {
                return owner < paths
                        || (lifter >= paths
                                && annotations.get(lifter - paths).isNarrowerThan(annotations.get(owner - paths)));
            }
            return isBroader(matches.get(owner), matches.get(lifter))
                    || (owner < lifter && !isBroader(matches.get(lifter), matches.get(owner)));
        }

        /** Paths decide, and methods only where the paths are the same. */
        private boolean isBroader(Match one, Match other) {
            return coverage.covers(one.path(), other.path())
                    && (!coverage.covers(other.path(), one.path())
                            || (one.rule().coversMethodsOf(other.rule())
                                    && !other.rule().coversMethodsOf(one.rule())));
        }
    }
}
