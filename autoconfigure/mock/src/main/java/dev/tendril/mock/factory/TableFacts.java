package dev.tendril.mock.factory;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.ddl.ForeignKeyInfo;
import dev.tendril.sql.internal.ddl.SchemaDialect;
import dev.tendril.sql.internal.ddl.TableRules;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnKind;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the database says of a table, seen through its entity if it has one. Of a table that is not there, it says nothing. */
final class TableFacts {

    private static final Set<Property.Role> FILLED =
            EnumSet.of(Property.Role.PLAIN, Property.Role.INSERT_ONLY, Property.Role.ID);

    final Source.Table table;
    final TableInfo info;
    final @Nullable EntityType type;
    final TableRules rules;
    final List<Attribute> attributes;
    final List<ForeignKeyInfo> foreignKeys;

    /** The columns of each unique key, partial ones too. */
    final List<List<String>> uniqueKeys;

    private final Database database;

    TableFacts(Database database, Source.Table table, @Nullable EntityType type) {
        this.database = database;
        this.table = table;
        this.type = type;
        this.info = database.catalog().table(table);
        this.rules = SchemaDialect.of(database).rules(database, table);
        this.foreignKeys = info.exists() ? rules.foreignKeys() : List.of();
        this.uniqueKeys =
                info.exists() ? Lists.concat(database.catalog().uniqueKeys(table), rules.partialKeys()) : List.of();
        Map<String, List<String>> checked = info.exists() ? rules.checkedChoices() : Map.of();
        this.attributes = type == null
                ? info.columns().stream()
                        .map(column -> attribute(column, null, checked))
                        .toList()
                : type.properties().stream()
                        .map(property -> attribute(column(property), property, checked))
                        .toList();
    }

    Optional<Attribute> inColumn(String column) {
        return attributes.stream()
                .filter(attribute -> attribute.column().name().equalsIgnoreCase(column))
                .findFirst();
    }

    Attribute of(Property property) {
        return attributes.get(property.index());
    }

    boolean isSameTable(TableFacts other) {
        return database.dialect().quote(info).equals(database.dialect().quote(other.info));
    }

    /** Whether a factory is to give it a value. With no entity, only what the table needs and others may point at gets one. */
    boolean isFilled(Attribute attribute) {
        ColumnInfo column = attribute.column();
        Property property = attribute.property();
        if (property == null || type == null) {
            return !column.computed()
                    && !column.generated()
                    && ((!column.nullable() && column.defaultValue() == null)
                            || uniqueKeys.stream().anyMatch(key -> key.contains(column.name())));
        }
        boolean generated = attribute.isId() && (column.generated() || type.sequence() != null);
        return FILLED.contains(property.role()) && !generated && !column.computed();
    }

    /** The values that a class gives its own fields, by attribute, where those may stay. */
    Map<String, Object> initialValues() {
        Map<String, Object> values = new HashMap<>();
        if (type != null && !type.javaType().isRecord() && hasBareConstructor(type.javaType())) {
            Object initial = type.shape().with(null, Collections.emptyMap());
            for (Property property : type.properties()) {
                Object value = property.get(initial);
                if (value != null && !property.isBlank(value) && !isUnique(of(property))) {
                    values.put(property.name(), value);
                }
            }
        }
        return values;
    }

    /** Whether it is unique by itself, or is free text that can keep a wider key unique. */
    boolean isUnique(Attribute attribute) {
        boolean free = attribute.type() == String.class
                && attribute.choices().isEmpty()
                && attribute.column().kind() == ColumnKind.TEXT;
        return attribute.isId()
                || uniqueKeys.stream()
                        .anyMatch(key -> key.contains(attribute.column().name()) && (key.size() == 1 || free));
    }

    /** Which of some values are in a column already. */
    List<@Nullable Object> taken(Attribute attribute, List<Object> candidates) {
        List<Object> stored = candidates.stream()
                .map(value -> Objects.requireNonNull(attribute.toStored(value)))
                .toList();
        List<@Nullable Object> found = new ArrayList<>();
        read(List.of(attribute), Select.from(table).narrow(Conditions.in(expression(attribute), stored)))
                .forEach(row -> found.add(row.get(0)));
        return found;
    }

    /** Some attributes of the rows that a query on this table finds. */
    List<List<@Nullable Object>> read(List<Attribute> wanted, Select rows) {
        List<ColumnReader> readers = wanted.stream()
                .map(attribute -> attribute.reader(database.dialect()))
                .toList();
        Select select = rows.columns(wanted.stream()
                .map(attribute -> new Select.Item(expression(attribute)))
                .toList());
        return database.list(select, Rows.of((row, number) -> {
            List<@Nullable Object> values = new ArrayList<>();
            for (ColumnReader reader : readers) {
                values.add(reader.read(row, values.size() + 1));
            }
            return values;
        }));
    }

    static Expr expression(Attribute attribute) {
        return new Expr.Column(null, attribute.column().name());
    }

    @Override
    public String toString() {
        return type == null ? database.dialect().unfold(table.name()) : type.toString();
    }

    private ColumnInfo column(Property property) {
        return Objects.requireNonNullElseGet(
                info.column(property.column().name()),
                () -> database.dialect().undeclared(property.column().name()));
    }

    private Attribute attribute(ColumnInfo column, @Nullable Property property, Map<String, List<String>> checked) {
        boolean listed = column.kind() == ColumnKind.TEXT && checked.containsKey(column.name());
        return new Attribute(
                toString(),
                column,
                property,
                listed ? checked.getOrDefault(column.name(), List.of()) : column.choices());
    }

    private static boolean hasBareConstructor(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> constructor.getParameterCount() == 0);
    }
}
