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
import java.util.stream.Stream;
import org.springframework.security.core.CredentialsContainer;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/**
 * Takes users from a Spring Security {@code UserDetailsService}. Nothing makes such a service's {@code getUsername()} a key:
 * it may echo what was typed, or be a handle that users choose. So the key is the first name that is shown to load this
 * very account, which for most services is the user name.
 */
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

    @Override
    public void setPassword(Account account, String hash) {
        if (!(service instanceof UserDetailsPasswordService passwords)) {
            throw new UnsupportedOperationException(
                    service.getClass().getName() + " cannot store passwords. Make it a UserDetailsPasswordService.");
        }
        passwords.updatePassword(service.loadUserByUsername(account.user().id().toString()), hash);
    }

    private Optional<Account> load(String name) {
        return find(name).map(details -> {
            boolean enabled = details.isEnabled()
                    && details.isAccountNonLocked()
                    && details.isAccountNonExpired()
                    && details.isCredentialsNonExpired();
            Account account = Account.of(user(keyOf(name, details), details.getAuthorities()), details.getPassword());
            return account.withEnabled(enabled).withPrincipal(withoutPassword(details));
        });
    }

    private String keyOf(String asked, UserDetails details) {
        String username = details.getUsername();
        if (username.equals(asked)) {
            // Only a service that echoes another spelling too has no spelling of its own.
            return plainer(asked)
                    .filter(name -> findSame(name, asked, details)
                            .filter(same -> same.getUsername().equals(name))
                            .isPresent())
                    .findFirst()
                    .orElse(username);
        }
        if (findSame(username, asked, details)
                .filter(same -> same.getUsername().equals(username))
                .isPresent()) {
            return username;
        }
        return plainer(asked)
                .filter(name -> findSame(name, asked, details).isPresent())
                .findFirst()
                .orElse(asked);
    }

    private static Stream<String> plainer(String name) {
        return Stream.of(Spelling.plainest(name), name.toLowerCase(Locale.ROOT))
                .distinct()
                .takeWhile(plain -> !plain.equals(name));
    }

    /** Accounts are told apart by their hashes. A service that hashes anew on each call leaves only names and authorities. */
    private Optional<UserDetails> findSame(String name, String asked, UserDetails details) {
        return find(name).filter(other -> {
            if (!AuthorityUtils.authorityListToSet(other.getAuthorities())
                            .equals(AuthorityUtils.authorityListToSet(details.getAuthorities()))
                    || !Spelling.plainest(other.getUsername()).equals(Spelling.plainest(details.getUsername()))) {
                return false;
            }
            return Objects.equals(other.getPassword(), details.getPassword())
                    || find(asked)
                            .filter(again -> !Objects.equals(again.getPassword(), details.getPassword()))
                            .isPresent();
        });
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
