package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Stamps;
import dev.tendril.orm.internal.Unread;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Batch;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Inserts;
import dev.tendril.sql.internal.jdbc.Sequences;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Persistable;

/** Inserts and updates the entities of one type, in batches. */
final class Saver {

    private final OrmContext context;
    private final EntityType type;
    private final Database database;
    private final Stamps now;
    private final Siblings siblings;
    private final List<EntityListener<Object>> listeners;
    private final @Nullable Property version;

    /** The properties that the caller gave values for. These are written even where the row reads the same already. */
    private List<Property> dictated = List.of();

    Saver(OrmContext context, EntityType type) {
        this.context = context;
        this.type = type;
        this.database = context.database;
        this.now = new Stamps(context.clock);
        this.siblings = new Siblings(context, Spec.Reading.UNSAID);
        this.listeners = context.listeners(type);
        this.version = type.with(Property.Role.VERSION);
    }

    /** Inserts the new ones and updates the rest. The result is in the order given. */
    List<Object> save(List<Object> entities) {
        List<@Nullable Boolean> answers = new ArrayList<>(entities.size());
        entities.forEach(entity -> answers.add(saysNew(entity)));
        Set<Object> stored = storedAmong(IntStream.range(0, entities.size())
                .filter(i -> answers.get(i) == null)
                .mapToObj(entities::get)
                .toList());
        boolean[] isNew = new boolean[entities.size()];
        List<Object> fresh = new ArrayList<>();
        List<Object> known = new ArrayList<>();
        for (int i = 0; i < isNew.length; i++) {
            Boolean said = answers.get(i);
            isNew[i] = said != null ? said : !stored.contains(Keys.of(key(entities.get(i))));
            (isNew[i] ? fresh : known).add(entities.get(i));
        }
        return atomically(entities.size(), () -> {
            Iterator<Object> inserted = insertRows(fresh).iterator();
            Iterator<Object> updated =
                    updateRows(known, known.isEmpty() ? List.of() : writable()).iterator();
            return IntStream.range(0, isNew.length)
                    .mapToObj(i -> isNew[i] ? inserted.next() : updated.next())
                    .toList();
        });
    }

    List<Object> insert(List<Object> entities) {
        return atomically(entities.size(), () -> insertRows(entities));
    }

    /** Sets some properties and writes only those, with the stamp and the version. */
    Object update(Object entity, Map<String, @Nullable Object> values) {
        List<Property> properties = values.keySet().stream().map(type::property).toList();
        dictated = properties;
        if (properties.stream().anyMatch(property -> property.role() == Property.Role.ID)) {
            throw new InvalidQueryException("The id of a stored " + type + " cannot change. Create a new one.");
        }
        return atomically(1, () -> updateRows(List.of(Filling.set(context, type, entity, values)), properties))
                .get(0);
    }

    /** Whether the database makes this type's ids. */
    boolean generatesIds() {
        if (type.sequence() != null) {
            return true;
        }
        ColumnInfo column = database.catalog()
                .table(type.table())
                .column(type.key().get(0).column().name());
        return type.key().size() == 1 && column != null && column.generated();
    }

    Expr.Chain matches(Object entity) {
        Expr.Chain row = Conditions.tupleEquals(Keys.columns(type.key()), key(entity));
        return version == null ? row : row.narrow(Conditions.equal(version.column(), version.stored(entity)));
    }

    RuntimeException stale(Object entity) {
        String row = type + " " + Names.show(String.valueOf(type.idOf(entity)));
        return version != null
                ? new OptimisticLockingFailureException(row + " was changed or deleted since it was read.")
                : new EntityNotFoundException(row + " was not found. To store a row under a given id, use insert.");
    }

    /** All but the properties whose columns the database works out itself. */
    private List<Property> writable() {
        TableInfo table = database.catalog().table(type.table());
        return table.columns().stream().noneMatch(ColumnInfo::computed)
                ? type.properties()
                : type.properties().stream()
                        .filter(property -> Optional.ofNullable(
                                        table.column(property.column().name()))
                                .filter(ColumnInfo::computed)
                                .isEmpty())
                        .toList();
    }

    /** One statement is atomic by itself. */
    private List<Object> atomically(int entities, Supplier<List<Object>> work) {
        return entities > 1 || !listeners.isEmpty() ? database.transactions().atomically(work) : work.get();
    }

    /** Null where only the table can tell: the id is assigned, and nothing else marks the entity. */
    private @Nullable Boolean saysNew(Object entity) {
        if (entity instanceof Persistable<?> persistable) {
            return persistable.isNew();
        }
        if (type.idOf(entity) == null) {
            return true;
        }
        if (version != null) {
            return version.isBlank(version.get(entity));
        }
        return generatesIds() ? false : null;
    }

