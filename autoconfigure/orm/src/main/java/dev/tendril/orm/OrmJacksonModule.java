package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.Lazily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/**
 * Writes entities with their loaded relations, counts and pivot data, and without whatever was not read. It never runs
 * a query. Reading JSON into an entity passes over its relations. Boot's mapper has this module already.
 */
public final class OrmJacksonModule extends SimpleModule {

    private static final long serialVersionUID = 1L;

    /** The {@code Orm} is asked for only when an entity is first written. */
    public OrmJacksonModule(Supplier<Orm> orm) {
        super("tendril-orm");
        setSerializerModifier(new Entities(new Lazily<>(orm)));
        addDeserializer(One.class, new PassedOver<>(One::empty));
        addDeserializer(Many.class, new PassedOver<>(Many::empty));
    }

    private static final class Entities extends ValueSerializerModifier {

        private static final long serialVersionUID = 1L;

        private final transient Supplier<Orm> orm;

        Entities(Supplier<Orm> orm) {
            this.orm = orm;
        }

        @Override
        public List<BeanPropertyWriter> orderProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
            if (!EntityTypes.isEntity(bean.getBeanClass())) {
                return writers;
            }
            Map<String, String> fields = new HashMap<>();
            bean.get().findProperties().forEach(property -> fields.put(property.getName(), property.getInternalName()));
            Supplier<Optional<EntityType>> type = () -> orm.get().known(bean.getBeanClass());
            List<BeanPropertyWriter> wrapped = new ArrayList<>();
            for (BeanPropertyWriter writer : writers) {
                wrapped.add(new EntityPropertyWriter(
                        writer,
                        fields.getOrDefault(writer.getName(), writer.getName()),
                        type,
                        wrapped.size() == writers.size() - 1));
            }
            return wrapped;
        }
    }

    private static final class PassedOver<T> extends ValueDeserializer<T> {

        private final Supplier<T> empty;

        PassedOver(Supplier<T> empty) {
            this.empty = empty;
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) {
            parser.skipChildren();
            return empty.get();
        }
    }
}
