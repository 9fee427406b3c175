package dev.tendril.wire.internal.checks;

import java.security.CodeSource;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.ClassUtils;

/** Tells development and tests from production. */
final class Development {

    private static final List<String> TOOLS = List.of(
            "org.springframework.boot.test.context.SpringBootTest",
            "org.springframework.boot.devtools.restart.Restarter");
    private static final Pattern BUILD_OUTPUT =
            Pattern.compile(".*/(target/(test-)?classes|build/classes/.*|out/(production|test)/.*|bin/(main|test))/?");

    private Development() {}

    /** Whether the class runs straight from a build's output folder, or beside Boot's test or development tools. */
    static boolean isLikely(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return TOOLS.stream().anyMatch(tool -> ClassUtils.isPresent(tool, type.getClassLoader()))
                || (source != null
                        && BUILD_OUTPUT
                                .matcher(String.valueOf(source.getLocation()))
                                .matches());
    }
}
