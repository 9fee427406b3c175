package dev.tendril.mock;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import net.datafaker.Faker;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** {@code faker:provider.method}. A request chooses the method, so only plain text from harmless providers is offered. */
final class FakerTypes {

    private static final List<String> PROVIDERS = List.of(
            "address",
            "animal",
            "app",
            "beer",
            "book",
            "coffee",
            "color",
            "commerce",
            "company",
            "country",
            "educator",
            "food",
            "hobby",
            "job",
            "lorem",
            "music",
            "name",
            "nation",
            "science",
            "team",
            "university",
            "weather");

    /** These give real domains. */
    private static final Pattern LEFT_OUT = Pattern.compile("(?i).*(url|logo|domain|flag|email).*");

    private static final int COST = 20;

    private FakerTypes() {}

    static Generator generator(List<String> arguments) {
        String[] parts = arguments.size() == 1 ? arguments.get(0).split("\\.", -1) : new String[0];
        Assert.isTrue(parts.length == 2, "It takes a provider and a method, as in faker:address.city.");
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        if (!PROVIDERS.contains(name)) {
            throw InvalidTemplateException.unknown(parts[0], "an allowed provider", PROVIDERS);
        }
        Method provider = ClassUtils.getMethod(Faker.class, name, new Class<?>[0]);
        Map<String, Method> methods = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Method method : provider.getReturnType().getDeclaredMethods()) {
            boolean plain = Modifier.isPublic(method.getModifiers())
                    && method.getParameterCount() == 0
                    && method.getReturnType() == String.class;
            if (plain
                    && !method.isAnnotationPresent(Deprecated.class)
                    && !LEFT_OUT.matcher(method.getName()).matches()
                    && !ReflectionUtils.isObjectMethod(method)) {
                methods.put(method.getName(), method);
            }
        }
        Method method = methods.get(parts[1].strip());
        if (method == null) {
            throw InvalidTemplateException.unknown(parts[1], "a method of " + name, methods.keySet());
        }
        return new Generator(
                (index, values) ->
                        call(method, ReflectionUtils.invokeMethod(provider, values.faker()), arguments.get(0)),
                300,
                COST,
                null,
                null);
    }

    private static @Nullable Object call(Method method, @Nullable Object provider, String name) {
        try {
            return ReflectionUtils.invokeMethod(method, provider);
        } catch (RuntimeException ex) {
            throw new InvalidTemplateException(
                    "Datafaker has no " + InvalidTemplateException.show(name) + " in this locale.", ex);
        }
    }
}
