package dev.tendril.sql;

import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.SqlText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** SQL that stands where a value would, as in {@code update(Map.of("views", Raw.of("views * ?", 2)))}. Never build its text from user input. */
public final class Raw {

    private final Expr.Fragment fragment;

    private Raw(Expr.Fragment fragment) {
        this.fragment = fragment;
    }

    /** SQL with one binding for each {@code ?}. */
    public static Raw of(String sql, @Nullable Object... bindings) {
        int placeholders = SqlText.placeholders(sql).size();
        if (placeholders != bindings.length) {
            throw new InvalidQueryException(
                    Names.show(sql) + " has " + placeholders + " placeholders but " + bindings.length + " bindings.");
        }
        return new Raw(new Expr.Fragment(sql, Arrays.asList(bindings.clone())));
    }

    Expr.Fragment fragment() {
        return fragment;
    }

    @Override
    public String toString() {
        return fragment.sql();
    }
}
