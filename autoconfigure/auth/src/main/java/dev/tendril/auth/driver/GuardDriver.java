package dev.tendril.auth.driver;

import java.util.Map;

/**
 * A kind of guard. Declare one as a bean, and give its name as a guard's {@code driver}. It only makes and reads access
 * tokens: passwords, throttling, refreshing, revocation and the endpoints work as for the built-in drivers.
 */
public interface GuardDriver {

    String name();

    /**
     * Runs at start-up, once for each guard of this kind.
     *
     * @param options the guard's {@code options}
     * @throws IllegalArgumentException if an option is wrong, which stops start-up
     */
    AccessTokens configure(String guard, Map<String, String> options);
}
