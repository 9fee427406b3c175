package dev.tendril.auth.internal.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The keys and claims of a jwt guard.
 *
 * @param algorithm The one algorithm to sign with and accept. The default is HS256, or what suits the key pair.
 * @param issuer The iss claim. The default is tendril.
 * @param audience The aud claim. The default is the guard's name.
 * @param secret HMAC key to share with another service. By default a key is derived from tendril.secret.
 * @param previousSecrets HMAC keys that are still accepted.
 * @param privateKey RSA or EC private key: PEM text, or a location such as file:/run/jwt.pem.
 * @param publicKey Its public key, in the same way.
 * @param previousPublicKeys Public keys that are still accepted.
 */
public record JwtSettings(
        @Nullable String algorithm,
        @Nullable String issuer,
        @Nullable String audience,
        @Nullable String secret,
        @DefaultValue List<String> previousSecrets,
        @Nullable String privateKey,
        @Nullable String publicKey,
        @DefaultValue List<String> previousPublicKeys) {

    public static JwtSettings defaults() {
        return new JwtSettings(null, null, null, null, List.of(), null, null, List.of());
    }

    @Override
    public String toString() {
        return "JwtSettings[algorithm=" + algorithm + "]";
    }
}
