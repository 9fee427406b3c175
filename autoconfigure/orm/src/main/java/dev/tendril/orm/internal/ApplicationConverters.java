package dev.tendril.orm.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.data.convert.ReadingConverter;
import org.springframework.data.convert.WritingConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.mapping.JdbcValue;

/** Tells the application's own converters from those that Spring Data and its dialects bring. */
final class ApplicationConverters {

    /** For each type that a converter reads or writes, the type on the column's side. */
    private final Map<Class<?>, Class<?>> written = new HashMap<>();

    private final Map<Class<?>, Class<?>> read = new HashMap<>();
    private final GenericConversionService service = new GenericConversionService();

    ApplicationConverters(JdbcCustomConversions conversions) {
        conversions.registerConvertersIn(new GenericConversionService() {
            @Override
            public void addConverter(Converter<?, ?> converter) {
                if (isOwn(converter)) {
                    ResolvableType type = ResolvableType.forInstance(converter).as(Converter.class);
                    note(
                            conversions,
                            converter,
                            type.getGeneric(0).toClass(),
                            type.getGeneric(1).toClass());
                    service.addConverter(converter);
                }
            }

            @Override
            public void addConverter(GenericConverter converter) {
                // Spring Data wraps the lambdas of its ConverterBuilder in a class of its own.
                if (isOwn(converter) || converter.getClass().getName().contains("ConverterBuilder")) {
                    Objects.requireNonNullElse(
                                    converter.getConvertibleTypes(), Set.<GenericConverter.ConvertiblePair>of())
                            .forEach(pair -> note(conversions, converter, pair.getSourceType(), pair.getTargetType()));
                    service.addConverter(converter);
                }
            }
        });
    }

    /** What the application writes a type as; null if it has not said. */
    @Nullable
    Class<?> writes(Class<?> type) {
        return written.get(type);
    }

    /** What the application reads a type from; null if it has not said. */
    @Nullable
    Class<?> reads(Class<?> type) {
        return read.get(type);
    }

    @Nullable
    Object convert(Object value, Class<?> type) {
        return service.convert(value, type);
    }

    /** A converter between two types that a column can hold is marked for one direction, or else it serves both. */
    private void note(JdbcCustomConversions conversions, Object converter, Class<?> from, Class<?> to) {
        boolean reading = converter.getClass().isAnnotationPresent(ReadingConverter.class);
        boolean writing = converter.getClass().isAnnotationPresent(WritingConverter.class);
        boolean toColumn = to == String.class
                || to == byte[].class
                || to == JdbcValue.class
                || Number.class.isAssignableFrom(to)
                || java.util.Date.class.isAssignableFrom(to);
        if (writing || (!reading && toColumn && conversions.hasCustomWriteTarget(from, to))) {
            written.putIfAbsent(from, to);
        } else {
            read.putIfAbsent(to, from);
        }
    }

    private static boolean isOwn(Object converter) {
        String name = converter.getClass().getName();
        return !name.startsWith("org.springframework.")
                && !name.startsWith(ApplicationConverters.class.getPackageName());
    }
}
