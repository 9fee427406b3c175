package dev.tendril.core;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the names of fields, columns, headers and log keys whose values are secret. Logs, old input and a user's
 * attributes all go by it. Letter case and punctuation do not count.
 */
public final class SecretNames {

    /** Secret wherever they stand in a name. */
    private static final Pattern PARTS =
            Pattern.compile("passw|passphrase|passcode|secret|token|csrf|xsrf|authorization|cookie|sessionid"
                    + "|apikey|privatekey|cardnumber|creditcard|(recovery|backup|security|twofactor)code");

    /** Too short to look for inside other words: "shipping" has a "pin". */
    private static final Set<String> WORDS = Set.of("pass", "pwd", "pw", "pin", "otp", "totp", "cvv", "cvc", "ssn");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private final List<String> more;

    private SecretNames(List<String> more) {
        this.more = more;
    }

    /** The built-in names, and any name that contains one of these parts. */
    public static SecretNames with(Collection<String> parts) {
        return new SecretNames(parts.stream()
                .map(SecretNames::plain)
                .filter(part -> !part.isEmpty())
                .toList());
    }

    /** Whether a value under this name is secret, as under {@code newPassword}, {@code X-Api-Key} or {@code card_cvv}. */
    public boolean matches(String name) {
        String plain = plain(name);
        return PARTS.matcher(plain).find()
                || more.stream().anyMatch(plain::contains)
                || WORD_BREAK.splitAsStream(name).anyMatch(word -> WORDS.contains(word.toLowerCase(Locale.ROOT)));
    }

    private static String plain(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
