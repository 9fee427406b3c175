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
import org.springframework.security.core.CredentialsContainer;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** Takes users from a Spring Security {@code UserDetailsService}. The user name is the key. */
public final class UserDetailsProvider implements UserProvider {

    private final UserDetailsService service;
    private final List<String> fields;

    UserDetailsProvider(UserDetailsService service, List<String> fields) {
        this.service = service;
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
        String lower = login.toLowerCase(Locale.ROOT);
        return load(login).or(() -> login.contains("@") && !lower.equals(login) ? load(lower) : Optional.empty());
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

    private Optional<Account> load(String name) {
        UserDetails details;
        try {
            details = service.loadUserByUsername(name);
        } catch (UsernameNotFoundException ex) {
            return Optional.empty();
        }
        if (details == null) {
            return Optional.empty();
        }
        boolean enabled = details.isEnabled()
                && details.isAccountNonLocked()
                && details.isAccountNonExpired()
                && details.isCredentialsNonExpired();
        Account account = Account.of(user(details.getUsername(), details.getAuthorities()), details.getPassword());
        return Optional.of(account.withEnabled(enabled).withPrincipal(withoutPassword(details)));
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
