package dev.tendril.web.internal.once;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.UUID;

/** Hashes, by which entries are of one size and a store learns no key or name. */
final class Digests {

    private Digests() {}

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException("This JVM offers no SHA-256", ex);
        }
    }

    /** Each part goes in with its length, so that no two lists of parts read alike. */
    static MessageDigest add(MessageDigest digest, String... parts) {
        for (String part : parts) {
            byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
            digest.update(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            digest.update(bytes);
        }
        return digest;
    }

    static UUID of(String... parts) {
        ByteBuffer hash = ByteBuffer.wrap(add(sha256(), parts).digest());
        return new UUID(hash.getLong(), hash.getLong());
    }
}
