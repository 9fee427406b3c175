package dev.tendril.wire.internal.core;

import dev.tendril.wire.OnMount;
import dev.tendril.wire.Trim;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.Suggestion;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.ObjectType;
import dev.tendril.wire.internal.state.Property;
import dev.tendril.wire.internal.state.StateTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;

/** What is known of a component's class. */
public final class ComponentType {

    private final Map<Class<?>, Object> attachments = new ConcurrentHashMap<>();
    private final String name;
    private final Wire declaration;
    private final ObjectType state;
    private final Set<String> trimmed;
    private final Supplier<Object> beans;
    private final StateTypes types;
    private final @Nullable Method mountHook;

    ComponentType(
            String name, Class<?> javaType, Wire declaration, Supplier<Object> beans, StateTypes types, boolean trim) {
        this.name = name;
        this.declaration = declaration;
        this.beans = beans;
        this.types = types;
        this.state = types.ofComponent(javaType, name);
        this.trimmed = state.properties().values().stream()
                .filter(property -> Stream.of(property.source(), javaType)
                        .map(element -> element.getAnnotation(Trim.class))
                        .filter(Objects::nonNull)
                        .map(Trim::value)
                        .findFirst()
                        .orElse(trim))
                .map(Property::name)
                .collect(Collectors.toUnmodifiableSet());
        Set<Method> mountHooks = methods(OnMount.class).keySet();
        if (mountHooks.size() > 1) {
            throw mistake("has more than one @OnMount method.", "Keep one, and call the others from it.");
        }
        this.mountHook = mountHooks.stream().findFirst().orElse(null);
        if (!declaration.inline().isEmpty() && !declaration.template().isEmpty()) {
            throw mistake("has both a template and an inline one.", "Remove one of them from @Wire.");
        }
    }

    public String name() {
        return name;
    }

    public Wire declaration() {
        return declaration;
    }

    public Class<?> javaType() {
        return state.javaType();
    }

    public ObjectType state() {
        return state;
    }

    public StateTypes types() {
        return types;
    }

    /** The methods with an annotation, inherited ones included, by name. */
    public <A extends Annotation> Map<Method, A> methods(Class<A> annotation) {
        Map<Method, A> found =
                new TreeMap<>(Comparator.comparing(Method::getName).thenComparing(Method::toString));
        MethodIntrospector.MetadataLookup<A> lookup =
                method -> AnnotatedElementUtils.findMergedAnnotation(method, annotation);
        found.putAll(MethodIntrospector.selectMethods(javaType(), lookup));
        found.keySet().forEach(ReflectionUtils::makeAccessible);
        return found;
    }

    /** What a feature has worked out about this class. It is made once. */
    public <T> T attachment(Class<T> type, Function<ComponentType, T> create) {
        Object attached = attachments.get(type);
        if (attached == null) {
            attached = create.apply(this);
            attachments.put(type, attached);
        }
        return type.cast(attached);
    }

    /** The property of this name. */
    public Property property(String property) {
        Property found = state.properties().get(property);
        if (found == null) {
            throw mistake(
                    "has no property '" + property + "'.",
                    Suggestion.of(property, state.properties().keySet()) + " A property is a public field.");
        }
        return found;
    }

    /** The tree of a value that goes to the browser outside the state, such as "The payload of 'saved'". */
    public @Nullable Object plain(@Nullable Object value, String what) {
        try {
            return types.plain(value);
        } catch (CannotTravelException ex) {
            throw ex.in(what + " in component '" + name + "'");
        }
    }

    /** A mistake in this component. The problem continues a sentence that starts with its name. */
    public WireException mistake(String problem, String fix) {
        return new WireException(this + " " + problem, fix);
    }

    @Override
    public String toString() {
        return "Component '" + name + "'";
    }

    boolean trims(String property) {
        return trimmed.contains(property);
    }

    public @Nullable Method mountHook() {
        return mountHook;
    }

    Object newBean() {
        return beans.get();
    }
}
