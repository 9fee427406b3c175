package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Moves a key generator past keys that were given by hand, as MariaDB and SQLite do by themselves. It never moves back. */
public record Sequences(Database database) {

    /** Catches up for those of the columns that are generated. */
    void catchUp(Source.Table table, List<String> written) {
        if (lags()) {
            TableInfo info = database.catalog().table(table);
            for (String name : written) {
                ColumnInfo column = info.column(name);
                if (column != null && column.generated()) {
                    catchUp(info, column);
                }
            }
        }
    }

    /** Catches up for every table of the current schema, after work that may have used plain SQL. */
    public void catchUpAll() {
        if (lags()) {
            Sql generated = new Sql(
                    "select table_name, column_name from information_schema.columns where table_schema = current_schema"
                            + " and (is_identity = 'YES' or column_default like 'nextval(%')");
            database.list(generated, Rows.of((row, number) -> List.of(row.getString(1), row.getString(2))))
                    .forEach(names -> catchUp(new Source.Table(names.get(0)), List.of(names.get(1))));
        }
    }

    /** The next value of a named sequence. */
    public long next(String sequence) {
        Dialect dialect = database.dialect();
        String name = Arrays.stream(sequence.split("\\.", -1))
                .map(part -> dialect.quote(dialect.fold(part)))
                .collect(Collectors.joining("."));
        if (dialect.family() == Dialect.Family.SQLITE || dialect.product().equals("MySQL")) {
            throw new UnsupportedFeatureException(dialect.product(), "sequences", "Use a generated column.");
        }
        Sql sql = dialect.family() == Dialect.Family.POSTGRESQL
                ? new Sql("select nextval(cast(? as regclass))", Arrays.asList(name))
                : new Sql("select next value for " + name);
        return database.list(sql, Rows.of((row, number) -> row.getLong(1))).get(0);
    }

    private boolean lags() {
        Dialect.Family family = database.dialect().family();
        return !database.isDry() && (family == Dialect.Family.POSTGRESQL || family == Dialect.Family.H2);
    }

    private void catchUp(TableInfo table, ColumnInfo column) {
        String name = database.dialect().quote(table);
        String highest = "(select max(" + column.quoted() + ") from " + name + ")";
        if (database.dialect().family() == Dialect.Family.POSTGRESQL) {
            String sql = "select setval(s, m) from (select cast(pg_get_serial_sequence(?, ?) as regclass) as s, "
                    + highest + " as m) as t"
                    + " join pg_sequence on seqrelid = s where case when has_sequence_privilege(s, 'update')"
                    + " then m > coalesce(pg_sequence_last_value(s), seqstart - 1) end";
            database.list(new Sql(sql, Arrays.asList(name, column.name())), Rows.of((row, number) -> true));
            return;
        }
        String sql = "select " + highest
                + " + 1 from information_schema.columns where table_schema = coalesce(?, current_schema)"
                + " and table_name = ? and column_name = ? and identity_base <= " + highest;
        Sql behind = new Sql(sql, Arrays.asList(table.schema(), table.name(), column.name()));
        for (long next : database.list(behind, Rows.of((row, number) -> row.getLong(1)))) {
            database.update(
                    new Sql("alter table " + name + " alter column " + column.quoted() + " restart with " + next));
        }
    }
}
