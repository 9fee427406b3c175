package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a blueprint says of one index or unique key. */
public final class IndexSpec {

    /** A column by its name, or else SQL. */
    public record Part(String text, boolean expression) {}

    public final List<Part> parts;
    public final boolean unique;
    public String name;

    /** What a row must meet to be in a partial index. */
    public @Nullable String condition;

    public IndexSpec(String table, List<String> columns, boolean unique) {
        this(
                columns.stream().map(column -> new Part(column, false)).toList(),
                DdlNames.conventional(table, columns, unique ? "unique" : "index"),
                unique);
    }

    private IndexSpec(List<Part> parts, String name, boolean unique) {
        this.parts = parts;
        this.unique = unique;
        this.name = name;
    }

    public static IndexSpec ofExpressions(String name, List<String> expressions, boolean unique) {
        if (expressions.isEmpty()) {
            throw new InvalidQueryException("The index '" + name + "' needs at least one expression.");
        }
        List<Part> parts = expressions.stream()
                .map(Expressions::checked)
                .map(sql -> new Part(sql, !sql.matches("[\\p{L}_][\\p{L}\\p{N}_]*")))
                .toList();
        return new IndexSpec(parts, DdlNames.checked(name), unique);
    }

    public boolean hasExpressions() {
        return parts.stream().anyMatch(Part::expression);
    }
}
