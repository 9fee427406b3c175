package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Source;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;

/** PostgreSQL. A list of any length travels as one array, so its statement is prepared once. */
final class PostgresDialect extends Dialect {

    PostgresDialect() {
        super(Family.POSTGRESQL, "PostgreSQL", new PostgresValues(), EnumSet.allOf(Feature.class));
    }

    @Override
    public boolean sortsNullsHigh() {
        return true;
    }

    @Override
    public @Nullable DataAccessException translate(String sql, SQLException failure) {
        return "55P03".equals(failure.getSQLState())
                ? new CannotAcquireLockException(failure.getMessage(), failure)
                : null;
    }

    @Override
    void in(SqlWriter out, Expr operand, ColumnInfo column, List<Object> list) {
        out.expression(operand)
                .sql(" = any(")
                .bind(PostgresValues.array(values(), column, list))
                .sql(")");
    }

    @Override
    void keys(SqlWriter out, Source.Keys keys, List<ColumnInfo> columns) {
        unnest(
                out,
                keys,
                (i, list) -> out.sql("cast(")
                        .bind(PostgresValues.array(values(), columns.get(i), list))
                        .sql(" as " + elementType(columns.get(i), list.get(0)) + "[])"));
    }

    private String elementType(ColumnInfo column, Object sample) {
        return switch (column.typeName()) {
            case "" -> sample instanceof Number ? "numeric" : sample instanceof UUID ? "uuid" : "text";
            case "smallserial", "serial", "bigserial", "int2", "int4" -> "int8";
            default -> column.typeName().startsWith("\"") ? column.typeName() : quote(column.typeName());
        };
    }
}
