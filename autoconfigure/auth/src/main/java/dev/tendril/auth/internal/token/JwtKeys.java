package dev.tendril.auth.internal.token;

import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.OctetSequenceKey;
import com.nimbusds.jose.jwk.RSAKey;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.internal.settings.JwtSettings;
import dev.tendril.web.secret.AppSecret;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.core.io.ResourceLoader;

/**
 * A jwt guard's one algorithm and its keys.
 *
 * @param accepted the current key, then the previous ones
 */
record JwtKeys(String algorithm, JWK signing, List<Key> accepted) {

    private static final int MIN_RSA_BITS = 2048;
    private static final Map<Curve, String> CURVES =
            Map.of(Curve.P_256, "ES256", Curve.P_384, "ES384", Curve.P_521, "ES512");

    static JwtKeys of(GuardPlan guard, JwtSettings settings, AppSecret secret, ResourceLoader files) {
        String privateKey = settings.privateKey();
        String publicKey = settings.publicKey();
        if (privateKey == null
                && publicKey == null
                && settings.previousPublicKeys().isEmpty()) {
            return hmac(guard, settings, secret);
        }
        if (privateKey == null
                || publicKey == null
                || settings.secret() != null
                || !settings.previousSecrets().isEmpty()) {
            throw guard.invalid(
                    "has an incomplete or mixed set of jwt keys.",
                    "Set either jwt.secret, or both jwt.private-key and jwt.public-key.");
        }
        List<Key> accepted = new ArrayList<>(List.of(read(guard, "public-key", publicKey, files, JwtKeys::publicKey)));
        settings.previousPublicKeys().stream()
                .filter(each -> !each.isBlank())
                .forEach(each -> accepted.add(read(guard, "previous-public-keys", each, files, JwtKeys::publicKey)));
        if (accepted.stream()
                .anyMatch(key ->
                        key instanceof RSAPublicKey rsa && rsa.getModulus().bitLength() < MIN_RSA_BITS)) {
            throw guard.invalid("has an RSA key that is too weak.", "Use one of at least 2048 bits.");
        }
        PrivateKey signing = read(
                guard,
                "private-key",
                privateKey,
                files,
                pem -> Objects.requireNonNull(
                        Objects.requireNonNull(PemContent.of(pem)).getPrivateKey()));
        if (accepted.get(0) instanceof RSAPublicKey rsa
                && signing.getAlgorithm().equals("RSA")) {
            return new JwtKeys(
                    algorithm(guard, settings, "RS256", "[RP]S(256|384|512)"),
                    new RSAKey.Builder(rsa).privateKey(signing).build(),
                    accepted);
        }
        if (accepted.get(0) instanceof ECPublicKey ec && signing.getAlgorithm().equals("EC")) {
            Curve curve = Curve.forECParameterSpec(ec.getParams());
            String algorithm = curve == null ? null : CURVES.get(curve);
            if (algorithm != null) {
                return new JwtKeys(
                        algorithm(guard, settings, algorithm, algorithm),
                        new ECKey.Builder(curve, ec).privateKey(signing).build(),
                        accepted);
            }
        }
        throw guard.invalid(
                "has jwt keys that are not a pair.", "Use an RSA pair, or an EC pair on P-256, P-384 or P-521.");
    }

    @Override
    public String toString() {
        return algorithm;
    }

    private static JwtKeys hmac(GuardPlan guard, JwtSettings settings, AppSecret secret) {
        String algorithm = algorithm(guard, settings, "HS256", settings.secret() == null ? "HS256" : "HS(256|384|512)");
        List<Key> accepted = new ArrayList<>();
        if (settings.secret() == null) {
            accepted.addAll(secret.keys("auth.jwt." + guard.name()));
        } else {
            accepted.add(strong(guard, "secret", settings.secret(), algorithm));
        }
        settings.previousSecrets().stream()
                .filter(each -> !each.isBlank())
                .forEach(each -> accepted.add(strong(guard, "previous-secrets", each, algorithm)));
        return new JwtKeys(
                algorithm, new OctetSequenceKey.Builder(accepted.get(0).getEncoded()).build(), accepted);
    }

    private static SecretKey strong(GuardPlan guard, String property, String written, String algorithm) {
        String secret = written.strip();
        int least = Integer.parseInt(algorithm.substring(2)) / Byte.SIZE;
        if (secret.length() < least || secret.chars().distinct().count() < 8 || secret.startsWith("${")) {
            throw guard.invalid(
                    "has a jwt." + property + " that is too weak, or refers to a variable that is not set.",
                    "For " + algorithm + ", use at least " + least + " random characters.");
        }
        return new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "HmacSHA" + algorithm.substring(2));
    }

    private static String algorithm(GuardPlan guard, JwtSettings settings, String usual, String possible) {
        String algorithm =
                Objects.requireNonNullElse(settings.algorithm(), usual).toUpperCase(Locale.ROOT);
        if (!algorithm.matches(possible)) {
            throw guard.invalid(
                    "has the jwt.algorithm " + algorithm + ", which does not suit its key.",
                    "Use " + possible + ", or set another key.");
        }
        return algorithm;
    }

    private static <K extends Key> K read(
            GuardPlan guard, String property, String value, ResourceLoader files, Function<String, K> parser) {
        try {
            String pem = value.contains("-----BEGIN")
                    ? value
                    : text(ApplicationResourceLoader.get(files, true)
                            .getResource(value.strip())
                            .getContentAsByteArray());
            // A variable often holds a key with its line breaks written out.
            return parser.apply(pem.replace("\\n", "\n"));
        } catch (IOException | RuntimeException ex) {
            // Neither the value nor the cause is shown, since either might hold the key.
            throw guard.invalid(
                    "has a jwt." + property + " that "
                            + (ex instanceof IOException ? "cannot be found or opened." : "is no such key."),
                    "Give an unencrypted RSA or EC key in PEM, as text or as a location such as file:/run/jwt.pem.");
        }
    }

    /** PowerShell saves redirected output as UTF-16, with a byte-order mark. */
    private static String text(byte[] file) {
        boolean marked = file.length > 1
                && Set.of(0xFEFF, 0xFFFE)
                        .contains(Short.toUnsignedInt(ByteBuffer.wrap(file).getShort()));
        return new String(file, marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    private static PublicKey publicKey(String pem) {
        if (pem.contains("BEGIN CERTIFICATE")) {
            return Objects.requireNonNull(PemContent.of(pem))
                    .getCertificates()
                    .get(0)
                    .getPublicKey();
        }
        String body = pem.replaceFirst("(?s).*-----BEGIN PUBLIC KEY-----(.*?)-----END.*", "$1");
        X509EncodedKeySpec spec = new X509EncodedKeySpec(Base64.getMimeDecoder().decode(body));
        try {
            try {
                return KeyFactory.getInstance("RSA").generatePublic(spec);
            } catch (GeneralSecurityException notRsa) {
                return KeyFactory.getInstance("EC").generatePublic(spec);
            }
        } catch (GeneralSecurityException ex) {
            throw new IllegalArgumentException(ex);
        }
    }
}
