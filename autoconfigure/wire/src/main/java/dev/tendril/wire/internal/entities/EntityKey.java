package dev.tendril.wire.internal.entities;

import dev.tendril.orm.Orm;
import dev.tendril.wire.internal.json.JsonReader;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.GoneException;
import dev.tendril.wire.internal.state.LeafType;
import dev.tendril.wire.internal.state.ReadScope;
import dev.tendril.wire.internal.state.StateType;
import dev.tendril.wire.internal.state.UnreadableException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An entity, which travels as its key and is loaded again. A composite key travels as the text of its JSON. */
record EntityKey(Class<?> javaType, String idProperty, StateType key, Supplier<Orm> orm) implements LeafType {

    /** Within every database's limit on bound values. */
    private static final int KEYS_PER_QUERY = 1000;

    @Override
    public boolean readOnly() {
        return true;
    }

    @Override
    public Object write(Object entity, int depth) {
        Object id = orm.get().idOf(entity);
        if (id == null) {
            throw new CannotTravelException(
                    "its " + javaType.getSimpleName() + " has not been saved, so it has no key");
        }
        Object tree = key.write(id, depth);
        return key instanceof LeafType ? tree : JsonWriter.write(tree);
    }

    @Override
    public Object read(Object tree, ReadScope scope) {
        Object id = id(tree, scope);
        Map<Object, Optional<Object>> loaded = scope.loadedBy(this);
        if (!loaded.containsKey(id)) {
            load(
                    scope.treesOf(this).stream()
                            .map(each -> id(each, scope))
                            .distinct()
                            .filter(each -> !loaded.containsKey(each))
                            .toList(),
                    loaded);
        }
        return loaded.getOrDefault(id, Optional.empty()).orElseThrow(() -> new GoneException(javaType));
    }

    /** Only an action's argument comes this way, since the state's entities are read-only. */
    @Override
    public @Nullable Object accept(@Nullable Object input) {
        return key instanceof LeafType scalar ? scalar.accept(input) : input;
    }

    private void load(List<Object> ids, Map<Object, Optional<Object>> loaded) {
        if (!(key instanceof LeafType) || ids.size() == 1) {
            ids.forEach(id -> loaded.put(id, orm.get().find(javaType, id).map(Object.class::cast)));
            return;
        }
        ids.forEach(id -> loaded.put(id, Optional.empty()));
        for (int from = 0; from < ids.size(); from += KEYS_PER_QUERY) {
            List<Object> some = ids.subList(from, Math.min(ids.size(), from + KEYS_PER_QUERY));
            for (Object entity :
                    orm.get().query(javaType).whereIn(idProperty, some).get()) {
                loaded.put(Objects.requireNonNull(orm.get().idOf(entity)), Optional.of(entity));
            }
        }
    }

    private Object id(Object tree, ReadScope scope) {
        Object id = key.decode(key instanceof LeafType ? tree : JsonReader.readObject(tree.toString()), scope);
        if (id == null) {
            throw new UnreadableException(javaType, null);
        }
        return id;
    }
}
