package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.Db;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.logging.LogFactory;

/**
 * Encrypts a cursor whose values the client may not see: version 2, which is {@code 2.} and, in Base64, a nonce and the
 * AES-GCM of a version 1 cursor. The nonce is a keyed hash of the text, so that a page always has the same cursor.
 */
public final class CursorSeal {

    /** Its key lasts as long as the process. */
    public static final CursorSeal WITHOUT_SECRET = new CursorSeal(List.of(), true);

    private static final String PREFIX = "2.";
    private static final int NONCE_BYTES = 12;

    /** Text is padded to a multiple of this, so that a cursor does not tell a value's length. */
    private static final int BLOCK = 64;

    private final List<String> secrets;
    private final boolean acceptsPlain;

    private CursorSeal(List<String> secrets, boolean acceptsPlain) {
        this.secrets = secrets;
        this.acceptsPlain = acceptsPlain;
    }

    /** The first secret seals, and any of them opens. */
    public CursorSeal with(List<String> others) {
        return new CursorSeal(List.copyOf(others), acceptsPlain);
    }

    public CursorSeal strictly() {
        return new CursorSeal(secrets, false);
    }

    static boolean isSealed(String cursor) {
        return cursor.startsWith(PREFIX);
    }

    boolean hasSecret() {
        return !secrets.isEmpty();
    }

    /** Whether a query that seals its cursors also takes the plain ones of earlier releases, which anyone can write. */
    boolean acceptsPlain() {
        return acceptsPlain;
    }

    String seal(String plain) {
        String secret = hasSecret() ? secrets.get(0) : OfThisProcess.SECRET;
        byte[] text = (plain + " ".repeat(BLOCK - plain.length() % BLOCK)).getBytes(StandardCharsets.US_ASCII);
        try {
            byte[] nonce = Arrays.copyOf(hash(key(secret, "cursor-nonce"), text), NONCE_BYTES);
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, secret, nonce).doFinal(text);
            return PREFIX
                    + Base64.getUrlEncoder()
                            .withoutPadding()
                            .encodeToString(ByteBuffer.allocate(nonce.length + sealed.length)
                                    .put(nonce)
                                    .put(sealed)
                                    .array());
        } catch (GeneralSecurityException ex) {
            throw new IllegalStateException(ex);
        }
    }

    String open(String cursor) {
        byte[] bytes = Base64.getUrlDecoder().decode(cursor.substring(PREFIX.length()));
        IllegalArgumentException refusal =
                new IllegalArgumentException("It was changed, or sealed with another secret.");
        for (String secret : hasSecret() ? secrets : List.of(OfThisProcess.SECRET)) {
            try {
                byte[] text = cipher(Cipher.DECRYPT_MODE, secret, Arrays.copyOf(bytes, NONCE_BYTES))
                        .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES);
                return new String(text, StandardCharsets.US_ASCII).strip();
            } catch (GeneralSecurityException another) {
                refusal.addSuppressed(another);
            }
        }
        throw refusal;
    }

    private static Cipher cipher(int mode, String secret, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key(secret, "cursor"), "AES"), new GCMParameterSpec(128, nonce));
        return cipher;
    }

    private static byte[] key(String secret, String purpose) throws GeneralSecurityException {
        return hash(
                secret.getBytes(StandardCharsets.UTF_8), ("tendril/v1/" + purpose).getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] hash(byte[] key, byte[] text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(text);
    }

    /** Made, with its warning, when a cursor first needs it. */
    private static final class OfThisProcess {

        static final String SECRET = UUID.randomUUID() + "" + UUID.randomUUID();

        static {
            LogFactory.getLog(Db.class)
                    .warn(
                            "A keyset cursor holds values that the client may not see, and no tendril.secret of 32 or more characters is set."
                                    + " Such cursors are sealed with a key of this process, so they fail on another node and after a restart.");
        }
    }
}
