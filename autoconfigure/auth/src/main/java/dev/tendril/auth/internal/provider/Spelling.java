package dev.tendril.auth.internal.provider;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One spelling for all the names that a lenient lookup takes as the same. */
public final class Spelling {

    private static final Pattern IGNORED = Pattern.compile("[\\p{M}\\p{Cf}]");

    /** Letters that Unicode does not take apart, but that databases' collations do. */
    private static final Map<String, String> LETTERS =
            Map.of("ø", "o", "đ", "d", "ð", "d", "ł", "l", "ħ", "h", "æ", "ae", "œ", "oe", "ß", "ss");

    private Spelling() {}

    /** In lower case, with no accents, no invisible characters and single spaces. */
    public static String plainest(String name) {
        String bare = IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("");
        return bare.toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .strip()
                .replaceAll("\\s+", " ")
                .codePoints()
                .mapToObj(Character::toString)
                .map(letter -> LETTERS.getOrDefault(letter, letter))
                .collect(Collectors.joining());
    }
}
