package dev.tendril.auth.internal.throttle;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.throttle.ThrottleStore;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Limits failed guesses. A guess is counted before it is checked, so that parallel ones cannot slip under a limit, and
 * is taken back if it was right.
 */
public final class LoginThrottle {

    private static final int LANES = 1024;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Supplier<Optional<ThrottleStore>> store;
    private final Function<HttpServletRequest, String> networks;
    private final Rates rates;
    private final List<Lock> lanes =
            Stream.<Lock>generate(ReentrantLock::new).limit(LANES).toList();

    /** Only an app that serves no requests has no store, and there nothing is counted. */
    public LoginThrottle(
            Supplier<Optional<ThrottleStore>> store, Function<HttpServletRequest, String> networks, Rates rates) {
        this.store = store;
        this.networks = networks;
        this.rates = rates;
    }

    /**
     * Checks a password. Guesses from threads with no request count as from one address.
     *
     * @param lockout hears the name of a limit when it is first passed
     */
    public boolean password(String account, Consumer<String> lockout, BooleanSupplier guess) {
        Optional<String> network = Exchange.current().map(Exchange::request).map(networks);

        List<Limit> limits = new ArrayList<>();
        rates.perAddress()
                .filter(rate -> network.isPresent())
                .ifPresent(rate -> limits.add(new Limit("address", network.get(), rate, false)));
        String pair = network.orElse("-") + " " + account;
        rates.perAccountAndAddress().ifPresent(rate -> limits.add(new Limit("account_and_address", pair, rate, true)));
        rates.perAccount().ifPresent(rate -> limits.add(new Limit("account", account, rate, false)));
        return inTurn(pair, () -> counted(limits, lockout, guess));
    }

    /** Checks a second factor. Whoever gets this far has the password, so the count is for the account alone. */
    public boolean code(String account, Consumer<String> lockout, BooleanSupplier guess) {

        List<Limit> limits = rates.twoFactor().map(rate -> new Limit("two_factor", account, rate, true)).stream()
                .toList();
        return inTurn(account, () -> counted(limits, lockout, guess));
    }

    /** One client's requests for one account take turns. Otherwise six right passwords at once would be a lockout. */
    private boolean inTurn(String key, BooleanSupplier work) {
        Lock lane = lanes.get(Math.floorMod(Hashes.of(key).hashCode(), LANES));
        try {
            if (!lane.tryLock(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
                throw refusal(LONGEST_WAIT);
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableException("The server is stopping.", ex);
        }
        try {
            return work.getAsBoolean();
        } finally {
            lane.unlock();
        }
    }

    private boolean counted(List<Limit> limits, Consumer<String> lockout, BooleanSupplier guess) {
        ThrottleStore counts = store.get().orElse(null);
        if (counts == null) {
            return guess.getAsBoolean();
        }
        for (int i = 0; i < limits.size(); i++) {
            Limit limit = limits.get(i);
            ThrottleStore.Usage usage = counts.hit(limit.key(), limit.rate().window());
            if (usage.hits() > limit.rate().max()) {
                // A guess that is never checked uses up no other limit.
                limits.subList(0, i).forEach(passed -> counts.release(passed.key()));
                if (usage.hits() == limit.rate().max() + 1L) {
                    lockout.accept(limit.name());
                }
                throw refusal(usage.resetsIn());
            }
        }
        if (!guess.getAsBoolean()) {
            return false;
        }
        for (Limit limit : limits) {
            if (limit.clearedBySuccess()) {
                counts.clear(limit.key());
            } else {
                counts.release(limit.key());
            }
        }
        return true;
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

    private record Limit(String name, String subject, Rate rate, boolean clearedBySuccess) {

        String key() {
            return "auth:" + Hashes.of(name + " " + subject).substring(0, 32);
        }
    }
}
