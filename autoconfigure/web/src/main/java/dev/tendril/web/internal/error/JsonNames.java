package dev.tendril.web.internal.error;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.util.ConcurrentLruCache;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** Turns the Java names in a path into those of the JSON that was sent, such as {@code first_name}. */
final class JsonNames {

    private final Supplier<JsonMapper> json;
    private final ConcurrentLruCache<JavaType, List<BeanPropertyDefinition>> properties =
            new ConcurrentLruCache<>(256, this::introspect);

    JsonNames(Supplier<JsonMapper> json) {
        this.json = json;
    }

    List<String> translate(Type body, List<String> path) {
        List<String> names = new ArrayList<>(path);
        JavaType type = json.get().constructType(body);
        for (int i = 0; i < path.size(); i++) {
            JavaType holder = type.isReferenceType() ? type.getReferencedType() : type;
            if (holder.isContainerType()) {
                type = holder.getContentType();
                continue;
            }
            String name = path.get(i);
            Optional<BeanPropertyDefinition> property = properties.get(holder).stream()
                    .filter(each -> each.getInternalName().equals(name))
                    .findFirst();
            if (property.isEmpty()) {
                break;
            }
            names.set(i, property.get().getName());
            type = property.get().getPrimaryType();
        }
        return names;
    }

    private List<BeanPropertyDefinition> introspect(JavaType type) {
        ClassIntrospector introspector = json.get().deserializationConfig().classIntrospectorInstance();
        return introspector
                .introspectForDeserialization(type, introspector.introspectClassAnnotations(type))
                .findProperties();
    }
}
