package dev.tendril.validation.internal;

import dev.tendril.validation.InvalidRuleException;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** Reads maps, lists and beans alike. */
public final class Input {

    private static final Child ABSENT = new Child(false, null);

    private Input() {}

    /** What a container holds under a key. Only a bean's own properties are reached, never those of the JDK's types. */
    public static Child child(@Nullable Object container, String key) {
        if (container instanceof Map<?, ?> map) {
            return entry(map, key);
        }
        if (container != null && isList(container)) {
            List<?> items = items(container);
            return FieldPaths.isIndex(key) && Integer.parseInt(key) < items.size()
                    ? present(items.get(Integer.parseInt(key)))
                    : ABSENT;
        }
        return container != null && isBean(container) ? present(property(container, key)) : ABSENT;
    }

    /** Every item of a list or entry of a map, by key, read as far as the caller goes. */
    static Iterator<Map.Entry<String, Child>> children(Object container) {
        if (container instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(each -> Map.entry(String.valueOf(each.getKey()), present(each.getValue())))
                    .iterator();
        }
        List<?> items = items(container);
        return IntStream.range(0, items.size())
                .mapToObj(i -> Map.entry(Integer.toString(i), present(items.get(i))))
                .iterator();
    }

    public static boolean isList(Object value) {
        return value instanceof Collection
                || value instanceof FormFields.Indexed
                || (value.getClass().isArray() && !(value instanceof byte[]));
    }

    public static boolean isBean(Object value) {
        Class<?> type = value.getClass();
        ClassLoader loader = type.getClassLoader();
        return !(value instanceof Map
                        || isList(value)
                        || BeanUtils.isSimpleValueType(type)
                        || type.isArray()
                        || Upload.of(value) != null)
                && loader != null
                && !loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** Whether the value is one word, number or date, and so has a text. */
    public static boolean isScalar(Object value) {
        return BeanUtils.isSimpleValueType(value.getClass()) && Upload.of(value) == null;
    }

    /** How many items a list or a map has, or -1 for anything else. */
    public static int count(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.size();
        }
        return isList(value) ? items(value).size() : -1;
    }

    public static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        return value instanceof BigDecimal number && Math.abs((long) number.scale()) < 100
                ? number.toPlainString()
                : value.toString();
    }

    /** Also removes the no-break and zero-width spaces that come with pasted text. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Null, blank text, or the upload that a browser sends when no file was chosen. */
    static boolean isBlank(@Nullable Object value) {
        return value == null
                || (value instanceof CharSequence text && trim(text.toString()).isEmpty())
                || (value instanceof MultipartFile file
                        && file.isEmpty()
                        && !StringUtils.hasLength(file.getOriginalFilename()));
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == 0x200B
                || c == 0xFEFF
                || c == 0x200E
                || c == 0x200F;
    }

    private static List<?> items(Object list) {
        if (list instanceof Collection<?> items) {
            return items instanceof RandomAccess && items instanceof List<?> indexed ? indexed : new ArrayList<>(items);
        }
        return Arrays.asList(ObjectUtils.toObjectArray(list));
    }

    private static Child entry(Map<?, ?> map, String key) {
        if (map.isEmpty()) {
            return ABSENT;
        }
        if (map.keySet().iterator().next() instanceof String) {
            return map.containsKey(key) ? present(map.get(key)) : ABSENT;
        }
        return map.entrySet().stream()
                .filter(each -> key.equals(String.valueOf(each.getKey())))
                .findFirst()
                .map(each -> present(each.getValue()))
                .orElse(ABSENT);
    }

    private static Child present(@Nullable Object value) {
        return new Child(true, value instanceof Optional<?> optional ? optional.orElse(null) : value);
    }

    static boolean has(@Nullable Object container, String key) {
        return (container != null && isBean(container))
                ? getter(container, key) != null || field(container, key) != null
                : child(container, key).present();
    }

    private static @Nullable Object property(Object bean, String name) {
        Method getter = getter(bean, name);
        if (getter != null) {
            ReflectionUtils.makeAccessible(getter);
            return ReflectionUtils.invokeMethod(getter, bean);
        }
        java.lang.reflect.Field field = field(bean, name);
        if (field == null) {
            throw new InvalidRuleException(
                    bean.getClass().getSimpleName() + " has no property '" + name + "', which a rule names.");
        }
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, bean);
    }

    private static @Nullable Method getter(Object bean, String name) {
        PropertyDescriptor property =
                name.equals("class") ? null : BeanUtils.getPropertyDescriptor(bean.getClass(), name);
        return property == null ? null : property.getReadMethod();
    }

    private static java.lang.reflect.@Nullable Field field(Object bean, String name) {
        java.lang.reflect.Field field = ReflectionUtils.findField(bean.getClass(), name);
        return field == null || Modifier.isStatic(field.getModifiers()) ? null : field;
    }

    /** A value, and whether it was sent at all. */
    public record Child(boolean present, @Nullable Object value) {}
}
