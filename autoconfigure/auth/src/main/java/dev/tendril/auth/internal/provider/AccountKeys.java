package dev.tendril.auth.internal.provider;

import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * Finds the key of what a {@code UserDetailsService} returned. Its {@code getUsername()} may echo what was typed, or be a
 * handle that users choose. So the key is the first name that is shown to load this very account.
 *
 * @param hashesCount false where a directory has the passwords, so that a hash may be one filler for all users
 */
record AccountKeys(Function<String, Optional<UserDetails>> service, boolean hashesCount) {

    /** Only a salt makes a hash one account's own. */
    private static final Pattern SALTED = Pattern.compile(
            "(?!\\{noop})(\\{[^}]+})?(\\$\\w+\\$.{30,}|\\p{XDigit}{80}|\\p{XDigit}{96}|\\{(SSHA|[\\w+/]{43}=)}.{20,})|\\{(pbkdf2|SSHA)[^}]*}.{20,}");

    private static final Pattern VOWEL = Pattern.compile("[aeiou]");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int PROBES = 24;

    /** Fewer letters have so few cases that one person could register most of them. These have 1,024. */
    private static final int MIN_LETTERS = 10;

    private static final int MAX_DRAWS = 200;

    /** Nothing if another name loads what may or may not be this account. Sharing its key and having two are both unsafe. */
    Optional<String> of(String asked, UserDetails details) {
        String username = details.getUsername();
        boolean echoed = username.equals(asked);
        Stream<String> plainer = Stream.of(Spelling.plainest(asked), asked.toLowerCase(Locale.ROOT))
                .takeWhile(plain -> !plain.equals(asked));
        for (String name : Stream.concat(echoed ? Stream.empty() : Stream.of(username), plainer)
                .distinct()
                .toList()) {
            // Only a service that echoes another spelling too has no spelling of its own.
            Sameness sameness = service.apply(name)
                    .filter(other -> other.getUsername().equals(name) || !(echoed || name.equals(username)))
                    .map(other -> compare(asked, details, name, other))
                    .orElse(Sameness.OTHER);
            if (sameness != Sameness.OTHER) {
                return sameness == Sameness.SAME ? Optional.of(name) : Optional.empty();
            }
        }
        return Optional.of(asked);
    }

    private Sameness compare(String asked, UserDetails details, String name, UserDetails other) {
        if (!looksAlike(details, other)) {
            return Sameness.OTHER;
        }
        String hash = details.getPassword();
        if (Objects.equals(hash, other.getPassword())) {
            if (hashesCount && isSalted(hash)) {
                return Sameness.SAME;
            }
        } else if (service.apply(asked)
                .filter(again -> Objects.equals(again.getPassword(), hash))
                .isPresent()) {
            // The hashes differ, and not because the service hashes anew on each call.
            return Sameness.OTHER;
        }
        return bySpelling(asked, name, other);
    }

    /** Two spellings are one account if the service also takes others that nobody could have known to register. */
    private Sameness bySpelling(String asked, String name, UserDetails other) {
        String lower = asked.toLowerCase(Locale.ROOT);
        if (lower.equals(name.toLowerCase(Locale.ROOT))) {
            List<String> probes = Stream.generate(() -> inRandomCase(lower))
                    .limit(MAX_DRAWS)
                    .filter(probe -> !probe.equals(asked) && !probe.equals(name))
                    .distinct()
                    .limit(PROBES)
                    .toList();
            if (!probes.stream().allMatch(probe -> loads(probe, other))) {
                return Sameness.OTHER;
            }
            return lower.codePoints().filter(AccountKeys::hasCapital).count() < MIN_LETTERS
                    ? Sameness.UNKNOWN
                    : Sameness.SAME;
        }
        boolean accented = Normalizer.normalize(lower, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .equals(name);
        String probe = Normalizer.normalize(VOWEL.matcher(name).replaceFirst("$0\u0302"), Normalizer.Form.NFC);
        return accented && !loads(probe, other) ? Sameness.OTHER : Sameness.UNKNOWN;
    }

    private boolean loads(String name, UserDetails expected) {
        return service.apply(name).filter(found -> looksAlike(found, expected)).isPresent();
    }

    private static boolean looksAlike(UserDetails one, UserDetails other) {
        return AuthorityUtils.authorityListToSet(one.getAuthorities())
                        .equals(AuthorityUtils.authorityListToSet(other.getAuthorities()))
                && Spelling.plainest(one.getUsername()).equals(Spelling.plainest(other.getUsername()));
    }

    static boolean isSalted(@Nullable String hash) {
        return hash != null && SALTED.matcher(hash).matches();
    }

    private static String inRandomCase(String lower) {
        return lower.codePoints()
                .map(letter -> hasCapital(letter) && RANDOM.nextBoolean() ? Character.toUpperCase(letter) : letter)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    private static boolean hasCapital(int letter) {
        int capital = Character.toUpperCase(letter);
        return capital != letter && Character.toLowerCase(capital) == letter;
    }

    private enum Sameness {
        SAME,
        OTHER,
        UNKNOWN
    }
}
