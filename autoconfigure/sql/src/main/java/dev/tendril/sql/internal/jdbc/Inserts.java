package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnKind;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.TableInfo;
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

    /** Inserts, and reads the key of each row in the order given. A dry run has no keys, so it answers with nulls. */
    public List<@Nullable Object> keys(List<Batch> batches, String key, ColumnReader reader) {
        if (database.isDry()) {
            insert(batches);
            return new ArrayList<>(Collections.nCopies(
                    batches.stream().mapToInt(batch -> batch.rows().size()).sum(), null));
        }
        InsertedKeys keys = new InsertedKeys(database, table, key, reader);
        List<Batch> parts =
                batches.stream().flatMap(batch -> keys.split(batch).stream()).toList();
        List<@Nullable Object> all = new ArrayList<>();
        each(parts, keys::insert).forEach(found -> all.add(found.orElse(null)));
        return all;
    }

    /** Inserts, and reads each row's numeric key: its primary key, or else its one generated column. */
    public List<Long> numericKeys(List<Batch> batches) {
        List<String> key = database.catalog().primaryKey(table);
        TableInfo info = database.catalog().table(table);
        List<ColumnInfo> candidates = info.columns().stream()
                .filter(column -> key.size() == 1 ? key.contains(column.name()) : column.generated())
                .toList();
        if (!database.isDry() && (candidates.size() != 1 || !mayBeNumeric(candidates.get(0)))) {
            throw new InvalidQueryException(
                    "'" + table.name()
                            + "' was not found, or has neither a single-column primary key of numbers nor one generated column. Use insert or returning.");
        }
        return keys(
                        batches,
                        candidates.isEmpty() ? "" : candidates.get(0).name(),
                        database.dialect().readers().of(Long.class))
                .stream()
                .map(value -> value == null ? 0L : (Long) value)
                .toList();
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
        checkUnique(uniqueBy);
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
            if (values.isEmpty() ? matching.matchesAny() : update.getAsBoolean()) {
                return false;
            }
            throw ex;
        }
    }

    /** Without such a key, some databases would add a second row each time. */
    private void checkUnique(List<String> uniqueBy) {
        if (database.dialect().has(Dialect.Feature.CHECKS_UPSERT_KEY) || database.isDry()) {
            return;
        }
        BooleanSupplier unique = () -> database.catalog().uniqueKeys(table).stream()
                .anyMatch(key -> key.size() == uniqueBy.size()
                        && key.stream().allMatch(column -> uniqueBy.stream().anyMatch(column::equalsIgnoreCase)));
        if (!unique.getAsBoolean() && database.catalog().refresh(table).exists() && !unique.getAsBoolean()) {
            throw new InvalidQueryException("'" + table.name() + "' has no unique key on " + uniqueBy
                    + ", so an upsert cannot tell which row is meant. Add one, or use updateOrInsert.");
        }
    }

    private static boolean mayBeNumeric(ColumnInfo column) {
        return column.kind().isNumber() || column.kind() == ColumnKind.OTHER || column.generated();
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

    /** Some databases refuse to touch a row twice in one statement. Null keys never collide. */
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
