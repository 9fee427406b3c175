package dev.tendril.mock.factory;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Introspection;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Select;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the database says of an entity's columns. For a table that is not there, it says nothing. */
final class TableFacts {

    final EntityType type;

    private final Database database;
    private final TableInfo table;
    private final Set<String> unique;

    TableFacts(Database database, EntityType type) {
        this.database = database;
        this.type = type;
        this.table = database.catalog().table(type.table());
        this.unique = table.exists()
                ? database.withConnection("reading the indexes of " + table.name(), this::readUnique)
                : Set.of();
    }

    ColumnInfo column(Property property) {
        return Objects.requireNonNullElseGet(
                table.column(property.column().name()),
                () -> database.dialect().undeclared(property.column().name()));
    }

    boolean isRequired(Property property) {
        return !column(property).nullable()
                || property.field().getType().isPrimitive()
                || new Constraints(property.field()).has("NotNull");
    }

    boolean isUnique(Property property) {
        return property.role() == Property.Role.ID
                || unique.contains(column(property).name());
    }

    /** Which of some values are in a column already. */
    List<Object> taken(Property property, List<Object> candidates) {
        List<Object> stored = candidates.stream()
                .map(value -> Objects.requireNonNull(property.cast().toStored(value)))
                .toList();
        ColumnReader reader = property.cast().reader(database.dialect());
        Select select =
                Select.from(type.table()).only(property.column()).narrow(Conditions.in(property.column(), stored));
        return database.list(
                select,
                Rows.of((row, number) -> Objects.requireNonNull(property.cast().fromStored(reader.read(row, 1)))));
    }

    /** The columns that are unique by themselves, and those that can keep a wider unique index so: its text columns. */
    private Set<String> readUnique(Connection connection) throws SQLException {
        Introspection.Place place = database.dialect().introspection().place(connection, table.schema());
        Map<String, List<String>> indexes = new HashMap<>();
        try (ResultSet rows =
                connection.getMetaData().getIndexInfo(place.catalog(), place.schema(), table.name(), true, true)) {
            while (rows.next()) {
                if (!rows.getBoolean("NON_UNIQUE") && rows.getString("COLUMN_NAME") != null) {
                    indexes.computeIfAbsent(rows.getString("INDEX_NAME"), name -> new ArrayList<>())
                            .add(rows.getString("COLUMN_NAME"));
                }
            }
        }
        Set<String> columns = new HashSet<>();
        for (List<String> index : indexes.values()) {
            for (Property property : type.properties()) {
                String name = column(property).name();
                if (index.contains(name) && (index.size() == 1 || property.type() == String.class)) {
                    columns.add(name);
                }
            }
        }
        return columns;
    }
}
