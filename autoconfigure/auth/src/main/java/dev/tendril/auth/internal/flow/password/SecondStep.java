package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.provider.Account;

/** What a user may have to give after their password. */
public interface SecondStep {

    boolean isRequired(Account account, Credentials credentials);

    /** Returns only if the credentials have that too. */
    void demand(Account account, Credentials credentials);

    /** Where a browser gives it. */
    String page();
}
