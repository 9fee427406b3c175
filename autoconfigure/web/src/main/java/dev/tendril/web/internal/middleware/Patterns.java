package dev.tendril.web.internal.middleware;

import java.util.List;
import org.springframework.http.server.PathContainer;
import org.springframework.util.Assert;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Path patterns, of which any may match. */
record Patterns(List<PathPattern> all) {

    static Patterns parse(List<String> patterns, PathPatternParser parser) {
        return new Patterns(
                patterns.stream().map(pattern -> parse(pattern.strip(), parser)).toList());
    }

    private static PathPattern parse(String pattern, PathPatternParser parser) {
        Assert.hasText(pattern, "a path is empty");
        Assert.isTrue(!pattern.contains("//"), () -> "the path '" + pattern + "' has an empty segment");
        Assert.isTrue(
                !pattern.matches(".*,\\s*/.*"), () -> "'" + pattern + "' is several paths; write a rule for each");
        try {
            return parser.parse(parser.initFullPathPattern(pattern));
        } catch (PatternParseException ex) {
            throw new IllegalArgumentException("the path '" + pattern + "' is malformed (" + ex.getMessage() + ")", ex);
        }
    }

    boolean match(PathContainer path) {
        for (PathPattern pattern : all) {
            if (pattern.matches(path)) {
                return true;
            }
        }
        return false;
    }
}
