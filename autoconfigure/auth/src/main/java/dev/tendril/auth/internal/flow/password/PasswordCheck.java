package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.provider.Account;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says whether a password is an account's. */
public interface PasswordCheck {

    /** Costs the same whether or not there is an account. */
    boolean matches(@Nullable Account account, String login, String password);

    /** The account that a right password opens. It runs after the throttle, so it may use the database. */
    Optional<Account> accept(@Nullable Account account, Credentials credentials);

    /** Whether {@link #matches} may need one of the app's connections. */
    boolean mayNeedConnection();
}
