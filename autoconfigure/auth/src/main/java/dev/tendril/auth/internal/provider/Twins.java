package dev.tendril.auth.internal.provider;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * Asks a {@code UserDetailsService} which of some logins load the same account as another. The hashes are compared as they are
 * now, so a new password or a rehash hides nothing.
 */
record Twins(Function<String, Optional<UserDetails>> service, boolean hashesCount) {

    /** Anything else is a filler, such as {@code N/A}. */
    private static final Pattern HASH = Pattern.compile("\\{[^}]+}.+|.{20,}");

    /** Whether the service takes a login in another letter case, and gives that back as the user's name. */
    boolean echoes(String login) {
        String upper = login.toUpperCase(Locale.ROOT);
        String probe = upper.equals(login) ? login.toLowerCase(Locale.ROOT) : upper;
        return !probe.equals(login)
                && service.apply(probe)
                        .filter(found -> found.getUsername().equals(probe))
                        .isPresent();
    }

    boolean isGone(String login) {
        return service.apply(login).isEmpty();
    }

    /** The hash that a login loads, if that is one account's own and the same on each call. */
    Optional<String> saltedHash(String login) {
        return look(login)
                .filter(own -> hashesCount
                        && AccountKeys.isSalted(own.hash())
                        && look(login).equals(Optional.of(own)))
                .map(Look::hash);
    }

    Found among(String key, List<String> others) {
        Found found = compare(key, others);
        // The password may just have been changed or rehashed. Twice in a row, the service hashes on each call.
        return found.byHash() ? found : compare(key, others);
    }

    private Found compare(String key, List<String> others) {
        Look own = look(key).orElse(null);
        if (own == null) {
            return new Found(List.of(), false);
        }
        boolean echoed = echoes(key);
        boolean caseless = key.toUpperCase(Locale.ROOT).equals(key.toLowerCase(Locale.ROOT));
        Predicate<String> echo = other -> echoed || (caseless && echoes(other));
        String hash = own.hash();
        if (hashesCount
                && hash != null
                && HASH.matcher(hash).matches()
                && look(key).equals(Optional.of(own))) {
            // Users with the same password share a hash that has no salt, so that counts only together with an echo.
            List<String> same = others.stream()
                    .filter(other ->
                            look(other).equals(Optional.of(own)) && (AccountKeys.isSalted(hash) || echo.test(other)))
                    .toList();
            if (look(key).equals(Optional.of(own))) {
                return new Found(same, true);
            }
        }
        return new Found(
                others.stream()
                        .filter(other -> echo.test(other)
                                && look(other)
                                        .filter(each -> each.rights().equals(own.rights()))
                                        .isPresent())
                        .toList(),
                false);
    }

    private Optional<Look> look(String login) {
        return service.apply(login)
                .map(user -> new Look(user.getPassword(), AuthorityUtils.authorityListToSet(user.getAuthorities())));
    }

    /** @param byHash whether a hash shows that these are the same account; otherwise they only may be */
    record Found(List<String> logins, boolean byHash) {}

    private record Look(@Nullable String hash, Set<String> rights) {}
}
