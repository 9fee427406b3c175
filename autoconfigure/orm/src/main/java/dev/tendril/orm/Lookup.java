package dev.tendril.orm;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The statement that finds one whole entity by its id. Writing it takes a fair share of so short a query, so it is
 * written once for each description of the table.
 */
record Lookup(TableInfo table, Sql sql, List<ColumnInfo> key) {

    /** Whether a query adds nothing to that statement. Global scopes may answer differently each time. */
    static boolean serves(Spec spec) {
        return spec.where.isEmpty()
                && spec.pivotWhere.isEmpty()
                && spec.orders.isEmpty()
                && !spec.isSliced()
                && spec.owner == null
                && spec.lock == null
                && spec.chosen == null
                && spec.trashed == Spec.Trashed.WITHOUT
                && spec.reading.remember() == null
                && spec.context.scopes(spec.type).isEmpty()
                && spec.allComputed().isEmpty();
    }

    /** The statement for a key with no null in it. {@code select} is asked only when the text is not known. */
    @SuppressWarnings("ReferenceEquality") // The catalog makes a new description whenever a table may have changed.
    static Sql sql(Spec spec, List<@Nullable Object> values, Supplier<Select> select) {
        Database database = spec.context.database;
        TableInfo table = database.catalog().table(spec.type.table());
        Lookup known = spec.context.lookups.get(spec.type);
        if (known == null || known.table != table || !isDirect(database, known.key, values)) {
            Sql written = database.writer().exactly(select.get());
            List<ColumnInfo> key = spec.type.key().stream()
                    .map(part -> table.column(part.column().name()))
                    .filter(Objects::nonNull)
                    .map(Objects::requireNonNull)
                    .toList();
            if (key.size() == values.size() && isDirect(database, key, values)) {
                spec.context.lookups.put(spec.type, new Lookup(table, written, key));
            }
            return written;
        }
        List<Object> bindings = new ArrayList<>(values.size());
        for (int i = 0; i < values.size(); i++) {
            bindings.add(Objects.requireNonNull(database.dialect().values().fit(known.key.get(i), values.get(i))));
        }
        return new Sql(known.sql.text(), bindings, known.sql.companions());
    }

    /** Any other value may need another text. */
    private static boolean isDirect(Database database, List<ColumnInfo> key, List<@Nullable Object> values) {
        for (int i = 0; i < key.size(); i++) {
            if (!database.dialect().comparisons().isDirect(key.get(i), Objects.requireNonNull(values.get(i)))) {
                return false;
            }
        }
        return true;
    }
}
