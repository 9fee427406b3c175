package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Stamps;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Batch;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Inserts;
import dev.tendril.sql.internal.jdbc.Sequences;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Persistable;

/** Saves the entities of one type: it inserts the new ones, in batches, and hands the rest to an {@link Updater}. */
final class Saver {

    final OrmContext context;
    final EntityType type;
    private final Database database;
    final Stamps now;
    final Siblings siblings;
    private final List<EntityListener<Object>> listeners;
    private final @Nullable Property version;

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
            Iterator<Object> updated = new Updater(this, known.isEmpty() ? List.of() : writable(), List.of())
                    .write(known)
                    .iterator();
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

        if (properties.stream().anyMatch(property -> property.role() == Property.Role.ID)) {
            throw new InvalidQueryException("The id of a stored " + type + " cannot change. Create a new one.");
        }
        return atomically(
                        1,
                        () -> new Updater(this, properties, properties)
                                .write(List.of(Filling.set(context, type, entity, values))))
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
        List<String> columns =
                type.key().stream().map(part -> part.column().name()).toList();
        return Keys.foundIn(
                database,
                Select.from(type.table()),
                columns,
                entities.stream().map(this::key).toList());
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

    Object announce(Object entity, BiFunction<EntityListener<Object>, Object, Object> event) {
        Object current = entity;
        for (EntityListener<Object> listener : listeners) {
            current = event.apply(listener, current);
        }
        return current;
    }

    List<Object> key(Object entity) {
        List<Object> key = Keys.values(type.key(), entity);
        if (key == null) {
            throw new InvalidQueryException("This " + type + " has no complete id, so it is not stored yet.");
        }
        return key;
    }

    static @Nullable Object stored(Property property, Object entity, Map<String, @Nullable Object> changes) {
        return changes.containsKey(property.name())
                ? property.cast().toStored(changes.get(property.name()))
                : property.stored(entity);
    }
}
