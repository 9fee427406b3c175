package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.provider.Account;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Checks passwords against one provider's accounts. Every check hashes once, whether or not there is an account. */
public final class HashCheck implements PasswordCheck {

    private static final Log logger = LogFactory.getLog(HashCheck.class);

    private final Users users;
    private final Supplier<PasswordEncoder> encoder;
    private final SingletonSupplier<String> firstDecoy;

    /** The last bcrypt hash that was seen, so that an unknown user costs what this provider's hashes really cost. */
    private volatile @Nullable String decoy;

    public HashCheck(Users users, Supplier<PasswordEncoder> encoder) {
        this.users = users;
        this.encoder = encoder;
        this.firstDecoy = SingletonSupplier.of(
                () -> encoder.get().encode(UUID.randomUUID().toString()));
    }

    @Override
    public boolean mayNeedConnection() {
        return false;
    }

    @Override
    public Optional<Account> accept(@Nullable Account account, Credentials credentials) {
        Optional<Account> accepted = Optional.ofNullable(account);
        accepted.ifPresent(each -> upgrade(each, credentials.password()));
        return accepted;
    }

    @Override
    public boolean matches(@Nullable Account account, String login, String password) {
        String unknown = Objects.requireNonNullElse(decoy, firstDecoy.obtain());
        String hash = account == null ? null : account.passwordHash();
        if (account != null && StringUtils.hasText(hash)) {
            try {
                boolean matches = encoder.get().matches(password, hash);
                if (Bcrypt.cost(hash).isPresent()) {
                    decoy = hash;
                }
                // The app's own encoder may be one that ignores the end of a long password.
                return matches && !Bcrypt.wouldTruncate(password, hash);
            } catch (IllegalArgumentException ex) {
                // Its message may quote the hash.
                logger.warn("The password encoder cannot read the stored password of " + account.user());
            }
        }
        encoder.get().matches(password, unknown);
        return false;
    }

    /** Replaces a weak hash. A failure here does not fail the login. */
    private void upgrade(Account account, String password) {
        try {
            if (users.upgradesPasswords()
                    && !Transactions.isReadOnly()
                    && encoder.get().upgradeEncoding(account.passwordHash())) {
                users.provider().upgradePassword(account, encoder.get().encode(password));
            }
        } catch (RuntimeException ex) {
            // Only the type, because a database's message may quote the row.
            logger.warn("The password hash of " + account.user() + " was not upgraded ("
                    + ex.getClass().getSimpleName()
                    + "). Give its column room for 255 characters, or set upgrade-passwords to false.");
        }
    }
}
