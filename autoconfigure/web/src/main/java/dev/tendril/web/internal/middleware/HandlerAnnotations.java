package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.UseMiddleware;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** The layers that {@link UseMiddleware} puts on handlers. */
final class HandlerAnnotations {

    private final Catalog catalog;
    private final Map<Class<?>, List<Layer>> byClass = new ConcurrentHashMap<>();
    private final Map<Key, List<Layer>> byMethod = new ConcurrentHashMap<>();

    HandlerAnnotations(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The class's layers and then the method's, supertypes first. */
    List<Layer> on(@Nullable Object handler) {
        if (handler instanceof HandlerMethod method) {
            return byMethod.computeIfAbsent(new Key(method.getBeanType(), method.getMethod()), this::onMethod);
        }
        return handler == null ? List.of() : onClass(ClassUtils.getUserClass(handler));
    }

    private List<Layer> onClass(Class<?> type) {
        return byClass.computeIfAbsent(type, key -> read(type, type.getName()));
    }

    private List<Layer> onMethod(Key key) {
        String name = Arrays.stream(key.method().getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(
                        ",", key.type().getName() + "#" + key.method().getName() + "(", ")"));
        return Stream.concat(onClass(key.type()).stream(), read(key.method(), name).stream())
                .toList();
    }

    private List<Layer> read(AnnotatedElement element, String name) {
        return MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream(UseMiddleware.class)
                .sorted(Comparator.<MergedAnnotation<UseMiddleware>>comparingInt(MergedAnnotation::getAggregateIndex)
                        .reversed())
                .map(MergedAnnotation::synthesize)
                .distinct()
                .map(use -> catalog.layer(List.of(use.value()), List.of(use.without()), "@UseMiddleware on " + name))
                .toList();
    }

    private record Key(Class<?> type, Method method) {}
}
