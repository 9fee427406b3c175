package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Unread;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Writes one property of an entity, or leaves it out if it was not read. */
final class EntityPropertyWriter extends BeanPropertyWriter {

    /** Where one JSON document has got to. */
    private static final class Progress {

        /** The entities whose relations are being written. One that is met again is written without them. */
        final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

        /** Pivot data that waits for the end of its entity. */
        final IdentityHashMap<Object, Map<String, @Nullable Object>> pivots = new IdentityHashMap<>();
    }

    private final BeanPropertyWriter original;
    private final String field;
    private final Supplier<Optional<EntityType>> type;
    private final boolean last;

    EntityPropertyWriter(BeanPropertyWriter original, String field, Supplier<Optional<EntityType>> type, boolean last) {
        super(original);
        this.original = original;
        this.field = field;
        this.type = type;
        this.last = last;
    }

    private EntityPropertyWriter(EntityPropertyWriter base, PropertyName name) {
        super(base, name);
        this.original = base.original;
        this.field = base.field;
        this.type = base.type;
        this.last = base.last;
    }

    @Override
    protected BeanPropertyWriter _new(PropertyName name) {
        return new EntityPropertyWriter(this, name);
    }

    @Override
    public void assignSerializer(ValueSerializer<Object> serializer) {
        super.assignSerializer(serializer);
        if (original.isUnwrapping()) {
            original.assignSerializer(serializer);
        }
    }

    @Override
    public void serializeAsProperty(Object entity, JsonGenerator json, SerializationContext context) throws Exception {
        if (Relation.class.isAssignableFrom(getType().getRawClass())) {
            if (get(entity) instanceof Holder<?> holder && holder.isAttached()) {
                relation(entity, holder, json, context);
            }
        } else if (wasRead(entity)) {
            if (original.isUnwrapping()) {
                original.fixAccess(context.getConfig());
                original.serializeAsProperty(entity, json, context);
            } else {
                super.serializeAsProperty(entity, json, context);
            }
        }
        if (last
                && context.getAttribute(Progress.class) instanceof Progress progress
                && progress.pivots.containsKey(entity)) {
            context.defaultSerializeProperty(name("pivot", context), progress.pivots.remove(entity), json);
        }
    }

    private void relation(Object entity, Holder<?> holder, JsonGenerator json, SerializationContext context) {
        Progress progress = progress(context);
        Holder.Loaded loaded = holder.peek();
        if (loaded != null && progress.open.add(entity)) {
            Map<String, @Nullable Object> waiting = progress.pivots.remove(entity);
            if (holder instanceof OneHolder<?> one) {
                context.defaultSerializeProperty(getName(), one.json(), json);
            } else {
                json.writeName(getName()).writeStartArray();
                for (int i = 0; i < loaded.items().size(); i++) {
                    if (!loaded.pivots().isEmpty()) {
                        progress.pivots.put(
                                loaded.items().get(i), loaded.pivots().get(i));
                    }
                    context.writeValue(json, loaded.items().get(i));
                }
                json.writeEndArray();
            }
            if (waiting != null) {
                progress.pivots.put(entity, waiting);
            }
            progress.open.remove(entity);
        }
        holder.measures()
                .forEach((measure, value) -> context.defaultSerializeProperty(
                        name(field + measure.suffix(), context), value.orElse(null), json));
        boolean counted = loaded != null
                && holder instanceof Many<?>
                && (loaded.limit() >= 0 || loaded.offset() > 0)
                && loaded.total() >= 0;
        if (counted && !holder.measures().containsKey(Measure.COUNT)) {
            context.defaultSerializeProperty(name(field + "Count", context), holder.count(), json);
        }
    }

    private boolean wasRead(Object entity) {
        EntityType known = type.get().orElse(null);
        Unread unread = known == null ? null : known.partialReads().of(entity);
        if (known == null || unread == null) {
            return true;
        }
        List<Property> parts = known.properties().stream()
                .filter(property -> property.path().get(0).name().equals(field))
                .toList();
        return parts.isEmpty() || !parts.stream().allMatch(part -> unread.lacks(part, entity));
    }

    private static Progress progress(SerializationContext context) {
        if (context.getAttribute(Progress.class) instanceof Progress progress) {
            return progress;
        }
        Progress progress = new Progress();
        context.setAttribute(Progress.class, progress);
        return progress;
    }

    private static String name(String name, SerializationContext context) {
        PropertyNamingStrategy naming = context.getConfig().getPropertyNamingStrategy();
        return naming == null ? name : naming.nameForField(context.getConfig(), null, name);
    }
}
