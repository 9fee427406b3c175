package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.UseMiddleware;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** The layers that {@link UseMiddleware} puts on handlers, also on those behind a proxy. */
final class HandlerAnnotations {

    private final Catalog catalog;
    private final ApplicationContext context;
    private final Map<Class<?>, List<AnnotationLayer>> byClass = new ConcurrentHashMap<>();
    private final Map<Key, List<AnnotationLayer>> byMethod = new ConcurrentHashMap<>();

    HandlerAnnotations(Catalog catalog, ApplicationContext context) {
        this.catalog = catalog;
        this.context = context;
    }

    /** The class's layers and then the method's, supertypes first. */
    List<AnnotationLayer> on(@Nullable Object handler) {
        if (handler instanceof HandlerMethod method) {
            return byMethod.computeIfAbsent(new Key(typeOf(method), method.getMethod()), this::onMethod);
        }
        return handler == null ? List.of() : onClass(userClass(handler));
    }

    /** The class that the app wrote. Of a JDK proxy, MVC knows only the interfaces. */
    Class<?> typeOf(HandlerMethod method) {
        if (!Proxy.isProxyClass(method.getBeanType())) {
            return method.getBeanType();
        }
        return userClass(method.getBean() instanceof String name ? context.getBean(name) : method.getBean());
    }

    private static Class<?> userClass(Object bean) {
        return ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    }

    private List<AnnotationLayer> onClass(Class<?> type) {
        return byClass.computeIfAbsent(type, key -> read(type, type.getName()));
    }

    private List<AnnotationLayer> onMethod(Key key) {
        String name = Arrays.stream(key.method().getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(
                        ",", key.type().getName() + "#" + key.method().getName() + "(", ")"));
        Method written = AopUtils.getMostSpecificMethod(key.method(), key.type());
        return Stream.concat(onClass(key.type()).stream(), read(written, name).stream())
                .toList();
    }

    private List<AnnotationLayer> read(AnnotatedElement element, String name) {
        // An annotation that a subtype repeats is one layer in two places, so that it runs once.
        Map<UseMiddleware, Layer> layers = new HashMap<>();
        return MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream(UseMiddleware.class)
                .sorted(Comparator.<MergedAnnotation<UseMiddleware>>comparingInt(MergedAnnotation::getAggregateIndex)
                        .reversed())
                .map(found -> {
                    Layer layer = layers.computeIfAbsent(
                            found.synthesize(),
                            use -> catalog.layer(
                                    List.of(use.value()), List.of(use.without()), "@UseMiddleware on " + name));
                    return found.getSource() instanceof Method method
                            ? new AnnotationLayer(layer, method.getDeclaringClass(), true)
                            : new AnnotationLayer(layer, (Class<?>) Objects.requireNonNull(found.getSource()), false);
                })
                .distinct()
                .toList();
    }

    private record Key(Class<?> type, Method method) {}
}
