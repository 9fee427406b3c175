package dev.tendril.sql.internal.ddl;

import java.util.List;
import java.util.Locale;

/**
 * A check constraint.
 *
 * @param name empty for one that cannot be dropped by a name
 * @param columns those that the condition reads, where it was read from the database
 */
public record Check(String name, String condition, List<String> columns) {

    public Check(String name, String condition) {
        this(name, condition, List.of());
    }

    public boolean reads(String column) {
        return columns.stream().anyMatch(column::equalsIgnoreCase);
    }

    boolean startsWith(String prefix) {
        return name.toLowerCase(Locale.ROOT).startsWith(prefix);
    }
}
