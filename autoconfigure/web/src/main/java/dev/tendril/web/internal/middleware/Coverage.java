package dev.tendril.web.internal.middleware;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.springframework.http.server.PathContainer;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Compares path patterns by the paths that they match. */
final class Coverage {

    private static final Pattern VARIABLE_NAME = Pattern.compile("\\{[\\w-]+(?=[:}])");

    private final PathPatternParser parser;
    private final Map<List<PathPattern>, Boolean> known = new ConcurrentHashMap<>();

    Coverage(PathPatternParser parser) {
        this.parser = parser;
    }

    /** Whether one rule's pattern matches every path that another's does. */
    boolean covers(PathPattern wide, PathPattern narrow) {
        return known.computeIfAbsent(
                List.of(wide, narrow), pair -> reach(wide, narrow.getPatternString()) == Reach.ALL);
    }

    Reach reach(Patterns patterns, String route) {
        return patterns.all().stream()
                .map(pattern -> reach(pattern, route))
                .max(Comparator.naturalOrder())
                .orElse(Reach.NONE);
    }

    Reach reach(PathPattern rule, String route) {
        if (isLiteral(route)) {
            return rule.matches(literal(route)) ? Reach.ALL : Reach.NONE;
        }
        String[] ruled = StringUtils.tokenizeToStringArray(rule.getPatternString(), "/");
        String[] routed = StringUtils.tokenizeToStringArray(route, "/");
        if (ruled.length > 1 && isRest(ruled[0])) {
            return rule.matches(literal(route)) ? Reach.ALL : Reach.SOME;
        }
        Reach reach = Reach.ALL;
        for (int i = 0; i < Math.max(ruled.length, routed.length) && reach != Reach.NONE; i++) {
            if (i < ruled.length && isRest(ruled[i])) {
                return reach;
            }
            if (i < routed.length && isRest(routed[i])) {
                return Reach.SOME;
            }
            Reach here = i < ruled.length && i < routed.length ? segmentReach(ruled[i], routed[i]) : Reach.NONE;
            reach = here == Reach.ALL ? reach : here;
        }
        return reach;
    }

    private Reach segmentReach(String rule, String route) {
        if (isLiteral(route)) {
            return matches(rule, route) ? Reach.ALL : Reach.NONE;
        }
        if (isLiteral(rule)) {
            return matches(route, rule) ? Reach.SOME : Reach.NONE;
        }
        String shape = VARIABLE_NAME.matcher(rule).replaceAll("{");
        boolean same = shape.equals(VARIABLE_NAME.matcher(route).replaceAll("{"));
        return same || shape.equals("*") || shape.equals("{}") ? Reach.ALL : Reach.SOME;
    }

    private boolean matches(String pattern, String segment) {
        return parser.parse("/" + pattern).matches(literal("/" + segment));
    }

    private static PathContainer literal(String path) {
        return PathContainer.parsePath(UriUtils.encodePath(path, StandardCharsets.UTF_8));
    }

    private static boolean isLiteral(String pattern) {
        return pattern.chars().noneMatch(c -> c == '{' || c == '*' || c == '?');
    }

    private static boolean isRest(String segment) {
        return segment.equals("**") || segment.startsWith("{*");
    }

    /** How many of a route's paths a pattern matches. */
    enum Reach {
        NONE,
        SOME,
        ALL
    }
}
