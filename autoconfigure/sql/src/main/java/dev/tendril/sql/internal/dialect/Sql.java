package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.tree.SqlText;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A written statement and its bindings, in placeholder order. */
public record Sql(String text, List<@Nullable Object> bindings) {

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
