package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.jdbc.Transactions;
import dev.tendril.sql.internal.tree.Source;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Changes one relation of one entity. Each method takes entities or their ids, writes at once, and applies whole or not
 * at all. Afterwards the owner's holder reads the new state.
 *
 * @param <T> the owner
 * @param <R> the related entity
 */
public final class RelationWriter<T, R> {

    /**
     * What a sync changed.
     *
     * @param attached how many links it added
     * @param detached how many it removed
     */
    public record Synced(int attached, int detached) {}

    private final OrmContext context;
    private final T owner;
    private final RelationModel relation;

    /** Whether the write under way is in a transaction that may have read before it. */
    private final boolean oldSnapshot;

    RelationWriter(OrmContext context, T owner, RelationModel relation) {
        this(context, owner, relation, false);
    }

    private RelationWriter(OrmContext context, T owner, RelationModel relation, boolean oldSnapshot) {
        this.oldSnapshot = oldSnapshot;
        this.context = context;
        this.owner = owner;
        this.relation = relation;
    }

    /** Points a {@link BelongsTo} or {@link MorphTo} at an entity, and returns the owner. An owner with no id is only changed in memory. */
    public T associate(Object entityOrId) {
        return point(entityOrId);
    }

    public T dissociate() {
        return point(null);
    }

    /** Saves an entity into the relation, or moves the one with that id there. */
    public R save(Object entityOrId) {
        return saveMany(List.of(entityOrId)).get(0);
    }

    public List<R> saveMany(Collection<?> entitiesOrIds) {
        require("save", RelationModel.Kind.HAS, RelationModel.Kind.PIVOT);
        return write(links -> related(
                relation.kind() == RelationModel.Kind.HAS
                        ? links.children().adopt(entitiesOrIds)
                        : links.pivot().save(entitiesOrIds)));
    }

    /** Fills a new entity from a map, as {@link Orm#fill} does, and saves it into the relation. */
    public R create(Map<String, ?> values) {
        require("create", RelationModel.Kind.HAS, RelationModel.Kind.PIVOT);
        EntityType target = relation.route().target();
        Map<String, @Nullable Object> all = Filling.untrusted(target, values, Fill.ALL);
        if (relation.kind() == RelationModel.Kind.HAS) {
            all.putAll(children().pointers());
        }
        return write(links -> {
            List<Object> created = new Saver(context, target).insert(List.of(Filling.make(target, all)));
            if (relation.kind() == RelationModel.Kind.PIVOT) {
                links.pivot().attach(created, Map.of());
            }
            return related(created).get(0);
        });
    }

    /** Makes these the whole relation. The others are detached, or have their foreign key set to null; none is deleted. */
    public void set(Collection<?> entitiesOrIds) {
        require("set", RelationModel.Kind.HAS, RelationModel.Kind.PIVOT);
        if (!relation.isMany() && entitiesOrIds.size() > 1) {
            throw new InvalidQueryException(relation + " holds one entity, not " + entitiesOrIds.size() + ".");
        }
        write(links -> relation.kind() == RelationModel.Kind.HAS
                ? links.children().replace(entitiesOrIds)
                : links.pivot().sync(entitiesOrIds, Map.of()));
    }

    /** Links one entity or id, or a collection of them, and counts the links that were not there yet. */
    public int attach(Object entitiesOrIds) {
        return attach(entitiesOrIds, Map.of());
    }

    /** The same, with values for other columns of the new pivot rows. */
    public int attach(Object entitiesOrIds, Map<String, ?> pivot) {
        return write(links -> links.pivot().attach(each(entitiesOrIds), pivot));
    }

    /** Unlinks one entity or id, or a collection of them. An empty collection unlinks nothing. */
    public int detach(Object entitiesOrIds) {
        return write(links -> links.pivot().detach(each(entitiesOrIds)));
    }

    /** Makes these the whole relation by writing only the difference. Pivot rows that the relation does not show stay. */
    public Synced sync(Collection<?> entitiesOrIds) {
        return sync(entitiesOrIds, Map.of());
    }

    /** The same, with values for other columns of the new pivot rows. */
    public Synced sync(Collection<?> entitiesOrIds, Map<String, ?> pivot) {
        return write(links -> links.pivot().sync(entitiesOrIds, pivot));
    }

    /** Sets columns on the pivot rows of one entity or id, or a collection of them. */
    public int updatePivot(Object entitiesOrIds, Map<String, ?> pivot) {
        return write(links -> links.pivot().update(each(entitiesOrIds), pivot));
    }

    @SuppressWarnings("unchecked") // The owner, or a copy of it.
    private T point(@Nullable Object entityOrId) {
        require("associate", RelationModel.Kind.BELONGS_TO);
        return (T) write(links -> new ParentLink(context, relation, owner).point(entityOrId));
    }

    private ChildLinks children() {
        return new ChildLinks(context, relation, owner, ownerKey(), oldSnapshot);
    }

    private PivotLinks pivot() {
        require("attach", RelationModel.Kind.PIVOT);
        return new PivotLinks(context, relation, owner, ownerKey(), oldSnapshot, false);
    }

    private List<Object> ownerKey() {
        List<Object> key = Keys.values(relation.ownerKey(), owner);
        if (key == null || relation.owner().idOf(owner) == null) {
            throw new InvalidQueryException("This " + relation.owner() + " has no " + relation.ownerKey()
                    + " yet. Save it first, and use the entity that save returns.");
        }
        return new PaddedKeys(context.database, relation.ownerKey()).stripped(key);
    }

    /** Every relation of the owner that passes through the written table reads again. */
    private <V> V write(Function<RelationWriter<T, R>, V> work) {
        Transactions transactions = context.database.transactions();
        boolean old = context.database.dialect().has(Dialect.Feature.OLD_SNAPSHOTS) && transactions.isActive();
        V result = transactions.atomically(() -> work.apply(new RelationWriter<>(context, owner, relation, old)));
        if (relation.kind() != RelationModel.Kind.BELONGS_TO) {
            Source.Table written = relation.route().hops().get(0).table();
            for (RelationModel other : relation.owner().relations()) {
                boolean passes = other.routes().stream()
                        .flatMap(route -> route.hops().stream())
                        .anyMatch(hop -> hop.table().equals(written));
                if (passes && other.slot().get(owner) instanceof Holder<?> holder && holder.isAttached()) {
                    holder.forget();
                }
            }
        }
        return result;
    }

    private void require(String what, RelationModel.Kind... kinds) {
        if (!List.of(kinds).contains(relation.kind())) {
            throw new InvalidQueryException(relation + " cannot " + what + ". "
                    + switch (relation.kind()) {
                        case BELONGS_TO -> "Use associate or dissociate.";
                        case HAS -> "Use save, saveMany, create or set.";
                        case PIVOT -> "Use attach, detach or sync.";
                        case THROUGH -> "Write to the relations that it goes through.";
                    });
        }
    }

    @SuppressWarnings("unchecked") // They are of the relation's target type.
    private List<R> related(List<Object> entities) {
        return (List<R>) entities;
    }

    private static Collection<?> each(Object entitiesOrIds) {
        return entitiesOrIds instanceof Collection<?> many
                ? many
                : entitiesOrIds instanceof Many<?> holder ? holder.list() : List.of(entitiesOrIds);
    }
}
