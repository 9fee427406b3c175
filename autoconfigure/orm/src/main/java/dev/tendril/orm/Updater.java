package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Stamps;
import dev.tendril.orm.internal.Unread;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes some properties of stored entities of one type, with the stamp and the version, in batches. */
final class Updater {

    private final Saver saver;
    private final OrmContext context;
    private final EntityType type;
    private final Database database;
    private final Stamps now;
    private final Siblings siblings;
    private final List<EntityListener<Object>> listeners;
    private final @Nullable Property version;
    private final List<Property> properties;

    /** The properties that the caller gave values for. These are written even where the row reads the same already. */
    private final List<Property> dictated;

    Updater(Saver saver, List<Property> properties, List<Property> dictated) {
        this.saver = saver;
        this.context = saver.context;
        this.type = saver.type;
        this.database = context.database;
        this.now = saver.now;
        this.siblings = saver.siblings;
        this.listeners = context.listeners(type);
        this.version = type.with(Property.Role.VERSION);
        this.properties = properties;
        this.dictated = dictated;
    }

    List<Object> write(List<Object> given) {
        if (given.isEmpty()) {
            return List.of();
        }
        InexactColumns inexact =
                new InexactColumns(database, type, listeners.isEmpty() ? properties : type.properties(), dictated);
        if (inexact.isEmpty() || database.isDry()) {
            return write(given, inexact);
        }
        return database.transactions().within(() -> {
            inexact.read(given.stream().map(saver::key).toList());
            return write(given, inexact);
        });
    }

    private List<Object> write(List<Object> given, InexactColumns inexact) {
        List<Object> entities = new ArrayList<>();
        List<Map<String, @Nullable Object>> changes = new ArrayList<>();
        List<Object> written = new ArrayList<>();
        List<Sql> statements = new ArrayList<>();
        for (Object original : given) {
            List<@Nullable Object> before = new ArrayList<>();
            (listeners.isEmpty() ? List.<Property>of() : type.properties())
                    .forEach(property -> before.add(property.get(original)));
            Object entity = saver.announce(original, EntityListener::updating);
            Predicate<Property> wanted = property -> properties.contains(property)
                    || (!before.isEmpty() && !Objects.equals(before.get(property.index()), property.get(entity)));
            entities.add(entity);
            changes.add(nextValues(entity));
            Map<String, Expr> values = assignments(entity, changes.get(changes.size() - 1), wanted, inexact);
            Select row = Select.from(type.table()).where(saver.matches(entity));
            if (!values.isEmpty()) {
                written.add(entity);
                statements.add(new Changes(database, row).plainUpdate(values));
            } else if (!database.isDry() && !new Changes(database, row).matchesAny()) {
                throw saver.stale(entity);
            }
        }
        int[] counts = database.updateAll(statements);
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] <= 0 && isMissed(written.get(i), counts[i])) {
                throw saver.stale(written.get(i));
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
        return !unsure || !new Changes(database, Select.from(type.table()).where(saver.matches(entity))).matchesAny();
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
                values.put(property.column().name(), new Expr.Value(Saver.stored(property, entity, changes)));
            } else if (property.role() == Property.Role.PLAIN
                    && wanted.test(property)
                    && (unread == null || !unread.lacks(property, entity))) {
                Object value = inexact.isEmpty()
                        ? property.stored(entity)
                        : inexact.toWrite(saver.key(entity), property, property.stored(entity));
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
}
