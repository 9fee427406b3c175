package dev.tendril.auth.internal.flow.password;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What bcrypt can and cannot do. */
final class Bcrypt {

    static final String PREFIX = "{bcrypt}";

    private static final Pattern HASH = Pattern.compile("(?:\\{[^}]*})?\\$2[aby]?\\$(\\d\\d)\\$[./0-9A-Za-z]{53}");
    private static final int MAX_BYTES = 72;

    private Bcrypt() {}

    /** The cost of a bcrypt hash, with or without a prefix. Nothing for any other text. */
    static Optional<Integer> cost(String hash) {
        Matcher parts = HASH.matcher(hash);
        return parts.matches() ? Optional.of(Integer.valueOf(parts.group(1))) : Optional.empty();
    }

    /** Whether every byte counts. Bcrypt reads 72, and repeats a shorter password with a NUL in between. */
    static boolean takesWhole(CharSequence password) {
        String text = password.toString();
        return text.getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES && text.indexOf('\0') < 0;
    }

    /** Whether a match would prove only a part of the password. */
    static boolean wouldTruncate(CharSequence password, String hash) {
        return !takesWhole(password) && cost(hash).isPresent();
    }
}
