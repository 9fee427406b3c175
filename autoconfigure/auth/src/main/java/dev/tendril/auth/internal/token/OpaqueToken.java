package dev.tendril.auth.internal.token;

import dev.tendril.auth.internal.Hashes;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * A random token that names its entry in the store. Format, version 1: a prefix, then in Base64url 16 bytes of id, 16
 * that all of a login's refresh tokens share, 24 of its own, and a CRC-32 of those. The checksum tells a token that was
 * mangled on the way from one that is being replayed.
 */
public final class OpaqueToken {

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int ID_END = 16;
    private static final int FAMILY_END = 32;
    private static final int SECRET_END = 56;
    private static final int LENGTH = 60;
    private static final Pattern BODY = Pattern.compile("[\\w-]{80}");

    private final Kind kind;
    private final byte[] bytes;

    private OpaqueToken(Kind kind, byte[] bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    public static String newId() {
        return HexFormat.of().formatHex(random(ID_END));
    }

    public static boolean isId(String text) {
        return text.length() == ID_END * 2
                && text.chars().allMatch(c -> (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f'));
    }

    public static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    public static OpaqueToken create(Kind kind, String id) {
        return startingWith(kind, HexFormat.of().parseHex(id));
    }

    public static Optional<OpaqueToken> parse(Kind kind, String text) {
        if (!text.startsWith(kind.prefix)
                || !BODY.matcher(text)
                        .region(kind.prefix.length(), text.length())
                        .matches()) {
            return Optional.empty();
        }
        byte[] bytes = Base64.getUrlDecoder().decode(text.substring(kind.prefix.length()));
        return ByteBuffer.wrap(bytes).getInt(SECRET_END) == checksum(bytes)
                ? Optional.of(new OpaqueToken(kind, bytes))
                : Optional.empty();
    }

    /** The next token of the same family. */
    public OpaqueToken next() {
        return startingWith(kind, Arrays.copyOf(bytes, FAMILY_END));
    }

    public String id() {
        return HexFormat.of().formatHex(bytes, 0, ID_END);
    }

    /** Recognizes every token of the family, however old, with no list of them. */
    public String familyHash() {
        return Hashes.of(HexFormat.of().formatHex(bytes, 0, FAMILY_END));
    }

    public String hash() {
        return Hashes.of(text());
    }

    public String text() {
        return kind.prefix + Base64.getUrlEncoder().encodeToString(bytes);
    }

    private static OpaqueToken startingWith(Kind kind, byte[] start) {
        byte[] bytes = random(LENGTH);
        ByteBuffer.wrap(bytes).put(start).putInt(SECRET_END, checksum(bytes));
        return new OpaqueToken(kind, bytes);
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, SECRET_END);
        return (int) crc.getValue();
    }

    /** What a token is for. The prefix is hashed with the rest, so one kind never passes for another. */
    public enum Kind {
        ACCESS("tat1_"),
        REFRESH("trt1_"),
        REMEMBER("trm1_"),
        API_KEY("tak1_");

        private final String prefix;

        Kind(String prefix) {
            this.prefix = prefix;
        }
    }
}
