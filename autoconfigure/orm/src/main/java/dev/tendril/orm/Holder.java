package dev.tendril.orm;

import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.StringUtils;

/** What {@link One} and {@link Many} share: the relation, its owner, the owner's siblings and whatever is loaded. */
abstract class Holder<T> {

    /**
     * The loaded rows of one owner.
     *
     * @param items the entities
     * @param pivots the pivot columns for each, or none
     * @param total how many there are before the limit; negative if they were not counted
     * @param limit the limit that they were loaded with; negative for none
     * @param offset the rows skipped
     */
    record Loaded(List<Object> items, List<Map<String, @Nullable Object>> pivots, long total, long limit, long offset) {

        static final Loaded NOTHING = of(List.of());

        static Loaded of(List<Object> items) {
            return new Loaded(items, List.of(), items.size(), -1, 0);
        }
    }

    private final @Nullable RelationModel relation;
    private final @Nullable Siblings siblings;

    /** Set once the owner has been made, which for a record is after its holders. */
    @Nullable
    Object owner;

    private volatile @Nullable Loaded loaded;

    /** Null while there are none, since a volatile write for each new holder would slow down every read of a row. */
    private volatile @Nullable Map<Measure, Optional<Object>> measures;

    /** The owner's key when something was last loaded. What is loaded is void once the key differs. */
    private @Nullable Object loadedFor;

    Holder(@Nullable RelationModel relation, @Nullable Siblings siblings) {
        this.relation = relation;
        this.siblings = siblings;
        if (relation == null) {
            loaded = Loaded.NOTHING;
        }
    }

    static Holder<?> of(RelationModel relation, Siblings siblings) {
        return relation.isMany() ? new ManyHolder<>(relation, siblings) : new OneHolder<>(relation, siblings);
    }

    public boolean isLoaded() {
        return loaded != null && isAttached();
    }

    public long count() {
        Loaded known = loaded;
        return known != null && known.total() >= 0 && !measures().containsKey(Measure.COUNT)
                ? known.total()
                : (Long) measure(Measure.COUNT).orElseThrow();
    }

    public boolean exists() {
        Optional<Object> known = measures().get(Measure.EXISTS);
        return known != null ? (Boolean) known.orElseThrow() : count() > 0;
    }

    public BigDecimal sum(String property) {
        return measure("sum", property, BigDecimal.class).orElse(BigDecimal.ZERO);
    }

    public Optional<BigDecimal> avg(String property) {
        return measure("avg", property, BigDecimal.class);
    }

    public <V> Optional<V> min(String property, Class<V> type) {
        return measure("min", property, type);
    }

    public <V> Optional<V> max(String property, Class<V> type) {
        return measure("max", property, type);
    }

    public EntityQuery<T> query() {
        OrmContext context = siblings().context;
        Route own = relation().routeOf(owner(), context.types);
        Route route =
                own != null ? own : relation().routes().stream().findFirst().orElseGet(relation()::route);
        return new EntityQuery<>(
                Reader.related(context, route, own == null ? null : Keys.values(route.ownerKey(), owner())));
    }

    /** Holders are equal when they are the same relation of the same row, whatever each has loaded. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Holder<?> holder
                && Objects.equals(relation, holder.relation)
                && Objects.equals(ownerId(), holder.ownerId());
    }

    @Override
    public int hashCode() {
        return Objects.hash(relation == null ? "" : relation.name(), ownerId());
    }

    @Override
    public String toString() {
        Loaded known = loaded;
        return (this instanceof Many<?> ? "Many[" : "One[")
                + (known == null ? "not loaded" : known.items().size() + " loaded") + "]";
    }

    boolean isAttached() {
        return relation != null;
    }

    RelationModel relation() {
        return attached(relation);
    }

    Siblings siblings() {
        return attached(siblings);
    }

    Object owner() {
        return attached(owner);
    }

    /** What is loaded, without loading. */
    @Nullable
    Loaded peek() {
        return loaded;
    }

    Map<Measure, Optional<Object>> measures() {
        return Objects.requireNonNullElse(measures, Map.of());
    }

    Loaded read() {
        Loaded known = loaded;
        while (known == null) {
            Siblings group = siblings();
            group.fill(
                    this,
                    "with",
                    holder -> holder.loaded == null,
                    holders -> new Loader(group.context, group.reading).load(relation(), Map.of(), holders));
            known = loaded;
        }
        return known;
    }

    void fill(Loaded rows, @Nullable Object key) {
        loadedFor = key;
        loaded = rows;
    }

    void measured(Measure measure, @Nullable Object value) {
        Map<Measure, Optional<Object>> all = new LinkedHashMap<>(measures());
        all.put(measure, value == null ? measure.ofNothing() : Optional.of(value));
        measures = all;
    }

    void forget() {
        loaded = null;
        measures = null;
    }

    /** Takes over what an earlier holder knew, unless the owner now points elsewhere. */
    void inherit(Holder<?> earlier) {
        Object key = Loader.identity(relation(), owner());
        boolean counted = relation().kind() != RelationModel.Kind.BELONGS_TO
                && earlier.owner != null
                && Objects.equals(key, Loader.identity(relation(), earlier.owner));
        Loaded known = earlier.loaded;
        measures = counted ? earlier.measures : null;
        loaded = known != null && earlier.isAttached() && Objects.equals(key, earlier.loadedFor) ? known : null;
        loadedFor = key;
    }

    @SuppressWarnings("unchecked") // The mapping has checked that the relation ends at T.
    List<T> items() {
        return (List<T>) read().items();
    }

    private <V> Optional<V> measure(String function, String property, Class<V> type) {
        if (relation == null) {
            return Optional.empty();
        }
        return measure(Measure.of(relation, function, property))
                .map(value -> DefaultConversionService.getSharedInstance().convert(value, type));
    }

    private Optional<Object> measure(Measure measure) {
        Optional<Object> known = measures().get(measure);
        while (known == null) {
            Siblings group = siblings();
            group.fill(
                    this,
                    "with" + StringUtils.capitalize(measure.function()),
                    holder -> !holder.measures().containsKey(measure),
                    holders -> new Loader(group.context, group.reading).measure(relation(), measure, holders));
            known = measures().get(measure);
        }
        return known;
    }

    private @Nullable Object ownerId() {
        return relation == null || owner == null ? null : relation.owner().idOf(owner);
    }

    private static <V> V attached(@Nullable V value) {
        if (value == null) {
            throw new InvalidQueryException(
                    "This holder belongs to no stored entity. Use the entity that orm.save or orm.load returns.");
        }
        return value;
    }
}
