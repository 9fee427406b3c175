package dev.tendril.auth.internal.throttle;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.throttle.ThrottleStore;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Limits failed guesses. A guess is counted before it is checked, so that parallel ones cannot slip under a limit, and
 * is taken back unless it turns out to be wrong.
 */
public final class LoginThrottle {

    /** How long a node refuses a login that it has just refused, without looking for its user. */
    private static final long REFUSAL_KEPT_MILLIS = 5000;

    private static final int MAX_REFUSALS = 10_000;

    /** A node takes at most a fifth of a limit, so that five nodes' right passwords together cannot fill it. */
    private static final int NODES = 5;

    private static final int MAX_AT_ONCE = 16;

    private final Supplier<Optional<ThrottleStore>> store;
    private final Function<HttpServletRequest, String> networks;
    private final Rates rates;
    private final Clock clock;
    private final Turns turns = new Turns();
    private final Map<String, Refusal> refusals = new ConcurrentHashMap<>();

    /** Only an app that serves no requests has no store, and there nothing is counted. */
    public LoginThrottle(
            Supplier<Optional<ThrottleStore>> store,
            Function<HttpServletRequest, String> networks,
            Rates rates,
            Clock clock) {
        this.store = store;
        this.networks = networks;
        this.rates = rates;
        this.clock = clock;
    }

    /** Throws if this login was refused a moment ago. Ask before the user is looked for, which may cost a scan of a table. */
    public void refuseAgain(String typed) {
        long now = clock.millis();
        for (Limit limit : passwordLimits(typed)) {
            Refusal known = refusals.get(limit.key());
            if (known != null && now < Math.min(known.until(), known.at() + REFUSAL_KEPT_MILLIS)) {
                throw refusal(Duration.ofMillis(known.until() - now));
            }
        }
    }

    /**
     * Checks a password. Guesses from threads with no request count as from one address.
     *
     * @param typed the login as {@link #refuseAgain} gets it
     * @param inTurn false if this thread holds something that those before it in line may be waiting for
     * @param lockout hears the name of a limit when it is first passed
     */
    public boolean password(
            String account, String typed, boolean inTurn, Consumer<String> lockout, BooleanSupplier guess) {
        List<Limit> limits = passwordLimits(account);
        return run(
                limits,
                inTurn,
                lockout,
                guess,
                (passed, wait) -> keep(passwordLimits(typed).get(limits.indexOf(passed)), wait));
    }

    /** Checks a second factor. Whoever gets this far has the password, so the count is for the account alone. */
    public boolean code(String account, Consumer<String> lockout, BooleanSupplier guess) {
        List<Limit> limits = rates.twoFactor().map(rate -> new Limit("two_factor", account, rate, true)).stream()
                .toList();
        return run(limits, true, lockout, guess, (passed, wait) -> {});
    }

    private List<Limit> passwordLimits(String account) {
        Optional<String> network = Exchange.current().map(Exchange::request).map(networks);
        List<Limit> limits = new ArrayList<>();
        network.ifPresent(address ->
                rates.perAddress().ifPresent(rate -> limits.add(new Limit("address", address, rate, false))));
        rates.perAccountAndAddress()
                .ifPresent(rate ->
                        limits.add(new Limit("account_and_address", network.orElse("-") + " " + account, rate, true)));
        rates.perAccount().ifPresent(rate -> limits.add(new Limit("account", account, rate, false)));
        return limits;
    }

    private boolean run(
            List<Limit> limits,
            boolean inTurn,
            Consumer<String> lockout,
            BooleanSupplier guess,
            BiConsumer<Limit, Duration> refused) {
        ThrottleStore counts = store.get().orElse(null);
        if (counts == null) {
            return guess.getAsBoolean();
        }
        Map<String, Integer> places = limits.stream()
                .filter(limit -> inTurn)
                .collect(Collectors.toMap(
                        Limit::key,
                        limit -> Math.max(1, Math.min(MAX_AT_ONCE, limit.rate().max() / NODES))));
        try {
            return turns.take(places, () -> counted(counts, limits, guess));
        } catch (LimitPassed passed) {
            // After the turn, since a listener may well want a connection.
            refused.accept(passed.limit, passed.wait);
            if (counts.hit(passed.limit.key() + ":told", passed.wait.plusMillis(passed.wait.isZero() ? 1 : 0))
                            .hits()
                    == 1) {
                lockout.accept(passed.limit.name());
            }
            throw refusal(passed.wait);
        }
    }

    private static boolean counted(ThrottleStore counts, List<Limit> limits, BooleanSupplier guess) {
        List<Limit> held = new ArrayList<>();
        boolean right;
        try {
            for (Limit limit : limits) {
                ThrottleStore.Usage usage = counts.hit(limit.key(), limit.rate().window());
                held.add(limit);
                if (usage.hits() > limit.rate().max()) {
                    throw new LimitPassed(limit, usage.resetsIn());
                }
            }
            right = guess.getAsBoolean();
        } catch (RuntimeException unchecked) {
            // A guess that was refused, or that could not be checked, is no failure.
            held.forEach(limit -> counts.release(limit.key()));
            throw unchecked;
        }
        if (right) {
            limits.stream().filter(Limit::clearedBySuccess).forEach(limit -> counts.clear(limit.key()));
            limits.stream().filter(limit -> !limit.clearedBySuccess()).forEach(limit -> counts.release(limit.key()));
        }
        return right;
    }

    private void keep(Limit limit, Duration wait) {
        if (refusals.size() >= MAX_REFUSALS) {
            refusals.clear();
        }
        refusals.put(limit.key(), new Refusal(clock.millis(), clock.millis() + wait.toMillis()));
    }

    private static AppException refusal(Duration wait) {
        long seconds = Math.max(1, wait.plusMillis(999).toSeconds());
        return new TooManyRequestsException("Too many failed attempts. Try again in " + seconds + " s.", wait)
                .code("too_many_attempts");
    }

    /** The limits, each of which may be off. */
    public record Rates(
            Optional<Rate> perAccountAndAddress,
            Optional<Rate> perAccount,
            Optional<Rate> perAddress,
            Optional<Rate> twoFactor) {}

    private static final class LimitPassed extends RuntimeException {

        private static final long serialVersionUID = 1L;

        private final transient Limit limit;
        private final Duration wait;

        LimitPassed(Limit limit, Duration wait) {
            super(limit.name(), null, false, false);
            this.limit = limit;
            this.wait = wait;
        }
    }

    private record Refusal(long at, long until) {}

    private record Limit(String name, String subject, Rate rate, boolean clearedBySuccess) {

        String key() {
            return "auth:" + Hashes.of(name + " " + subject).substring(0, 32);
        }
    }
}
