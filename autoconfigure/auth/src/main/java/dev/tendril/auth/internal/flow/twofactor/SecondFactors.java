package dev.tendril.auth.internal.flow.twofactor;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.TwoFactor;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.provider.Aliases;
import dev.tendril.auth.internal.provider.Spelling;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.store.Shelf;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.internal.throttle.LoginThrottle;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The second factors of one provider. They are always read from the store, never from a cache. */
public final class SecondFactors implements TwoFactor {

    public static final String WRONG_CODE = "The code is wrong, or has been used.";

    private static final Log logger = LogFactory.getLog(SecondFactors.class);
    private static final Duration CONFIRM_WITHIN = Duration.ofMinutes(15);
    private static final int RECOVERY_CODES = 8;
    private static final int RECOVERY_BYTES = 15;
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}-]");

    private final AtomicBoolean warned = new AtomicBoolean();
    private final Users users;
    private final Aliases aliases;
    private final Shelf<StoredFactor> shelf;
    private final Totp totp;
    private final LoginThrottle throttle;
    private final Events events;
    private final Clock clock;

    public SecondFactors(
            Users users,
            Aliases aliases,
            Shelf<StoredFactor> shelf,
            Totp totp,
            LoginThrottle throttle,
            Events events,
            Clock clock) {
        this.users = users;
        this.aliases = aliases;
        this.shelf = shelf;
        this.totp = totp;
        this.throttle = throttle;
        this.events = events;
        this.clock = clock;
    }

    public static AppException wrongCode() {
        return new UnprocessableContentException(WRONG_CODE, Map.of("code", List.of(WRONG_CODE))).code("invalid_code");
    }

    @Override
    public Enrollment enroll(Object userId) {
        AuthUser user = users.current(userId.toString())
                .orElseThrow(() -> new NotFoundException("There is no such user."))
                .user();
        String owner = users.owner(user.id());
        String id = id(user.id().toString());
        byte[] secret = totp.newSecret();
        StoredFactor factor = new StoredFactor(
                id, owner, totp.seal(secret, owner), 0, List.of(), clock.millis() + CONFIRM_WITHIN.toMillis());
        aliases.noteFactor(user.id().toString());
        if (isEnabledFor(user.id().toString()) || !shelf.put(factor, old -> !old.confirmed())) {
            throw new ConflictException("Two-factor authentication is already on. Switch it off first.")
                    .code("two_factor_enabled");
        }
        Object label = users.provider().fields().stream()
                .map(user::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(user.id());
        return totp.enrollment(secret, label.toString());
    }

    @Override
    public List<String> confirm(Object userId, String code) {
        String key = holderOrSelf(users.key(userId));
        List<String> codes = newRecoveryCodes();
        boolean right = guess(
                key,
                factor -> factor.confirmed()
                        ? Optional.empty()
                        : totp.spend(factor, tidy(code))
                                .map(spent -> new StoredFactor(
                                        spent.id(),
                                        spent.owner(),
                                        spent.sealed(),
                                        spent.lastStep(),
                                        hashes(codes),
                                        0)));
        if (!right) {
            throw wrongCode();
        }
        aliases.noteHash(key);
        events.publish(AuthEvent.Type.CREDENTIAL_CHANGE, "two_factor_enabled", key, null);
        return codes;
    }

    @Override
    public boolean isEnabled(Object userId) {
        return isEnabledFor(users.likelyKey(userId));
    }

    /** The same, for a key that came from the provider. */
    public boolean isEnabledFor(String key) {
        return holder(key).isPresent();
    }

    /** The key that this account's factor is stored under, which may be another of its logins. */
    private Optional<String> holder(String key) {
        aliases.catchUp(this::listEarlierFactors);
        Optional<String> holder = hasOwn(key)
                ? Optional.of(key)
                : aliases.withFactor(key, this::hasOwn).or(() -> inherit(key));
        holder.ifPresent(aliases::noteHash);
        return holder;
    }

    /** Takes over the factor of a login that this account has given up, as someone else may be given that next. */
    private Optional<String> inherit(String key) {
        return aliases.formerKey(key)
                .flatMap(former -> shelf.current(id(former))
                        .filter(StoredFactor::confirmed)
                        .map(factor -> {
                            if (Transactions.isReadOnly()) {
                                return former;
                            }
                            move(factor, former, key);
                            return key;
                        }));
    }

    void keepThrough(String key, Runnable newHash) {
        Optional<String> holder;
        try {
            holder = aliases.echoes(key) ? holder(key) : Optional.empty();
        } catch (ForbiddenException ambiguous) {
            holder = Optional.empty();
        }
        newHash.run();
        holder.ifPresent(aliases::noteHash);
    }

    private String holderOrSelf(String key) {
        return holder(key).orElse(key);
    }

    private boolean hasOwn(String key) {
        return shelf.current(id(key)).filter(StoredFactor::confirmed).isPresent();
    }

    /** Moves each factor that was stored under an echo to its key, and lists it. Says whether the store could name them. */
    private boolean listEarlierFactors() {
        String prefix = users.owner("");
        Optional<List<String>> owners = shelf.owners(prefix);
        for (String owner : owners.orElse(List.of())) {
            String stored = owner.substring(prefix.length());
            String key = stored.equals(Spelling.plainest(stored)) ? stored : users.likelyKey(stored);
            adopt(stored, key);
            aliases.noteFactor(Spelling.plainest(stored).equals(Spelling.plainest(key)) ? key : stored);
        }
        if (owners.isEmpty() && warned.compareAndSet(false, true)) {
            logger.warn(
                    "The AuthStore cannot list owners, so a second factor that an earlier release stored under an echoed"
                            + " login holds only for that spelling until it signs in. Override AuthStore.owners.");
        }
        return owners.isPresent();
    }

    /**
     * Takes over a factor that was stored under another spelling of the key, as it was while a service's echo of what was
     * typed counted as the key. Says whether there was one.
     */
    boolean adopt(String typed, String key) {
        if (typed.equals(key) || !Spelling.plainest(typed).equals(Spelling.plainest(key))) {
            return false;
        }
        Optional<StoredFactor> old = shelf.current(id(typed))
                .filter(StoredFactor::confirmed)
                .filter(factor -> users.likelyKey(typed).equals(key));
        old.ifPresent(factor -> move(factor, typed, key));
        return old.isPresent();
    }

    private void move(StoredFactor factor, String from, String to) {
        String owner = users.owner(to);
        shelf.put(
                new StoredFactor(id(to), owner, totp.reseal(factor, owner), factor.lastStep(), factor.recovery(), 0),
                existing -> !existing.confirmed());
        aliases.noteFactor(to);
        if (!Transactions.isReadOnly()) {
            lapse(from);
        }
    }

    @Override
    public List<String> renewRecoveryCodes(Object userId) {
        String key = holderOrSelf(users.key(userId));
        List<String> codes = newRecoveryCodes();
        if (shelf.update(
                        id(key),
                        factor ->
                                Optional.of(factor.withRecovery(hashes(codes))).filter(StoredFactor::confirmed))
                .isEmpty()) {
            throw new ConflictException("Two-factor authentication is off.").code("two_factor_disabled");
        }
        events.publish(AuthEvent.Type.CREDENTIAL_CHANGE, "recovery_codes_renewed", key, null);
        return codes;
    }

    @Override
    public void disable(Object userId) {
        String key = holderOrSelf(users.key(userId));
        lapse(key)
                .ifPresent(
                        lapsed -> events.publish(AuthEvent.Type.CREDENTIAL_CHANGE, "two_factor_disabled", key, null));
    }

    /** An update and not a removal, which would stand even if the caller's transaction rolled back. */
    private Optional<StoredFactor> lapse(String key) {
        aliases.forgetFactor(key);
        return shelf.update(
                id(key), factor -> Optional.of(new StoredFactor(factor.id(), factor.owner(), "", 0, List.of(), 1)));
    }

    /** Uses up a code or a recovery code. Of several requests with the same one, only one succeeds. */
    public boolean spend(String key, String typed) {
        String code = tidy(typed);
        String hash = Hashes.of(code);
        return guess(holderOrSelf(key), factor -> {
            if (!factor.confirmed()) {
                return Optional.empty();
            }
            List<String> left = factor.recovery().stream()
                    .filter(each -> !Hashes.same(hash, each))
                    .toList();
            return left.size() < factor.recovery().size()
                    ? Optional.of(factor.withRecovery(left))
                    : totp.spend(factor, code);
        });
    }

    private boolean guess(String key, Function<StoredFactor, Optional<StoredFactor>> spend) {
        // The store is asked outside the throttle, so that nobody waits for a connection while others wait for their
        // turn.
        Optional<StoredFactor> factor = shelf.current(id(key));
        boolean right = throttle.code(
                        users.subject(":" + key),
                        limit -> events.publish(AuthEvent.Type.LOCKOUT, limit, key, null),
                        () -> factor.flatMap(spend).isPresent())
                && (factor.filter(StoredFactor::confirmed).isPresent()
                        ? shelf.spend(id(key), spend, (before, after) -> later -> later.withoutUsed(before, after))
                        : shelf.update(id(key), spend).isPresent());
        if (!right) {
            events.publish(AuthEvent.Type.FAILURE, "bad_code", key, null);
        }
        return right;
    }

    private String id(String key) {
        return Hashes.of("totp " + users.owner(key));
    }

    /** Each has 120 bits, which is enough to store it as a plain hash. */
    private static List<String> newRecoveryCodes() {
        return Stream.generate(() -> Totp.base32(OpaqueToken.random(RECOVERY_BYTES))
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("(.{6})(?=.)", "$1-"))
                .limit(RECOVERY_CODES)
                .toList();
    }

    private static List<String> hashes(List<String> codes) {
        return codes.stream().map(SecondFactors::tidy).map(Hashes::of).toList();
    }

    private static String tidy(String code) {
        return SEPARATORS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
