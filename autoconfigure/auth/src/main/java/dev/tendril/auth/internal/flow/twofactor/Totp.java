package dev.tendril.auth.internal.flow.twofactor;

import com.eatthepath.otp.HmacOneTimePasswordGenerator;
import dev.tendril.auth.TwoFactor;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.web.secret.AppSecret;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.InvalidKeyException;
import java.time.Clock;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.crypto.encrypt.AesGcmBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;
import org.springframework.web.util.UriUtils;

/**
 * Codes as in RFC 6238, with what every authenticator app supports: SHA-1, six digits, 30 seconds. A stored secret is
 * encrypted with AES-GCM together with its owner, so it is of no use in another user's entry.
 */
public final class Totp {

    private static final String PURPOSE = "auth.totp";
    private static final int SECRET_BYTES = 20;
    private static final long STEP_MILLIS = 30_000;
    private static final Log logger = LogFactory.getLog(Totp.class);

    private final AppSecret appSecret;
    private final String issuer;
    private final int drift;
    private final Clock clock;

    public Totp(AppSecret appSecret, String issuer, int drift, Clock clock) {
        this.appSecret = appSecret;
        this.issuer = issuer;
        this.drift = drift;
        this.clock = clock;
    }

    static String base32(byte[] bytes) {
        return new Base32().encodeToString(bytes);
    }

    byte[] newSecret() {
        return OpaqueToken.random(SECRET_BYTES);
    }

    TwoFactor.Enrollment enrollment(byte[] secret, String account) {
        String app = UriUtils.encode(issuer, StandardCharsets.UTF_8);
        String label = app + ":" + UriUtils.encode(account, StandardCharsets.UTF_8);
        return new TwoFactor.Enrollment(
                base32(secret), "otpauth://totp/" + label + "?secret=" + base32(secret) + "&issuer=" + app);
    }

    String seal(byte[] secret, String owner) {
        byte[] name = owner.getBytes(StandardCharsets.UTF_8);
        byte[] plain = ByteBuffer.allocate(SECRET_BYTES + name.length)
                .put(secret)
                .put(name)
                .array();
        return Base64.getEncoder().encodeToString(cipher(appSecret.key(PURPOSE)).encrypt(plain));
    }

    /** The secret for another owner. One that cannot be decrypted stays as it is, and so leaves the recovery codes. */
    String reseal(StoredFactor factor, String owner) {
        return unseal(factor).map(secret -> seal(secret, owner)).orElse(factor.sealed());
    }

    /** The factor after a right code, sealed again under the current app secret. Nothing for a wrong or used code. */
    Optional<StoredFactor> spend(StoredFactor factor, String code) {
        long now = clock.millis() / STEP_MILLIS;
        return unseal(factor)
                .flatMap(secret -> LongStream.rangeClosed(Math.max(now - drift, factor.lastStep() + 1), now + drift)
                        .filter(step -> Hashes.same(code, codeAt(secret, step)))
                        .mapToObj(step -> new StoredFactor(
                                factor.id(),
                                factor.owner(),
                                seal(secret, factor.owner()),
                                step,
                                factor.recovery(),
                                factor.expiresAt()))
                        .findFirst());
    }

    private Optional<byte[]> unseal(StoredFactor factor) {
        for (SecretKey key : appSecret.keys(PURPOSE)) {
            byte[] plain;
            try {
                plain = cipher(key).decrypt(Base64.getDecoder().decode(factor.sealed()));
            } catch (IllegalStateException sealedWithAnotherKey) {
                continue;
            }
            if (new String(plain, SECRET_BYTES, plain.length - SECRET_BYTES, StandardCharsets.UTF_8)
                    .equals(factor.owner())) {
                return Optional.of(Arrays.copyOf(plain, SECRET_BYTES));
            }
        }
        logger.warn(
                "The second factor of " + factor.owner()
                        + " cannot be decrypted, so only its recovery codes work. If tendril.secret has changed, list the old one in tendril.previous-secrets.");
        return Optional.empty();
    }

    private static String codeAt(byte[] secret, long step) {
        HmacOneTimePasswordGenerator generator = new HmacOneTimePasswordGenerator();
        try {
            return generator.generateOneTimePasswordString(
                    new SecretKeySpec(secret, generator.getAlgorithm()), step, Locale.ROOT);
        } catch (InvalidKeyException ex) {
            throw new IllegalStateException(ex);
        }
    }

    private static BytesEncryptor cipher(SecretKey key) {
        return AesGcmBytesEncryptor.withSecretKey(new SecretKeySpec(key.getEncoded(), "AES"))
                .build();
    }
}
