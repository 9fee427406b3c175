package dev.tendril.sql.migration;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;

/** The names under which migrations and seeders are remembered. */
final class StepNames {

    static final int LONGEST = 190;

    /** Compares runs of digits by value. */
    static final Comparator<String> NATURAL_ORDER =
            Comparator.comparing(StepNames::padded).thenComparing(Comparator.naturalOrder());

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private StepNames() {}

    static String of(Object step) {
        Class<?> type = ClassUtils.getUserClass(step);
        if (type.isAnonymousClass() || type.isSynthetic()) {
            throw new MigrationException(
                    type.getName() + " has no name that lasts.", "Make it a named class, or override name().");
        }
        return type.getSimpleName();
    }

    static String dataSource(Object step) {
        ForDataSource mark = AnnotatedElementUtils.findMergedAnnotation(
                AopProxyUtils.ultimateTargetClass(step), ForDataSource.class);
        return mark == null ? ForDataSource.DEFAULT : mark.value();
    }

    /** Keeps the given order. Names that differ only in letter case are one name to MariaDB. */
    static <T> Map<String, T> index(Collection<? extends T> steps, Function<T, String> naming) {
        Map<String, T> byName = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (T step : steps) {
            String name = naming.apply(step);
            if (name.isBlank() || name.length() > LONGEST || !seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new MigrationException(
                        "The name '" + name + "' of " + step.getClass().getName() + " is empty, too long or taken.",
                        "Give each one a name of its own, of up to " + LONGEST + " characters.");
            }
            byName.put(name, step);
        }
        return byName;
    }

    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(Math.max(0, 30 - digits.group().length())) + digits.group());
    }
}
