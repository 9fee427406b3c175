package dev.tendril.auth.internal.flow.password;

import dev.tendril.web.InvalidWebSettingException;
import java.util.stream.Stream;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.AbstractValidatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.crypto.password.Pbkdf2PasswordEncoder;
import org.springframework.util.function.SingletonSupplier;

/**
 * Hashes with bcrypt, and with PBKDF2 what bcrypt would cut short. It reads every prefixed format of Spring Security,
 * and bcrypt with no prefix.
 */
public final class WholePasswordEncoder extends AbstractValidatingPasswordEncoder {

    private static final String PBKDF2 = "{pbkdf2@SpringSecurity_v5_8}";

    private final int cost;
    private final PasswordEncoder bcrypt;
    private final PasswordEncoder pbkdf2 = Pbkdf2PasswordEncoder.defaultsForSpringSecurity_v5_8();
    private final SingletonSupplier<PasswordEncoder> prefixed =
            SingletonSupplier.of(PasswordEncoderFactories::createDelegatingPasswordEncoder);

    public WholePasswordEncoder(int cost) {
        if (cost < 4 || cost > 20) {
            throw new InvalidWebSettingException(
                    "tendril.auth.bcrypt-cost is " + cost + ".",
                    "Set it between 4 and 20, and to at least 10 outside tests.");
        }
        this.cost = cost;
        this.bcrypt = new BCryptPasswordEncoder(cost);
    }

    @Override
    protected String encodeNonNullPassword(String password) {
        return Bcrypt.takesWhole(password) ? Bcrypt.PREFIX + bcrypt.encode(password) : PBKDF2 + pbkdf2.encode(password);
    }

    @Override
    protected boolean matchesNonNull(String password, String hash) {
        if (Bcrypt.cost(hash).isPresent()) {
            return bcrypt.matches(password, hash.substring(hash.indexOf('$'))) && Bcrypt.takesWhole(password);
        }
        return prefixed.obtain().matches(password, hash);
    }

    /** A hash that costs more than the configured one stays, since a new one would be weaker. */
    @Override
    protected boolean upgradeEncodingNonNull(String hash) {
        return Bcrypt.cost(hash)
                .map(own -> own < cost || (own == cost && !hash.startsWith(Bcrypt.PREFIX)))
                .orElseGet(() -> Stream.of(PBKDF2, "{argon2", "{scrypt").noneMatch(hash::startsWith));
    }
}
