package dev.tendril.wire.internal.core;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.Suggestion;
import dev.tendril.wire.internal.state.StateTypes;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The app's components, by name. */
public final class ComponentRegistry {

    private static final Pattern NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");
    private static final String FOLDER = ".wires.";

    private final Map<String, ComponentType> types = new TreeMap<>();

    public ComponentRegistry(ListableBeanFactory beans, StateTypes stateTypes, boolean trim) {
        for (String bean : beans.getBeanNamesForAnnotation(Wire.class)) {
            Class<?> javaType = ClassUtils.getUserClass(Objects.requireNonNull(beans.getType(bean, false)));
            Wire wire = Objects.requireNonNull(beans.findAnnotationOnBean(bean, Wire.class, false));
            String name = wire.value().isEmpty() ? defaultName(javaType) : canonical(wire.value());
            if (!NAME.matcher(name).matches()) {
                throw new WireException(
                        "'" + name + "' cannot name the component " + javaType.getName() + ".",
                        "Use letters, digits and dashes, with dots between folders.");
            }
            if (!WireComponent.class.isAssignableFrom(javaType) || !beans.isPrototype(bean)) {
                throw new WireException(
                        "Component '" + name + "' is not a prototype bean that extends WireComponent.",
                        "Extend WireComponent, and give a @Bean method for it @Scope(\"prototype\").");
            }
            ComponentType other = types.put(
                    name, new ComponentType(name, javaType, wire, () -> beans.getBean(bean), stateTypes, trim));
            if (other != null) {
                throw other.mistake(
                        "is the name of both " + other.javaType().getName() + " and " + javaType.getName() + ".",
                        "Give one another name with @Wire(\"...\").");
            }
        }
    }

    public Collection<ComponentType> all() {
        return Collections.unmodifiableCollection(types.values());
    }

    public @Nullable ComponentType find(String name) {
        return types.get(canonical(name));
    }

    public ComponentType get(String name) {
        ComponentType type = find(name);
        if (type == null) {
            throw new WireException(
                    "There is no component " + Refusal.quote(canonical(name)) + ".",
                    Suggestion.of(name, types.keySet())
                            + " A component is a @Wire class that Spring scans or imports.");
        }
        return type;
    }

    private static String canonical(String name) {
        return name.replace('/', '.');
    }

    private static String defaultName(Class<?> type) {
        String packages = "." + type.getPackageName() + ".";
        int folder = packages.lastIndexOf(FOLDER);
        String prefix = folder < 0 ? "" : packages.substring(folder + FOLDER.length());
        return prefix + WORD_START.matcher(type.getSimpleName()).replaceAll("-").toLowerCase(Locale.ROOT);
    }
}