    private Set<Object> storedAmong(List<Object> entities) {
        List<List<Object>> keys = entities.stream().map(this::key).toList();
        Set<Object> stored = new HashSet<>();
        List<String> columns =
                type.key().stream().map(part -> part.column().name()).toList();
        List<Expr> parts = Keys.columns(
                "given",
                IntStream.range(0, columns.size()).mapToObj(i -> "k" + i).toList());
        for (List<List<Object>> some : Lists.partition(keys, database.dialect().mostKeys())) {
            Select select = Select.from(new Source.Keys(type.table(), columns, some, "given"))
                    .joins(List.of(new Select.Joined(
                            "inner",
                            type.table(),
                            Keys.equal(Keys.id(type.table().alias(), type), parts))))
                    .only(new Expr.Column("given", "n"));
            database.list(select, Rows.of((row, number) -> row.getInt(1)))
                    .forEach(n -> stored.add(Keys.of(some.get(n - 1))));
        }
        return stored;
    }

    private List<Object> insertRows(List<Object> given) {
        List<Object> entities = listeners.isEmpty()
                ? given
                : given.stream()
                        .map(entity -> announce(entity, EntityListener::creating))
                        .toList();
        Property id = type.key().get(0);
        List<Map<String, @Nullable Object>> changes = new ArrayList<>(entities.size());
        BitSet keyless = new BitSet();
        for (Object entity : entities) {
            boolean hasId = type.idOf(entity) != null;
            Map<String, @Nullable Object> values = initialValues(entity, hasId);
            keyless.set(changes.size(), !hasId && !values.containsKey(id.name()));
            changes.add(values);
        }
        IntPredicate generated = keyless::get;
        // More than one entity is saved atomically already.
        Inserts inserts = new Inserts(database, type.table(), true);
        // Given ids go first, so that the generator has moved past them before it is used.
        inserts.insert(batches(entities, changes, generated.negate(), true));
        Iterator<?> keys = inserts.keys(
                        batches(entities, changes, generated, false),
                        id.column().name(),
                        id.cast().reader(database.dialect()))
                .iterator();
        List<Object> saved = new ArrayList<>(entities.size());
        for (int i = 0; i < entities.size(); i++) {
            if (generated.test(i)) {
                changes.get(i).put(id.name(), id.cast().fromStored(keys.next()));
            }
            saved.add(Attachments.renew(type, entities.get(i), changes.get(i), siblings));
        }
        listeners.forEach(listener -> saved.forEach(listener::created));
        return saved;
    }

    private Map<String, @Nullable Object> initialValues(Object entity, boolean hasId) {
        Map<String, @Nullable Object> values = new HashMap<>(4);
        Property id = type.key().get(0);
        if (!hasId) {
            if (type.key().size() > 1) {
                throw new InvalidQueryException(type + " has a composite id, which must be set before it is saved.");
            } else if (type.sequence() != null) {
                values.put(id.name(), id.convert(new Sequences(database).next(type.sequence())));
            } else if (id.type() == UUID.class) {
                values.put(id.name(), UUID.randomUUID());
            }
        }
        for (Property.Role role : List.of(Property.Role.CREATED, Property.Role.UPDATED)) {
            Property stamp = type.with(role);
            if (stamp != null && stamp.get(entity) == null) {
                values.put(stamp.name(), now.of(stamp));
            }
        }
        if (version != null && version.isBlank(version.get(entity))) {
            // As in Spring Data: a primitive starts at 1, since 0 marks a new entity.
            values.put(version.name(), version.convert(version.field().getType().isPrimitive() ? 1 : 0));
        }
        return values;
    }

    private List<Batch> batches(
            List<Object> entities, List<Map<String, @Nullable Object>> changes, IntPredicate which, boolean withId) {
        List<Property> written = writable().stream()
                .filter(property ->
                        property.role() != Property.Role.READ_ONLY && (withId || property.role() != Property.Role.ID))
                .toList();
        List<Object[]> rows = new ArrayList<>();
        IntStream.range(0, entities.size()).filter(which).forEach(i -> {
            Object[] row = new Object[written.size()];
            for (int j = 0; j < row.length; j++) {
                Object value = stored(written.get(j), entities.get(i), changes.get(i));
                if (value != null) {
                    row[j] = value;
                }
            }
            rows.add(row);
        });
        return Batch.split(
                written.stream().map(property -> property.column().name()).toList(), rows);
    }

    private List<Object> updateRows(List<Object> given, Collection<Property> properties) {
        if (given.isEmpty()) {
            return List.of();
        }
        InexactColumns inexact =
                new InexactColumns(database, type, listeners.isEmpty() ? properties : type.properties(), dictated);
        if (inexact.isEmpty() || database.isDry()) {
            return updateRows(given, properties, inexact);
        }
        return database.transactions().within(() -> {
            inexact.read(given.stream().map(this::key).toList());
            return updateRows(given, properties, inexact);
        });
    }

