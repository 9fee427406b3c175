package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.render.ChangeWriter;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/**
 * Adds rows to one table. However many statements it takes, all of them apply or none.
 *
 * @param enclosed whether the caller sees to that itself
 */
public record Inserts(Database database, Source.Table table, boolean enclosed) {

    public Inserts(Database database, Source.Table table) {
        this(database, table, false);
    }

    public int insert(List<Batch> batches) {
        return total(each(batches, batch -> List.of(database.update(writer().insert(batch.columns(), batch.rows())))));
    }

    public <T extends @Nullable Object> List<T> returning(List<Batch> batches, List<String> columns, Rows<T> rows) {
        return each(
                batches,
                batch -> database.update(
                        new ChangeWriter(database.writer(), table, columns).insert(batch.columns(), batch.rows()),
                        rows));
    }

    /** Inserts, and reads the key of each row in the order given. */
    public <T extends @Nullable Object> List<T> keys(List<Batch> batches, String key, Rows<T> rows) {
        if (database.dialect().has(Dialect.Feature.INSERT_RETURNING)) {
            return returning(batches, List.of(key), rows);
        }
        // A statement that gives no key itself reserves all of its keys at once, which is how the driver knows them.
        List<Batch> single = batches.stream()
                .flatMap(batch -> batch.indexOf(key) < 0
                        ? Stream.of(batch)
                        : IntStream.range(0, batch.rows().size()).mapToObj(i -> batch.slice(i, i + 1)))
                .toList();
        return each(single, batch -> database.insertForKey(writer().insert(batch.columns(), batch.rows()), rows));
    }

    /** Inserts, and reads each row's primary key. A dry run has no keys, so it answers with zeros. */
    public List<Long> numericKeys(List<Batch> batches) {
        List<String> key = database.catalog().primaryKey(table);
        if (database.isDry()) {
            insert(batches);
            return Collections.nCopies(
                    batches.stream().mapToInt(batch -> batch.rows().size()).sum(), 0L);
        }
        if (key.size() != 1) {
            throw new InvalidQueryException("'" + table.name()
                    + "' was not found or has no single-column primary key. Use insert or returning.");
        }
        return keys(batches, key.get(0), Rows.of((row, number) -> row.getLong(1)));
    }

    public int using(List<String> columns, Select source) {
        int count = database.update(writer().insertUsing(columns, source));
        new Sequences(database).catchUp(table, columns);
        return count;
    }

    /** Skips rows that collide with a unique key. Any other failure is still one. */
    public int ignoringDuplicates(List<Batch> batches) {
        if (database.dialect().has(Dialect.Feature.INSERT_IGNORE)) {
            return total(each(
                    batches, batch -> List.of(database.update(writer().insertIgnore(batch.columns(), batch.rows())))));
        }
        return database.transactions().atomically(() -> total(each(batches, batch -> List.of(insertNew(batch)))));
    }

    public void upsert(List<Batch> batches, List<String> uniqueBy, @Nullable List<String> update) {
        if (uniqueBy.isEmpty()) {
            throw new InvalidQueryException("An upsert needs the columns of a unique key.");
        }
        each(batches, batch -> {
            int[] key = uniqueBy.stream()
                    .mapToInt(column -> position(batch, column))
                    .toArray();
            List<String> changed = update == null
                    ? batch.columns().stream()
                            .filter(column -> uniqueBy.stream().noneMatch(column::equalsIgnoreCase))
                            .toList()
                    : update.stream()
                            .map(column -> batch.columns().get(position(batch, column)))
                            .toList();
            if (database.dialect().has(Dialect.Feature.UPSERT)) {
                database.update(writer().upsert(batch.columns(), lastOfEachKey(batch, key), uniqueBy, changed));
            } else {
                database.transactions().atomically(() -> upsertEach(batch, uniqueBy, changed));
            }
            return List.of();
        });
    }

    /** Updates the matching rows, or else inserts. Given a unique key, a lost race ends as an update. True if it inserted. */
    public boolean updateOrInsert(Changes matching, Map<String, Expr> values, List<Batch> row) {
        BooleanSupplier update = () ->
                values.isEmpty() ? new Summaries(database, matching.select()).exists() : matching.update(values) > 0;
        if (update.getAsBoolean()) {
            return false;
        }
        try {
            database.transactions().recoverably(() -> insert(row));
            return true;
        } catch (DuplicateKeyException ex) {
            if (update.getAsBoolean()) {
                return false;
            }
            throw ex;
        }
    }

    private int upsertEach(Batch batch, List<String> uniqueBy, List<String> changed) {
        for (int i = 0; i < batch.rows().size(); i++) {
            @Nullable Object[] row = batch.rows().get(i);
            Function<String, Expr> cell = column ->
                    row[batch.indexOf(column)] instanceof Expr raw ? raw : new Expr.Value(row[batch.indexOf(column)]);
            Select match = Select.from(table);
            for (String column : uniqueBy) {
                match = match.narrow(new Expr.Binary(new Expr.Column(null, column), "=", cell.apply(column)));
            }
            Map<String, Expr> values = new LinkedHashMap<>();
            changed.forEach(column -> values.put(column, cell.apply(column)));
            updateOrInsert(new Changes(database, match), values, List.of(batch.slice(i, i + 1)));
        }
        return batch.rows().size();
    }

    /** INSERT IGNORE would also swallow bad values, so a batch with a duplicate is halved until that row stands alone. */
    private int insertNew(Batch batch) {
        try {
            return database.update(writer().insert(batch.columns(), batch.rows()));
        } catch (DuplicateKeyException ex) {
            int size = batch.rows().size();
            return size == 1 ? 0 : insertNew(batch.slice(0, size / 2)) + insertNew(batch.slice(size / 2, size));
        }
    }

    /** PostgreSQL refuses to touch a row twice in one statement. Null keys never collide. */
    private static List<@Nullable Object[]> lastOfEachKey(Batch batch, int[] key) {
        Map<Object, @Nullable Object[]> rows = new LinkedHashMap<>();
        for (@Nullable Object[] row : batch.rows()) {
            List<@Nullable Object> values = new ArrayList<>();
            Arrays.stream(key).forEach(i -> values.add(row[i]));
            rows.put(values.contains(null) ? new Object() : values, row);
        }
        return new ArrayList<>(rows.values());
    }

    private static int position(Batch batch, String column) {
        int index = batch.indexOf(column);
        if (index < 0) {
            throw new InvalidQueryException(
                    "The upsert names '" + column + "', but a row has only " + batch.columns() + ".");
        }
        return index;
    }

    private <T extends @Nullable Object> List<T> each(List<Batch> batches, Function<Batch, List<T>> statement) {
        Supplier<List<T>> all = () -> {
            List<T> results = new ArrayList<>();
            for (int i = 0; i < batches.size(); i++) {
                List<String> columns = batches.get(i).columns();
                results.addAll(statement.apply(batches.get(i)));
                if (i == batches.size() - 1 || !batches.get(i + 1).columns().equals(columns)) {
                    new Sequences(database).catchUp(table, columns);
                }
            }
            return results;
        };
        return batches.size() > 1 && !enclosed ? database.transactions().atomically(all) : all.get();
    }

    private ChangeWriter writer() {
        return new ChangeWriter(database.writer(), table, List.of());
    }

    private static int total(List<Integer> counts) {
        return counts.stream().mapToInt(Integer::intValue).sum();
    }
}
