package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Moves a key generator past keys that were given by hand, as some databases do by themselves. It never moves back. */
public record Sequences(Database database) {

    /** Catches up for those of the columns that are generated. */
    void catchUp(Source.Table table, List<String> written) {
        if (lags()) {
            TableInfo info = database.catalog().table(table);
            for (String name : written) {
                ColumnInfo column = info.column(name);
                if (column != null && (column.generated() || column.defaultValue() != null)) {
                    database.dialect().keyGenerators().catchUp(database, info, column);
                }
            }
        }
    }

    /** Catches up for every table of the current schema, after work that may have used plain SQL. */
    public void catchUpAll() {
        if (lags()) {
            Sql generated = database.dialect().keyGenerators().generatedColumns();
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
        Sql sql = dialect.keyGenerators().next(name);
        if (sql == null) {
            throw new UnsupportedFeatureException(dialect.product(), "sequences", "Use a generated column.");
        }
        return database.list(sql, Rows.of((row, number) -> row.getLong(1))).get(0);
    }

    private boolean lags() {
        return !database.isDry() && database.dialect().keyGenerators().lag();
    }
}
