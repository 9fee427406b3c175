package dev.tendril.wire.internal.state;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A type with a text form.
 *
 * @param format gives the JSON value
 * @param parse takes that value's text, and throws if it is wrong
 * @param expectation tells a user what is wanted
 */
record ScalarType(
        Class<?> javaType, Function<Object, Object> format, Function<String, Object> parse, String expectation)
        implements LeafType {

    /** Far above any real number, and far below those that take long to expand. */
    private static final int MAX_DIGITS = 400;

    @Override
    public Object write(Object value, int depth) {
        return format.apply(value);
    }

    @Override
    public Object read(Object tree, ReadScope scope) {
        try {
            if (tree instanceof Map || tree instanceof List) {
                throw new IllegalArgumentException(expectation);
            }
            return parse.apply(tree.toString());
        } catch (RuntimeException ex) {
            throw new UnreadableException(javaType, ex);
        }
    }

    @Override
    public @Nullable Object blank() {
        return javaType.isPrimitive() ? format.apply(Array.get(Array.newInstance(javaType, 1), 0)) : null;
    }

    @Override
    public @Nullable Object accept(@Nullable Object input) {
        if (javaType == String.class) {
            return input == null ? null : input.toString();
        }
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(javaType);
        String written = Objects.toString(input, "");
        String text = boxed == Character.class ? written : written.strip();
        if (text.isEmpty() && (!javaType.isPrimitive() || javaType == boolean.class)) {
            return blank();
        }
        try {
            Object value = parse.apply(Number.class.isAssignableFrom(boxed) ? modest(text) : text);
            if (isInfinite(value)) {
                throw new ArithmeticException("Out of range");
            }
            return format.apply(value);
        } catch (RuntimeException ex) {
            throw new IllegalArgumentException(expectation, ex);
        }
    }

    private static boolean isInfinite(Object value) {
        return (value instanceof Double || value instanceof Float) && Double.isInfinite(((Number) value).doubleValue());
    }

    private static String modest(String text) {
        BigDecimal number = text.length() <= MAX_DIGITS ? new BigDecimal(text) : null;
        if (number == null || number.scale() > MAX_DIGITS || number.scale() < -MAX_DIGITS) {
            throw new ArithmeticException("Too many digits");
        }
        return number.toString();
    }
}
