package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.provider.Account;

/** What a user may have to give after their password. */
public interface SecondStep {

    boolean isRequired(Account account, Credentials credentials);

    /** Returns only if the credentials have that too. */
    void demand(Account account, Credentials credentials);

    /** Changes a user's password hash, by which their second step may be known as theirs. */
    void keepThrough(String key, Runnable newHash);

    /** Where a browser gives it. */
    String page();
}
