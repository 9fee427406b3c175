package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.ServiceUnavailableException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;

/**
 * Has a Spring Security {@link AuthenticationProvider} check passwords. The account still comes from the guard's own
 * provider, since a directory takes several names for one person, and cannot be asked about them without their password.
 */
public record DirectoryCheck(Users users, Supplier<AuthenticationProvider> directory) implements PasswordCheck {

    private static final Log logger = LogFactory.getLog(DirectoryCheck.class);

    @Override
    public boolean mayNeedConnection() {
        return true;
    }

    @Override
    public boolean matches(@Nullable Account account, String login, String password) {
        Optional<String> name = account == null ? Optional.of(login) : nameOf(account);
        if (name.isEmpty()) {
            logger.warn("A user of '" + users.name() + "' was refused, since they have no '"
                    + users.provider().fields().get(0) + "' to name them to the AuthenticationProvider.");
            return false;
        }
        try {
            Authentication result = directory
                    .get()
                    .authenticate(UsernamePasswordAuthenticationToken.unauthenticated(name.get(), password));
            return result != null && result.isAuthenticated();
        } catch (AuthenticationServiceException down) {
            throw new ServiceUnavailableException("Passwords cannot be checked at the moment. Try again shortly.", down)
                    .code("auth_unavailable");
        } catch (AuthenticationException wrong) {
            return false;
        }
    }

    /** An authentication provider may make the user's row when it first sees them. */
    @Override
    public Optional<Account> accept(@Nullable Account account, Credentials credentials) {
        return Optional.ofNullable(account)
                .or(() -> users.findByLogin(credentials.fields(), credentials.login())
                        .filter(made -> made.enabled()
                                && nameOf(made)
                                        .filter(credentials.login()::equalsIgnoreCase)
                                        .isPresent()));
    }

    /** Whichever field was typed, the directory is asked for the first, so the password is always this account's own. */
    private Optional<String> nameOf(Account account) {
        String field = users.provider().fields().get(0);
        return account.user().toMap().entrySet().stream()
                .filter(attribute -> attribute.getKey().equalsIgnoreCase(field))
                .flatMap(attribute -> Stream.ofNullable(attribute.getValue()))
                .map(Object::toString)
                .filter(name -> !name.isBlank())
                .findFirst();
    }
}
