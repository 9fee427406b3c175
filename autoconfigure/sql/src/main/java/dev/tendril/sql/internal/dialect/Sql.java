package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.tree.SqlText;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A written statement.
 *
 * @param bindings the values, in placeholder order
 * @param companions how many columns at the end of its result are {@link Companions}
 */
public record Sql(String text, List<@Nullable Object> bindings, int companions) {

    public Sql(String text, List<@Nullable Object> bindings) {
        this(text, bindings, 0);
    }

    public Sql(String text) {
        this(text, Collections.emptyList());
    }

    /** The statement with each value written in place, for people to read. It is never run. */
    public String inline(Dialect dialect) {
        StringBuilder inlined = new StringBuilder();
        int from = 0;
        List<Integer> positions = SqlText.placeholders(text);
        for (int i = 0; i < bindings.size(); i++) {
            inlined.append(text, from, positions.get(i)).append(dialect.values().literal(bindings.get(i)));
            from = positions.get(i) + 1;
        }
        return inlined.append(text, from, text.length()).toString();
    }
}
