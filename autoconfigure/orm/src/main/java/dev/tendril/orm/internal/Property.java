package dev.tendril.orm.internal;

import dev.tendril.orm.Guarded;
import dev.tendril.orm.InvalidInputException;
import dev.tendril.orm.Json;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Source;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.datetime.standard.DateTimeFormatterRegistrar;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** One column of an entity. A part of an embedded value or of a composite id has a dotted name. */
public final class Property {

    /** What Tendril does with a property by itself. */
    public enum Role {
        PLAIN,
        ID,
        VERSION,
        CREATED,
        UPDATED,
        DELETED,
        READ_ONLY,
        INSERT_ONLY
    }

    private final Source.Table table;
    private final int index;
    private final String name;
    private final Expr.Column column;
    private final List<Shape.Slot> path;
    private final Cast cast;
    private final Role role;
    private final boolean json;

    Property(Source.Table table, int index, List<Shape.Slot> path, String column, Cast cast, Role role) {
        this.table = table;
        this.index = index;
        this.name = path.stream().map(Shape.Slot::name).collect(Collectors.joining("."));
        this.column = new Expr.Column(null, column);
        this.path = path;
        this.cast = cast;
        this.role = role;
        this.json = path.get(path.size() - 1).field().isAnnotationPresent(Json.class);
    }

    /** Its position among the entity's properties. */
    public int index() {
        return index;
    }

    public String name() {
        return name;
    }

    /** Its column as the database has it; null if there is none. */
    public @Nullable ColumnInfo columnIn(Database database) {
        return database.catalog().table(table).column(column.name());
    }

    public Expr.Column column() {
        return column;
    }

    public List<Shape.Slot> path() {
        return path;
    }

    public Cast cast() {
        return cast;
    }

    public Role role() {
        return role;
    }

    public Field field() {
        return path.get(path.size() - 1).field();
    }

    public Class<?> type() {
        return ClassUtils.resolvePrimitiveIfNecessary(field().getType());
    }

    public boolean isJson() {
        return json;
    }

    /** Whether this JSON property has room for all of any document that it can read. */
    public boolean holdsAnyJson() {
        return JsonCasts.isExact(field());
    }

    /** A JSON property's new document, with whatever the stored one has that the property cannot hold. */
    public @Nullable String mergeJson(String stored, @Nullable String written) {
        return new JsonMerge(this).of(stored, written);
    }

    public boolean isGuarded() {
        return (role != Role.PLAIN && role != Role.INSERT_ONLY)
                || path.stream().anyMatch(slot -> slot.field().isAnnotationPresent(Guarded.class));
    }

    /** Whether a value is the one that a field has when nothing was put in it. */
    public boolean isBlank(@Nullable Object value) {
        return value == null || value.equals(path.get(path.size() - 1).zero());
    }

    public @Nullable Object get(Object entity) {
        Object value = entity;
        for (int i = 0; i < path.size() && value != null; i++) {
            value = path.get(i).get(value);
        }
        return value;
    }

    public @Nullable Object stored(Object entity) {
        return cast.toStored(get(entity));
    }

    /** What to bind for a caller's value. A number or a time of another type is left for the database to compare. */
    public @Nullable Object bindable(@Nullable Object value) {
        if (value instanceof String && type() != String.class) {
            return cast.toStored(convert(value));
        }
        return type().isInstance(value) ? cast.toStored(value) : value;
    }

    /** A value as a form or a JSON body sends it, in the property's type. Blank text is null for anything but text. */
    public @Nullable Object convert(@Nullable Object given) {
        Object value = given instanceof String[] sent ? chosen(sent) : given;
        if (value == null || (value instanceof String text && text.isBlank() && type() != String.class)) {
            return null;
        }
        try {
            if (json) {
                return value instanceof String text && type() != String.class
                        ? cast.fromStored(text)
                        : JsonCasts.convert(value, field());
            }
            return type().isInstance(value) && !(value instanceof Collection<?>)
                    ? value
                    : parse(value instanceof String text ? text.strip() : value);
        } catch (RuntimeException ex) {
            throw new InvalidInputException(
                    "'" + name + "' takes a value of type " + type().getSimpleName() + ", and the one given is not.",
                    ex);
        }
    }

    /** A list takes all of a request's values. Anything else takes the last, as a checkbox after its hidden field needs. */
    private @Nullable Object chosen(String[] sent) {
        if (!isList()
                || (sent.length == 1
                        && (sent[0].isBlank() || (json && sent[0].strip().startsWith("[")))
                        && !type().isArray())) {
            return sent.length == 0 ? null : sent[sent.length - 1];
        }
        return type().isInstance(sent) ? sent : List.of(sent);
    }

    private boolean isList() {
        return Collection.class.isAssignableFrom(type()) || (type().isArray() && type() != byte[].class);
    }

    private @Nullable Object parse(Object value) {
        // As text, 1.5 is refused for a whole number and not cut.
        Object source = value instanceof Number && Number.class.isAssignableFrom(type())
                ? new BigDecimal(value.toString()).toPlainString()
                : value;
        Assert.isTrue(
                !(source instanceof Map<?, ?> || source instanceof Collection<?>)
                        || isList()
                        || type().isInstance(source),
                "Not one value");
        try {
            return Parsers.SERVICE.convert(source, new TypeDescriptor(field()));
        } catch (ConversionException ex) {
            if (cast.read() == null) {
                throw ex;
            }
            return cast.fromStored(Parsers.SERVICE.convert(source, cast.storedType()));
        }
    }

    @Override
    public String toString() {
        return name;
    }

    /** Made on first use, since most applications never fill from text. */
    private static final class Parsers {

        static final ConversionService SERVICE = create();

        private static ConversionService create() {
            DefaultFormattingConversionService service = new DefaultFormattingConversionService(false);
            DateTimeFormatterRegistrar times = new DateTimeFormatterRegistrar();
            times.setUseIsoFormat(true);
            times.registerFormatters(service);
            return service;
        }
    }
}
