package dev.tendril.auth.internal.provider;

import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.store.Shelf;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.ForbiddenException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.ConcurrentLruCache;

/**
 * The other keys of one account. A {@code UserDetailsService} that finds a user by name or address, and echoes which it was asked
 * for, gives them two. So the keys that have a factor or a login are listed by their form, and a key is compared with those of
 * the other forms. Where all keys have one form, there are none. Other providers state their keys, and nothing is listed for them.
 */
public final class Aliases {

    private static final Log logger = LogFactory.getLog(Aliases.class);
    private static final String FACTORS = "factors";
    private static final String LOGINS = "logins";
    private static final String FIX =
            " Return the stored user name from loadUserByUsername, or declare a UserProvider.";
    private static final int MAX_COMPARED_WITHOUT_ECHO = 1000;

    /** Longer than a transaction that lists a key, or the difference between two nodes' clocks. */
    private static final long SLACK = Duration.ofHours(1).toMillis();

    private final Users users;
    private final Shelf<StoredName> shelf;
    private final Clock clock;
    private final AtomicBoolean warned = new AtomicBoolean();

    /** For each key, the time up to which all that were listed with a factor are known to be other accounts. */
    private final ConcurrentLruCache<String, AtomicLong> toldApart =
            new ConcurrentLruCache<>(50_000, subject -> new AtomicLong(Long.MIN_VALUE));

    public Aliases(Users users, Shelf<StoredName> shelf, Clock clock) {
        this.users = users;
        this.shelf = shelf;
        this.clock = clock;
    }

    public void noteFactor(String key) {
        note(FACTORS, key, 0);
    }

    /** An update and not a removal, so that it rolls back together with the end of the factor. */
    public void forgetFactor(String key) {
        twins().ifPresent(any -> shelf.update(
                id(FACTORS, key),
                name -> Optional.of(new StoredName(name.id(), name.owner(), key, name.listedAt(), 1))));
    }

    /** Whether the provider gives back the login that it was asked for. */
    public boolean echoes(String key) {
        return twins().filter(twins -> users.ask(() -> twins.echoes(key))).isPresent();
    }

    /** Notes the password hash of a key that has a factor. After a new address, nothing else leads from the account to that key. */
    public void noteHash(String key) {
        hashId(key).ifPresent(id -> {
            Optional<StoredName> noted = shelf.current(id);
            boolean due = noted.map(old -> !old.user().equals(key) && !Transactions.isReadOnly())
                    .orElse(true);
            if (due && echoes(key)) {
                shelf.put(new StoredName(id, users.storedName() + ":hashes", key, clock.millis(), 0), old -> true);
            }
        });
    }

    /** A key that had a factor and this account's hash, and now loads nobody. */
    public Optional<String> formerKey(String key) {
        return hashId(key)
                .flatMap(shelf::current)
                .map(StoredName::user)
                .filter(former -> users.ask(() -> twins().orElseThrow().isGone(former)));
    }

    private Optional<String> hashId(String key) {
        return twins().flatMap(twins -> users.ask(() -> twins.saltedHash(key)))
                .map(hash -> Hashes.of("name hash " + users.storedName() + " " + hash));
    }

    /** Lists a key for as long as its new login can last. */
    public void noteLogin(String key, long until) {
        note(LOGINS, key, until);
    }

    /** Lists the factors from before there were lists, unless that has been done. The work says whether it could. */
    public void catchUp(BooleanSupplier work) {
        String id = id("caught up", "");
        if (twins().isPresent() && shelf.current(id).isEmpty() && work.getAsBoolean()) {
            shelf.add(new StoredName(id, users.storedName() + ":caught-up", "", clock.millis(), 0));
        }
    }

    /**
     * Another key of this account that has a second factor.
     *
     * @throws ForbiddenException if one may be this account's, and nothing shows whether it is
     */
    public Optional<String> withFactor(String key, Predicate<String> hasFactor) {
        Twins twins = twins().orElse(null);
        long now = clock.millis();
        List<StoredName> listed = twins == null ? List.of() : otherForms(FACTORS, key);
        if (twins == null || listed.isEmpty()) {
            return Optional.empty();
        }
        // With the hash, since a key may pass to another account, and tenants may be unseen.
        String hash = users.current(key).map(Account::passwordHash).orElse("");
        AtomicLong known = toldApart.get(Hashes.of(users.subject(":" + key) + " " + hash));
        List<String> unknown = listed.stream()
                .filter(name -> name.listedAt() >= known.get())
                .map(StoredName::user)
                .toList();
        if (unknown.isEmpty()) {
            return Optional.empty();
        }
        Twins.Found found = users.ask(() -> twins.among(key, unknown));
        if (found.logins().isEmpty()) {
            known.set(now - SLACK);
        }
        List<String> holders =
                found.logins().stream().filter(hasFactor).limit(2).toList();
        if (!holders.isEmpty()) {
            warn("gives back the login that it was asked for, so one account may have several keys.");
            // Of two, one may be that of somebody who has taken this account's password for their own.
            if (!found.byHash() || holders.size() > 1) {
                throw new ForbiddenException(
                                "Sign in with the name or address under which two-factor authentication was set up.")
                        .code("ambiguous_login");
            }
        }
        return holders.stream().findFirst();
    }

    /** The other keys of this account that may have logins. */
    public List<String> withLogins(String key) {
        Twins twins = twins().orElse(null);
        if (twins == null) {
            return List.of();
        }
        List<String> others =
                otherForms(LOGINS, key).stream().map(StoredName::user).toList();
        if (others.size() > MAX_COMPARED_WITHOUT_ECHO && !users.ask(() -> twins.echoes(key))) {
            warn("has too many users signed in to check whether one of them is there under two logins.");
            return List.of();
        }
        Twins.Found found =
                others.isEmpty() ? new Twins.Found(others, true) : users.ask(() -> twins.among(key, others));
        if (!found.byHash() && !found.logins().isEmpty()) {
            warn("echoes logins and has no lasting hashes, so ending a user's logins misses those under another name.");
        }
        return found.byHash() ? found.logins() : List.of();
    }

    private void note(String list, String key, long until) {
        if (twins().isPresent()) {
            // The slack spares most logins a write.
            StoredName name = new StoredName(
                    id(list, key), owner(list, Form.of(key)), key, clock.millis(), until == 0 ? 0 : until + SLACK);
            if (Transactions.isReadOnly()) {
                shelf.add(name);
            } else {
                shelf.put(name, old -> old.expiresAt() < until);
            }
        }
    }

    private List<StoredName> otherForms(String list, String key) {
        return Stream.of(Form.values())
                .filter(form -> form != Form.of(key))
                .flatMap(form -> shelf.list(owner(list, form)).stream())
                .toList();
    }

    private Optional<Twins> twins() {
        return users.provider() instanceof UserDetailsProvider service
                ? Optional.of(service.twins())
                : Optional.empty();
    }

    private String id(String list, String key) {
        return Hashes.of("name " + list + " " + users.owner(key));
    }

    private String owner(String list, Form form) {
        return users.storedName() + ":" + list + ":" + form;
    }

    private void warn(String problem) {
        if (warned.compareAndSet(false, true)) {
            logger.warn("The UserDetailsService of '" + users.name() + "' " + problem + FIX);
        }
    }

    /** The constants' names are stored. */
    private enum Form {
        ADDRESS,
        NUMBER,
        NAME;

        private static final Pattern DIGITS = Pattern.compile("[-+()\\d ]+");

        static Form of(String key) {
            return key.contains("@") ? ADDRESS : DIGITS.matcher(key).matches() ? NUMBER : NAME;
        }
    }
}
