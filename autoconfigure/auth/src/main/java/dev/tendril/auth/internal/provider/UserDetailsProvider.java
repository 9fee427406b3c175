package dev.tendril.auth.internal.provider;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.core.CredentialsContainer;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** Takes users from a Spring Security {@code UserDetailsService}. An account that has no safe key counts as missing. */
public final class UserDetailsProvider implements UserProvider {

    private static final Log logger = LogFactory.getLog(UserDetailsProvider.class);

    private final AtomicBoolean warned = new AtomicBoolean();
    private final AccountKeys keys;
    private final Twins twins;
    private final UserDetailsService service;
    private final List<String> fields;

    UserDetailsProvider(UserDetailsService service, List<String> fields, boolean hasPasswords) {
        this.service = service;
        this.keys = new AccountKeys(this::find, hasPasswords);
        this.twins = new Twins(this::find, hasPasswords);
        this.fields = fields.isEmpty() ? List.of("username", "email") : fields;
    }

    /** Authorities that start with {@code ROLE_} become roles, and the rest permissions. */
    public static AuthUser user(String name, Collection<? extends GrantedAuthority> authorities) {
        List<String> roles = new ArrayList<>();
        List<String> permissions = new ArrayList<>();
        for (GrantedAuthority each : authorities) {
            String authority = each.getAuthority();
            if (authority != null && authority.startsWith(Identity.ROLE)) {
                roles.add(authority.substring(Identity.ROLE.length()));
            } else if (authority != null) {
                permissions.add(authority);
            }
        }
        Map<String, String> attributes =
                name.contains("@") ? Map.of("username", name, "email", name) : Map.of("username", name);
        return AuthUser.of(name, attributes).withRoles(roles).withPermissions(permissions);
    }

    @Override
    public List<String> fields() {
        return fields;
    }

    @Override
    public Optional<Account> findByLogin(List<String> searched, String login) {
        return load(login).or(() -> loadLowerAddress(login));
    }

    /** As {@link #findByLogin}, for a sign-in that will check the account's password. */
    Optional<Account> findForPassword(String login) {
        Optional<UserDetails> found = find(login);
        // Whoever has the password of the user name's account could as well have typed that name. A directory, though,
        // would
        // be asked about the wrong user.
        return found.flatMap(details -> likely(login, details))
                .or(() -> loadLowerAddress(login))
                .or(() -> found.filter(details -> twins.hashesCount()).flatMap(details -> load(details.getUsername())));
    }

    /** A name that the service takes but that has no safe key leads to the account in its own case, or else in lower case. */
    Optional<Account> loadLikely(String name) {
        return find(name).flatMap(details -> likely(name, details));
    }

    private Optional<Account> likely(String name, UserDetails details) {
        return account(name, details)
                .or(() -> Optional.of(details.getUsername())
                        .filter(name::equalsIgnoreCase)
                        .flatMap(own -> load(own).or(() -> load(name.toLowerCase(Locale.ROOT)))));
    }

    Twins twins() {
        return twins;
    }

    @Override
    public Optional<Account> findById(String id) {
        return load(id);
    }

    @Override
    public void upgradePassword(Account account, String newHash) {
        if (service instanceof UserDetailsPasswordService passwords) {
            UserDetails now = service.loadUserByUsername(account.user().id().toString());
            if (Objects.equals(now.getPassword(), account.passwordHash())) {
                passwords.updatePassword(now, newHash);
            }
        }
    }

    @Override
    public void setPassword(Account account, String hash) {
        if (!(service instanceof UserDetailsPasswordService passwords)) {
            throw new UnsupportedOperationException(
                    service.getClass().getName() + " cannot store passwords. Make it a UserDetailsPasswordService.");
        }
        passwords.updatePassword(service.loadUserByUsername(account.user().id().toString()), hash);
    }

    private Optional<Account> load(String name) {
        return find(name).flatMap(details -> account(name, details));
    }

    private Optional<Account> loadLowerAddress(String login) {
        String lower = login.toLowerCase(Locale.ROOT);
        return login.contains("@") && !lower.equals(login) ? load(lower) : Optional.empty();
    }

    private Optional<Account> account(String name, UserDetails details) {
        return keyOf(name, details).map(key -> {
            boolean enabled = details.isEnabled()
                    && details.isAccountNonLocked()
                    && details.isAccountNonExpired()
                    && details.isCredentialsNonExpired();
            Account account = Account.of(user(key, details.getAuthorities()), details.getPassword());
            return account.withEnabled(enabled).withPrincipal(withoutPassword(details));
        });
    }

    private Optional<String> keyOf(String asked, UserDetails details) {
        Optional<String> key = keys.of(asked, details);
        if (key.isEmpty() && warned.compareAndSet(false, true)) {
            logger.warn(
                    service.getClass().getName()
                            + " answers two names with users that cannot be told apart, and no password hash shows that they are one."
                            + " Such a login works only with the password of the account that its user name loads. Declare a UserProvider, which gives each account its key.");
        }
        return key;
    }

    private Optional<UserDetails> find(String name) {
        try {
            return Optional.ofNullable(service.loadUserByUsername(name));
        } catch (UsernameNotFoundException ex) {
            return Optional.empty();
        }
    }

    /** Erases as Spring Security does after a login, but on a copy where the class allows one. */
    private static UserDetails withoutPassword(UserDetails details) {
        UserDetails principal = details.getClass() == User.class
                ? new User(
                        details.getUsername(),
                        "",
                        details.isEnabled(),
                        details.isAccountNonExpired(),
                        details.isCredentialsNonExpired(),
                        details.isAccountNonLocked(),
                        details.getAuthorities())
                : details;
        if (principal instanceof CredentialsContainer container) {
            container.eraseCredentials();
        }
        return principal;
    }
}
