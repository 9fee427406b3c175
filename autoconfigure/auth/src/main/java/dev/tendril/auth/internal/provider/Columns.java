package dev.tendril.auth.internal.provider;

import dev.tendril.sql.Db;
import dev.tendril.web.InvalidWebSettingException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/** The columns of a table of users, as the database names and types them. */
final class Columns {

    private static final Set<Integer> NUMBERS =
            Set.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.NUMERIC, Types.DECIMAL);
    private static final Set<Integer> BYTES = Set.of(Types.BINARY, Types.VARBINARY);
    private static final Pattern HEX = Pattern.compile("(\\p{XDigit}{2})+");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}");
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final Map<String, Column> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final String provider;

    Columns(Db db, String table, String provider) {
        this.provider = provider;
        // Before the connection is taken, since writing a query may need one too.
        String probe = db.table(table).whereRaw("1 = 0").toSql();
        new JdbcTemplate(db.dataSource()).execute((ConnectionCallback<Boolean>) connection -> {
            String quote = connection.getMetaData().getIdentifierQuoteString();
            try (Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery(probe)) {
                ResultSetMetaData meta = rows.getMetaData();
                for (int i = 1; i <= meta.getColumnCount(); i++) {
                    String name = meta.getColumnLabel(i);
                    columns.put(
                            name, new Column(name, quote + name.replace(quote, quote + quote) + quote, type(meta, i)));
                }
            }
            return true;
        });
    }

    static boolean isUuid(String text) {
        return UUID_TEXT.matcher(text).matches();
    }

    /** Bytes as a user's key: sixteen are a UUID, and any other number hex digits. */
    static Object key(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return bytes.length == 16
                ? new UUID(buffer.getLong(), buffer.getLong())
                : HexFormat.of().formatHex(bytes);
    }

    Column require(String property, String name) {
        Column column = columns.get(name);
        if (column == null) {
            throw new InvalidWebSettingException(
                    "tendril.auth.providers.%s.%s names the column '%s', which its table lacks."
                            .formatted(provider, property, name),
                    "Use one of " + columns.keySet() + ".");
        }
        return column;
    }

    /** The configured columns, or else those of the usual names that exist. */
    List<Column> configuredOr(String property, @Nullable List<String> configured, String... usual) {
        return configured != null
                ? configured.stream()
                        .filter(name -> !name.isBlank())
                        .map(name -> require(property, name))
                        .toList()
                : Arrays.stream(usual)
                        .filter(columns::containsKey)
                        .map(name -> require(property, name))
                        .toList();
    }

    private static Type type(ResultSetMetaData meta, int index) throws SQLException {
        if ("uuid".equalsIgnoreCase(meta.getColumnTypeName(index))) {
            return Type.UUID;
        }
        if (BYTES.contains(meta.getColumnType(index))
                || meta.getColumnTypeName(index).matches("(?i).*(binary|blob).*")) {
            return Type.BINARY;
        }
        return NUMBERS.contains(meta.getColumnType(index)) ? Type.NUMBER : Type.TEXT;
    }

    enum Type {
        TEXT,
        NUMBER,
        UUID,
        BINARY
    }

    record Column(String name, String quoted, Type type) {

        /** The text as a value of this column, or nothing if it cannot be one. MariaDB would read "1x" as 1. */
        Optional<Object> parse(String text) {
            return switch (type) {
                case TEXT -> Optional.of(text);
                case BINARY ->
                    Optional.of(isUuid(text) ? text.replace("-", "") : text)
                            .filter(HEX.asMatchPredicate())
                            .map(HexFormat.of()::parseHex);
                case UUID -> isUuid(text) ? Optional.of(UUID.fromString(text)) : Optional.empty();
                case NUMBER ->
                    NUMBER.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE
                            ? Optional.of(Long.valueOf(text))
                            : Optional.empty();
            };
        }
    }
}
