package dev.tendril.sql.internal.value;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A UUID as text or as 16 bytes, most significant first. */
public final class Uuids {

    public static final int BYTES = 16;

    private static final Pattern TEXT = Pattern.compile("\\{?(\\p{XDigit}{4}-?){8}}?");

    private Uuids() {}

    /** Null for a value that is no UUID in any form. */
    public static @Nullable UUID of(Object value) {
        if (value instanceof byte[] bytes) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            return bytes.length == BYTES
                    ? new UUID(buffer.getLong(), buffer.getLong())
                    : of(new String(bytes, StandardCharsets.ISO_8859_1));
        }
        if (value instanceof String text && TEXT.matcher(text.strip()).matches()) {
            return of(HexFormat.of()
                    .parseHex(text.strip().replace("-", "").replace("{", "").replace("}", "")));
        }
        return value instanceof UUID uuid ? uuid : null;
    }

    public static byte[] bytes(UUID uuid) {
        return ByteBuffer.allocate(BYTES)
                .putLong(uuid.getMostSignificantBits())
                .putLong(uuid.getLeastSignificantBits())
                .array();
    }
}
