package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Names;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.springframework.util.DigestUtils;

/** The names of new tables, columns, indexes and keys. */
public final class DdlNames {

    /** Some databases cut longer names without a word. */
    private static final int MOST_BYTES = 63;

    private static final String KEY_COLUMN = "tendril_key";

    private DdlNames() {}

    public static String checked(String text) {
        String name = Names.simple(text);
        if (bytes(name) > MOST_BYTES) {
            throw new InvalidQueryException(
                    Names.show(name) + " is longer than the " + MOST_BYTES + " bytes that every database keeps.");
        }
        return name;
    }

    public static List<String> columns(String... names) {
        if (names.length == 0) {
            throw new InvalidQueryException("An index or a key needs at least one column.");
        }
        return Arrays.stream(names).map(Names::simple).toList();
    }

    /** {@code table_columns_kind}. One that is too long ends in a hash, so it stays unique and predictable. */
    public static String conventional(String table, List<String> columns, String kind) {
        String name = (table + "_" + String.join("_", columns) + "_" + kind)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}_]", "_");
        if (bytes(name) <= MOST_BYTES) {
            return name;
        }
        String hash = "_"
                + DigestUtils.md5DigestAsHex(name.getBytes(StandardCharsets.UTF_8))
                        .substring(0, 8);
        while (bytes(name + hash) > MOST_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
        }
        return name + hash;
    }

    /** A free name for a hidden column, which holds an expression for a database that indexes only columns. */
    public static String keyColumn(String index, Predicate<String> taken) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> conventional(KEY_COLUMN, List.of(index), String.valueOf(n)))
                .filter(taken.negate())
                .findFirst()
                .orElseThrow();
    }

    public static boolean isKeyColumn(String name) {
        return name.toLowerCase(Locale.ROOT).startsWith(KEY_COLUMN + "_");
    }

    private static int bytes(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length;
    }
}
