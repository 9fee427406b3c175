package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.FallbackMiddleware;
import dev.tendril.web.middleware.RouteMiddleware;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.util.ConcurrentLruCache;

/** Everything that attaches middleware, and how it combines for one route. */
final class RuleBook {

    private static final Comparator<AttachedMiddleware> BY_PRIORITY =
            Comparator.comparingInt(AttachedMiddleware::priority).reversed();

    private final List<PathRule> rules;
    private final List<FallbackMiddleware> fallbacks;
    private final ConcurrentLruCache<List<String>, Layer> fallbackLayers;

    RuleBook(Catalog catalog, List<PathRule> rules, List<FallbackMiddleware> fallbacks) {
        this.rules = rules;
        this.fallbacks = fallbacks;
        this.fallbackLayers =
                new ConcurrentLruCache<>(256, specs -> catalog.layer(specs, List.of(), "a FallbackMiddleware bean"));
    }

    /** Combines the rules whose patterns pass the given tests with the handler's annotations. */
    RouteMiddleware combine(Predicate<PathRule> selected, Predicate<Patterns> excepted, List<Layer> annotations) {
        return combine(selected, excepted, annotations, fallback -> true);
    }

    /** The same, with only some of the fallbacks. */
    RouteMiddleware combine(
            Predicate<PathRule> selected,
            Predicate<Patterns> excepted,
            List<Layer> annotations,
            Predicate<FallbackMiddleware> asked) {
        List<AttachedMiddleware> lifted = new ArrayList<>();
        List<Layer> layers = new ArrayList<>();
        for (PathRule rule : rules) {
            if (!selected.test(rule)) {
                continue;
            }
            if (excepted.test(rule.except())) {
                lifted.addAll(rule.layer().use());
            } else {
                layers.add(rule.layer());
            }
        }
        int pathLayers = layers.size();
        layers.addAll(annotations);
        List<AttachedMiddleware> applied = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            // Rules lift from each other in any order, but only a closer annotation lifts from an annotation.
            List<Layer> lifting = layers.subList(i < pathLayers ? 0 : i, layers.size());
            Layer own = layers.get(i);
            for (Attachment each : own.use()) {
                boolean lift = excepted.test(each.except()) || liftedByAnother(each, own, lifting);
                (lift ? lifted : applied).add(each);
            }
        }
        return withFallbacks(new RouteMiddleware(ordered(applied), lifted), excepted, asked);
    }

    private static boolean liftedByAnother(Attachment attachment, Layer own, List<Layer> layers) {
        for (Layer layer : layers) {
            if (!layer.equals(own) && layer.lifts(attachment)) {
                return true;
            }
        }
        return false;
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
}
