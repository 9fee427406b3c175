package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The statement that is being written, as a dialect sees it. */
public interface SqlOutput {

    SqlOutput sql(String sql);

    /** Writes a name that the statement itself introduces, such as an alias. */
    SqlOutput name(String name);

    SqlOutput table(Source.Table table);

    SqlOutput expression(Expr expression);

    /** Writes an expression, in parentheses if it is raw SQL, so that an OR in it cannot reach its neighbours. */
    SqlOutput operand(Expr expression);

    /** Writes a placeholder for a value that belongs to no column. */
    SqlOutput bind(@Nullable Object value);

    /** Writes what is compared with a column or stored in it, fitting a plain value to the column's type. */
    SqlOutput valueFor(ColumnInfo column, @Nullable Object value);

    /** Writes each item, with commas between. */
    <T> SqlOutput each(List<T> items, Consumer<T> writer);
}
