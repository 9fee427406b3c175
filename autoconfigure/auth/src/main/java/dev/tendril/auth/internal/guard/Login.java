package dev.tendril.auth.internal.guard;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tendril.auth.Device;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.store.Stored;
import dev.tendril.auth.provider.Account;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.FactorGrantedAuthority;

/**
 * One device's login, as it is stored. Times are in epoch milliseconds.
 *
 * @param passwordAt when the password was given, or 0
 * @param secondFactorAt when the second factor was given, or 0
 * @param target the target of a routing data source that it is bound to, if any
 */
public record Login(
        String id,
        String guard,
        String provider,
        String user,
        String address,
        String agent,
        long createdAt,
        long usedAt,
        long expiresAt,
        long passwordAt,
        long secondFactorAt,
        Secrets secrets,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String target)
        implements Stored {

    @Override
    public String owner() {
        return provider + ":" + user;
    }

    public Login used(long now, long until, Secrets secrets) {
        return new Login(
                id,
                guard,
                provider,
                user,
                address,
                agent,
                createdAt,
                now,
                until,
                passwordAt,
                secondFactorAt,
                secrets,
                target);
    }

    public Login withSecondFactor(long now) {
        return new Login(
                id,
                guard,
                provider,
                user,
                address,
                agent,
                createdAt,
                usedAt,
                expiresAt,
                passwordAt,
                now,
                secrets,
                target);
    }

    public Login withPassword(long now) {
        return new Login(
                id,
                guard,
                provider,
                user,
                address,
                agent,
                createdAt,
                usedAt,
                expiresAt,
                now,
                secondFactorAt,
                secrets,
                target);
    }

    Login boundTo(@Nullable String first) {
        return new Login(
                id,
                guard,
                provider,
                user,
                address,
                agent,
                createdAt,
                usedAt,
                expiresAt,
                passwordAt,
                secondFactorAt,
                secrets,
                target == null ? first : target);
    }

    public Identity identity(Account account, boolean remembered) {
        List<GrantedAuthority> factors = new ArrayList<>(2);
        if (passwordAt != 0 && !remembered) {
            factors.add(Identity.factor(FactorGrantedAuthority.PASSWORD_AUTHORITY, passwordAt));
        }
        if (secondFactorAt != 0) {
            factors.add(Identity.factor(Identity.SECOND_FACTOR, secondFactorAt));
        }
        return new Identity(guard, account.user(), account.principal(), id, factors, remembered);
    }

    public Device device(boolean current) {
        return new Device(
                id,
                guard,
                address,
                agent,
                Instant.ofEpochMilli(createdAt),
                Instant.ofEpochMilli(usedAt),
                Instant.ofEpochMilli(expiresAt),
                current);
    }

    @Override
    public String toString() {
        return "Login[" + id + "]";
    }

    /**
     * The hashes of a login's tokens.
     *
     * @param refresh the refresh token's, or the remember-me cookie's
     * @param previous that of the refresh token before it, which was used at {@code issuedAt}
     */
    public record Secrets(
            @Nullable String access,
            long accessExpiresAt,
            @Nullable String family,
            @Nullable String refresh,
            long refreshExpiresAt,
            @Nullable String previous,
            long issuedAt) {

        static Secrets ofSession(@Nullable String rememberHash) {
            return new Secrets(null, 0, null, rememberHash, 0, null, 0);
        }
    }
}
