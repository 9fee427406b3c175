package dev.tendril.web.secret;

import dev.tendril.web.InvalidWebSettingException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ConcurrentLruCache;

/**
 * The app's one secret. Each use of it names a purpose and gets a key of its own, so that a value signed for one
 * purpose is worthless for another. A purpose is a constant such as {@code "invoice.link"}.
 *
 * <p>Derivation, version 1: a key is HMAC-SHA256 of {@code "tendril/v1/" + purpose} under the secret, both as UTF-8.
 * Stored data depends on this, so it never changes.
 */
public final class AppSecret {

    private static final String ALGORITHM = "HmacSHA256";
    private static final int MIN_LENGTH = 32;
    private static final int MIN_DISTINCT_CHARACTERS = 8;
    private static final String FIX = "Set it to at least 32 random characters, such as the output of"
            + " 'openssl rand -base64 32', and keep it out of version control.";

    private final List<SecretKey> secrets;
    private final ConcurrentLruCache<String, List<SecretKey>> derived = new ConcurrentLruCache<>(256, this::derive);

    private AppSecret(List<SecretKey> secrets) {
        this.secrets = secrets;
    }

    /**
     * Signs with {@code secret}, and also accepts what the previous ones signed.
     *
     * @throws InvalidWebSettingException if any of them is weak
     */
    public static AppSecret of(String secret, List<String> previousSecrets) {
        List<SecretKey> secrets = new ArrayList<>();
        secrets.add(strong("tendril.secret", secret));
        for (int i = 0; i < previousSecrets.size(); i++) {
            // An unset variable with an empty default leaves a blank entry between rotations.
            if (!previousSecrets.get(i).isBlank()) {
                secrets.add(strong("tendril.previous-secrets[" + i + "]", previousSecrets.get(i)));
            }
        }
        return new AppSecret(List.copyOf(secrets));
    }

    /** A secret that only this instance knows. */
    public static AppSecret random() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return new AppSecret(List.of(new SecretKeySpec(bytes, ALGORITHM)));
    }

    /** The 256-bit key to sign or encrypt with. For AES, wrap its bytes in a {@code SecretKeySpec}. */
    public SecretKey key(String purpose) {
        return keys(purpose).get(0);
    }

    /** The keys to verify or decrypt with: the current one, then one for each previous secret. */
    public List<SecretKey> keys(String purpose) {
        Assert.hasText(purpose, "A key needs a purpose, such as 'invoice.link'");
        return derived.get(purpose);
    }

    /** The HMAC-SHA256 of the data, as 64 lower-case hex digits. */
    public String sign(String purpose, byte[] data) {
        return HexFormat.of().formatHex(mac(key(purpose), data));
    }

    /** Signs the text's UTF-8 bytes. */
    public String sign(String purpose, String text) {
        return sign(purpose, utf8(text));
    }

    /** Whether the current secret or a previous one made this signature. The comparison takes constant time. */
    public boolean verify(String purpose, byte[] data, @Nullable String signature) {
        if (signature == null) {
            return false;
        }
        byte[] given = utf8(signature);
        for (SecretKey key : keys(purpose)) {
            if (MessageDigest.isEqual(utf8(HexFormat.of().formatHex(mac(key, data))), given)) {
                return true;
            }
        }
        return false;
    }

    /** Verifies the text's UTF-8 bytes. */
    public boolean verify(String purpose, String text, @Nullable String signature) {
        return verify(purpose, utf8(text), signature);
    }

    private List<SecretKey> derive(String purpose) {
        return secrets.stream()
                .<SecretKey>map(secret -> new SecretKeySpec(mac(secret, utf8("tendril/v1/" + purpose)), ALGORITHM))
                .toList();
    }

    private static SecretKey strong(String property, String written) {
        // A secret mounted from a file usually ends in a line break that the same secret in a variable lacks.
        String secret = written.strip();
        if (secret.startsWith("${") && secret.endsWith("}")) {
            throw new InvalidWebSettingException(property + " refers to a variable that is not set.", FIX);
        }
        if (secret.length() < MIN_LENGTH) {
            throw new InvalidWebSettingException(
                    property + " is too weak: it has " + secret.length() + " characters.", FIX);
        }
        if (secret.chars().distinct().count() < MIN_DISTINCT_CHARACTERS) {
            throw new InvalidWebSettingException(
                    property + " is too weak: it has fewer than 8 different characters.", FIX);
        }
        return new SecretKeySpec(utf8(secret), ALGORITHM);
    }

    private static byte[] mac(SecretKey key, byte[] data) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return mac.doFinal(data);
        } catch (GeneralSecurityException ex) {
            throw new IllegalStateException("This JVM offers no " + ALGORITHM, ex);
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
