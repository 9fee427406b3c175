package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.Cells;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.render.ChangeWriter;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.value.Conversions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;

/** Inserts rows and finds the key of each: from the insert itself where it tells, and otherwise by making the keys first. */
final class InsertedKeys {

    private final Database database;
    private final Source.Table table;
    private final TableInfo info;
    private final ColumnInfo key;
    private final ColumnReader reader;
    private final boolean returned;

    InsertedKeys(Database database, Source.Table table, String key, ColumnReader reader) {
        this.database = database;
        this.table = table;
        this.info = database.catalog().table(table);
        this.key = Objects.requireNonNullElseGet(
                info.column(key), () -> database.dialect().undeclared(key));
        this.reader = reader;
        this.returned = database.dialect().has(Dialect.Feature.INSERT_RETURNING) && !info.divertsRows();
    }

    /** The keys of several rows follow from the first only if the statement gives none, and so reserves all of them at once. */
    List<Batch> split(Batch batch) {
        return returned || batch.indexOf(key.name()) < 0
                ? List.of(batch)
                : IntStream.range(0, batch.rows().size())
                        .mapToObj(i -> batch.slice(i, i + 1))
                        .toList();
    }

    List<Optional<Object>> insert(Batch batch) {
        Rows<Optional<Object>> keys = (result, hidden) -> {
            Cells cells = Cells.from(result, 1, reader);
            return (row, number) -> Optional.ofNullable(cells.read(row)[0]);
        };
        int place = batch.indexOf(key.name());
        Object given = place < 0 ? null : batch.rows().get(0)[place];
        List<Optional<Object>> found;
        if (returned) {
            found = database.update(statement(batch, List.of(key.name())), keys);
        } else if ((key.generated() && !info.divertsRows()) || !info.exists()) {
            found = database.insertForKeys(
                    statement(batch, List.of()), batch.rows().size(), keys);
        } else if (given != null && !(given instanceof Expr)) {
            database.update(statement(batch, List.of()));
            found = List.of(Optional.of(Conversions.convert(given, Long.class)));
        } else {
            found = makingKeysFirst(batch, place);
        }
        if (found.size() != batch.rows().size()) {
            throw new DataRetrievalFailureException("The insert into '" + table.name() + "' gave " + found.size()
                    + " values of '" + key.name() + "' for " + batch.rows().size()
                    + " rows. A trigger may have stored the rows elsewhere, or dropped them.");
        }
        return found;
    }

    private List<Optional<Object>> makingKeysFirst(Batch batch, int place) {
        Dialect dialect = database.dialect();
        String next = place < 0 ? dialect.keyGenerators().upcoming(dialect, info, key) : null;
        if (next == null) {
            throw new UnsupportedFeatureException(
                    dialect.product(),
                    "reading back the key '" + key.name() + "' of '" + table.name()
                            + "', which neither a generator nor a default gives",
                    "Give each row its key.");
        }
        List<Object> stored = new ArrayList<>();
        List<Optional<Object>> keys = database.list(
                new Sql(String.join(
                        " union all ", Collections.nCopies(batch.rows().size(), "select " + next))),
                (result, hidden) -> {
                    Cells cells = new Cells(
                            result, new ColumnReader[] {dialect.readers().natural(), reader}, new int[] {1, 1});
                    return (row, number) -> {
                        @Nullable Object[] both = cells.read(row);
                        stored.add(Objects.requireNonNull(both[0]));
                        return Optional.ofNullable(both[1]);
                    };
                });
        database.update(statement(batch.with(key.name(), stored), List.of()));
        if (!info.divertsRows()) {
            return keys;
        }
        long kept = new Summaries(
                        database, Select.from(table).narrow(Conditions.in(new Expr.Column(null, key.name()), stored)))
                .count();
        return kept >= keys.size() ? keys : List.of();
    }

    private Sql statement(Batch batch, List<String> returning) {
        return new ChangeWriter(database.writer(), table, returning).insert(batch.columns(), batch.rows());
    }
}
