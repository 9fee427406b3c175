package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Introspection;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** What a table asks of a new row, beyond what the catalog knows of its columns. It is for code that makes rows up. */
public abstract class TableRules {

    /** One column of a foreign key. */
    public record KeyPart(String key, String column, Source.Table target, String referenced) {}

    protected final Database database;
    protected final Source.Table table;

    protected TableRules(Database database, Source.Table table) {
        this.database = database;
        this.table = table;
    }

    public final List<ForeignKeyInfo> foreignKeys() {
        Map<String, List<KeyPart>> keys = new LinkedHashMap<>();
        keyParts()
                .forEach(part -> keys.computeIfAbsent(part.key(), name -> new ArrayList<>())
                        .add(part));
        return keys.values().stream()
                .map(parts -> new ForeignKeyInfo(
                        parts.get(0).key(),
                        parts.stream().map(KeyPart::column).toList(),
                        parts.get(0).target(),
                        parts.stream().map(KeyPart::referenced).toList()))
                .toList();
    }

    /** The columns of each partial unique key, where the catalog's unique keys leave those out. */
    public List<List<String>> partialKeys() {
        return List.of();
    }

    /** For each column that a check holds to a list of texts, those texts. */
    public Map<String, List<String>> checkedChoices() {
        return SchemaDialect.of(database).editor(database, table).checkedChoices();
    }

    /**
     * Text that a column of one of the database's own types takes, or null if none is known.
     *
     * @param words for a type that takes any text
     * @param number from 1 to 250, to make one value differ from another
     */
    public @Nullable String sampleText(ColumnInfo column, String words, int number) {
        return null;
    }

    /**
     * Inside a transaction, inserts rows for which a foreign key does not hold yet. The table's other foreign keys may
     * go unchecked too.
     *
     * @return what to run once the key holds
     */
    public abstract Runnable insertAhead(ForeignKeyInfo key, Runnable insert);

    /** In the order of each key's columns. */
    protected List<KeyPart> keyParts() {
        TableInfo info = info();
        Introspection introspection = database.dialect().introspection();
        return database.withConnection("reading the foreign keys of " + table.name(), connection -> {
            Introspection.Place place = introspection.place(connection, info.schema());
            Introspection.Place usual = introspection.place(connection, null);
            List<KeyPart> parts = new ArrayList<>();
            try (ResultSet rows =
                    connection.getMetaData().getImportedKeys(place.catalog(), place.schema(), info.name())) {
                while (rows.next()) {
                    String schema = rows.getString(usual.schema() == null ? "PKTABLE_CAT" : "PKTABLE_SCHEM");
                    boolean here = Objects.equals(schema, usual.schema() == null ? usual.catalog() : usual.schema());
                    String target = rows.getString("PKTABLE_NAME");
                    parts.add(new KeyPart(
                            rows.getString("FK_NAME"),
                            rows.getString("FKCOLUMN_NAME"),
                            new Source.Table(here ? null : schema, target, target),
                            rows.getString("PKCOLUMN_NAME")));
                }
            }
            return parts;
        });
    }

    /** For a database that can pass over its foreign keys for a moment, and never looks at those rows again. */
    protected final Runnable unchecked(String off, Runnable insert, String on) {
        run(off);
        try {
            insert.run();
        } finally {
            run(on);
        }
        return () -> {};
    }

    protected final TableInfo info() {
        return database.catalog().table(table);
    }

    protected final String quotedTable() {
        return database.dialect().quote(info());
    }

    protected final void run(String sql) {
        database.update(new Sql(sql));
    }

    protected final <T> List<T> ask(RowMapper<T> mapper, String sql, @Nullable Object... bindings) {
        return database.list(new Sql(sql, Arrays.asList(bindings)), Rows.of(mapper));
    }
}