    private List<Object> updateRows(List<Object> given, Collection<Property> properties, InexactColumns inexact) {
        List<Object> entities = new ArrayList<>();
        List<Map<String, @Nullable Object>> changes = new ArrayList<>();
        List<Object> written = new ArrayList<>();
        List<Sql> statements = new ArrayList<>();
        for (Object original : given) {
            List<@Nullable Object> before = new ArrayList<>();
            (listeners.isEmpty() ? List.<Property>of() : type.properties())
                    .forEach(property -> before.add(property.get(original)));
            Object entity = announce(original, EntityListener::updating);
            Predicate<Property> wanted = property -> properties.contains(property)
                    || (!before.isEmpty() && !Objects.equals(before.get(property.index()), property.get(entity)));
            entities.add(entity);
            changes.add(nextValues(entity));
            Map<String, Expr> values = assignments(entity, changes.get(changes.size() - 1), wanted, inexact);
            Select row = Select.from(type.table()).where(matches(entity));
            if (!values.isEmpty()) {
                written.add(entity);
                statements.add(new Changes(database, row).plainUpdate(values));
            } else if (!database.isDry() && !new Changes(database, row).matchesAny()) {
                throw stale(entity);
            }
        }
        int[] counts = database.updateAll(statements);
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] <= 0 && isMissed(written.get(i), counts[i])) {
                throw stale(written.get(i));
            }
        }
        List<Object> saved = IntStream.range(0, entities.size())
                .mapToObj(i -> Attachments.renew(type, settled(entities.get(i)), changes.get(i), siblings))
                .toList();
        listeners.forEach(listener -> saved.forEach(listener::updated));
        return saved;
    }

    /** Whether an update found no row. A driver may not count, or leave out a row that had its values already. */
    private boolean isMissed(Object entity, int count) {
        if (database.isDry()) {
            return false;
        }
        boolean unsure = version == null && (count < 0 || database.dialect().has(Dialect.Feature.COUNTS_CHANGED_ROWS));
        return !unsure || !new Changes(database, Select.from(type.table()).where(matches(entity))).matchesAny();
    }

    /** A property that was unread and has now been written counts as read, so that it can be changed back. */
    private Object settled(Object entity) {
        Unread unread = type.partialReads().of(entity);
        Map<String, @Nullable Object> written = new HashMap<>(0);
        if (unread != null) {
            type.properties().stream()
                    .filter(property -> unread.properties().get(property.index()) && !unread.lacks(property, entity))
                    .forEach(property -> written.put(property.name(), property.get(entity)));
        }
        return written.isEmpty() ? entity : Filling.set(context, type, entity, written);
    }

    private Map<String, @Nullable Object> nextValues(Object entity) {
        Map<String, @Nullable Object> values = new HashMap<>();
        Property updated = type.with(Property.Role.UPDATED);
        if (updated != null) {
            values.put(updated.name(), now.of(updated));
        }
        if (version != null) {
            values.put(
                    version.name(),
                    version.convert(version.get(entity) instanceof Number number ? number.longValue() + 1 : 1));
        }
        return values;
    }

    /** The soft-delete stamp is not written here, so that saving a stale copy cannot bring a row back. */
    private Map<String, Expr> assignments(
            Object entity, Map<String, @Nullable Object> changes, Predicate<Property> wanted, InexactColumns inexact) {
        Unread unread = type.partialReads().of(entity);
        Map<String, Expr> values = new LinkedHashMap<>();
        for (Property property : type.properties()) {
            if (changes.containsKey(property.name())) {
                values.put(property.column().name(), new Expr.Value(stored(property, entity, changes)));
            } else if (property.role() == Property.Role.PLAIN
                    && wanted.test(property)
                    && (unread == null || !unread.lacks(property, entity))) {
                Object value = inexact.isEmpty()
                        ? property.stored(entity)
                        : inexact.toWrite(key(entity), property, property.stored(entity));
                if (value != InexactColumns.UNCHANGED) {
                    values.put(
                            property.column().name(),
                            dictated.contains(property)
                                    ? new Expr.Value(value)
                                    : new Expr.Saved(value, property.cast().storedType()));
                }
            }
        }
        return values;
    }

    private Object announce(Object entity, BiFunction<EntityListener<Object>, Object, Object> event) {
        Object current = entity;
        for (EntityListener<Object> listener : listeners) {
            current = event.apply(listener, current);
        }
        return current;
    }

    private List<Object> key(Object entity) {
        List<Object> key = Keys.values(type.key(), entity);
        if (key == null) {
            throw new InvalidQueryException("This " + type + " has no complete id, so it is not stored yet.");
        }
        return key;
    }

    private static @Nullable Object stored(Property property, Object entity, Map<String, @Nullable Object> changes) {
        return !changes.isEmpty() && changes.containsKey(property.name())
                ? property.cast().toStored(changes.get(property.name()))
                : property.stored(entity);
    }
}
