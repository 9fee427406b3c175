package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ValueCodec;
import dev.tendril.sql.internal.tree.Names;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * The text of a keyset cursor: a format version, then one typed value for each sort term, all safe in a URL. It can be read by
 * anyone unless a {@link CursorSeal} is put on it. Its values are only ever bound.
 */
final class Cursors {

    private static final String VERSION = "1";
    private static final int LONGEST = 16_384;

    private record Kind(char tag, Class<?> type, Function<String, Object> parser) {}

    private static final List<Kind> KINDS = List.of(
            new Kind('s', String.class, text -> text),
            new Kind('l', Long.class, Long::valueOf),
            new Kind('i', Integer.class, Integer::valueOf),
            new Kind('f', Float.class, Float::valueOf),
            new Kind('d', Double.class, Double::valueOf),
            new Kind('n', Number.class, Cursors::decimal),
            new Kind('b', Boolean.class, Boolean::valueOf),
            new Kind('u', UUID.class, UUID::fromString),
            new Kind('z', Instant.class, Instant::parse),
            new Kind('m', LocalDateTime.class, LocalDateTime::parse),
            new Kind('y', LocalDate.class, LocalDate::parse),
            new Kind('t', LocalTime.class, LocalTime::parse),
            new Kind('x', byte[].class, HexFormat.of()::parseHex));

    private Cursors() {}

    static String encode(List<@Nullable Object> position) {
        StringJoiner cursor = new StringJoiner(".").add(VERSION);
        position.forEach(value -> cursor.add(value == null ? "0" : encode(value)));
        return cursor.toString();
    }

    /** {@code secret} says whether this query seals its cursors. */
    static List<@Nullable Object> decode(String cursor, int terms, CursorSeal seal, boolean secret) {
        if (cursor.length() > LONGEST) {
            throw new InvalidQueryException(Names.show(cursor) + " is not a cursor, since it has more than " + LONGEST
                            + " characters. Sort by columns with shorter values.")
                    .refusing(cursor);
        }
        boolean sealed = CursorSeal.isSealed(cursor.strip());
        try {
            Assert.isTrue(sealed || !secret || seal.acceptsPlain(), "It is not sealed.");
            String[] parts = (sealed ? seal.open(cursor.strip()) : cursor.strip()).split("\\.", -1);
            Assert.isTrue(parts.length == terms + 1 && parts[0].equals(VERSION), "It has another shape.");
            List<@Nullable Object> position = new ArrayList<>();
            for (int i = 1; i < parts.length; i++) {
                position.add(parts[i].equals("0") ? null : decode(parts[i]));
            }
            return position;
        } catch (RuntimeException ex) {
            throw new InvalidQueryException(
                            Names.show(cursor)
                                    + " is not a cursor of this query. Pass one from the previous page, or null."
                                    + (sealed && !seal.hasSecret()
                                            ? " For a cursor to outlive its process, set tendril.secret."
                                            : ""),
                            ex)
                    .refusing(cursor);
        }
    }

    private static String encode(Object value) {
        Kind kind = KINDS.stream()
                .filter(each -> each.type().isInstance(value))
                .findFirst()
                .orElse(KINDS.get(0));
        String text = value instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : value instanceof BigDecimal || value instanceof OffsetTime
                        ? ValueCodec.text(value)
                        : value.toString();
        return kind.tag()
                + Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Object decode(String part) {
        Kind kind = KINDS.stream()
                .filter(each -> each.tag() == part.charAt(0))
                .findFirst()
                .orElseThrow();
        return kind.parser()
                .apply(new String(Base64.getUrlDecoder().decode(part.substring(1)), StandardCharsets.UTF_8));
    }

    /** An exponent would let a short cursor stand for a number of a billion digits. */
    private static BigDecimal decimal(String text) {
        Assert.isTrue(!text.toLowerCase(Locale.ROOT).contains("e"), "It has an exponent.");
        return new BigDecimal(text);
    }
}
