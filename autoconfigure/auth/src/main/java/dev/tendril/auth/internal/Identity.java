package dev.tendril.auth.internal;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.GuardAuthentication;
import dev.tendril.auth.provider.Account;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.Transient;
import org.springframework.security.core.authority.FactorGrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * A user, and how they have shown it.
 *
 * @param loginId null where no login stands behind it, as with an API key
 * @param proofs the authorities that come from the credential: factors and scopes
 * @param remembered whether a remember-me cookie began this session
 */
public record Identity(
        String guard,
        AuthUser user,
        Object principal,
        @Nullable String loginId,
        List<GrantedAuthority> proofs,
        boolean remembered) {

    public static final String ROLE = "ROLE_";
    public static final String SCOPE = "SCOPE_";
    public static final String SECOND_FACTOR = "FACTOR_TOTP";

    public static Identity unproven(String guard, AuthUser user) {
        return new Identity(guard, user, user, null, List.of(), false);
    }

    /** An identity with no login. */
    public static Identity of(String guard, Account account, List<GrantedAuthority> proofs) {
        return new Identity(guard, account.user(), account.principal(), null, proofs, false);
    }

    /** The identity behind an authentication, if a guard made it. */
    public static Optional<Identity> behind(@Nullable Authentication authentication) {
        return authentication instanceof Carrier carrier ? Optional.of(carrier.identity()) : Optional.empty();
    }

    public static GrantedAuthority factor(String authority, long millis) {
        return FactorGrantedAuthority.withAuthority(authority)
                .issuedAt(Instant.ofEpochMilli(millis))
                .build();
    }

    public String userId() {
        return user.id().toString();
    }

    public boolean has(String proof) {
        return proofs.stream().anyMatch(each -> proof.equals(each.getAuthority()));
    }

    /** When the password was last given, if this login or request has given it. */
    public static Optional<Instant> passwordTime(Authentication authentication) {
        return authentication.getAuthorities().stream()
                .filter(each -> FactorGrantedAuthority.PASSWORD_AUTHORITY.equals(each.getAuthority()))
                .flatMap(each -> each instanceof FactorGrantedAuthority factor
                        ? Stream.of(factor.getIssuedAt())
                        : Stream.empty())
                .max(Comparator.naturalOrder());
    }

    public GuardAuthentication authentication() {
        return remembered ? new Remembered(this) : new Present(this);
    }

    @Override
    public String toString() {
        return user + " of " + guard;
    }

    private String name() {
        return principal instanceof UserDetails details ? details.getUsername() : user.toString();
    }

    private List<GrantedAuthority> authorities() {
        List<GrantedAuthority> all = new ArrayList<>(proofs);
        user.roles().forEach(role -> all.add(new SimpleGrantedAuthority(ROLE + role)));
        for (String permission : user.permissions()) {
            // A permission's name must not pass for a role or a factor.
            if (!permission.startsWith(ROLE) && !permission.startsWith("FACTOR_")) {
                all.add(new SimpleGrantedAuthority(permission));
            }
        }
        return all;
    }

    private interface Carrier extends GuardAuthentication {

        Identity identity();

        @Override
        default String guard() {
            return identity().guard();
        }

        @Override
        default AuthUser user() {
            return identity().user();
        }
    }

    /** Transient, since a copy in the HTTP session would outlive its revocation. */
    @Transient
    @SuppressWarnings("serial")
    private static final class Present extends AbstractAuthenticationToken implements Carrier {

        private final Identity identity;

        Present(Identity identity) {
            super(identity.authorities());
            this.identity = identity;
            setAuthenticated(true);
        }

        @Override
        public Identity identity() {
            return identity;
        }

        @Override
        public String getName() {
            return identity.name();
        }

        @Override
        public Object getPrincipal() {
            return identity.principal();
        }

        @Override
        public @Nullable Object getCredentials() {
            return null;
        }
    }

    /** Spring Security's {@code isFullyAuthenticated()} goes by this superclass. */
    @Transient
    @SuppressWarnings("serial")
    private static final class Remembered extends RememberMeAuthenticationToken implements Carrier {

        private final Identity identity;

        Remembered(Identity identity) {
            super(identity.guard(), identity.principal(), identity.authorities());
            this.identity = identity;
        }

        @Override
        public Identity identity() {
            return identity;
        }

        @Override
        public String getName() {
            return identity.name();
        }
    }
}
