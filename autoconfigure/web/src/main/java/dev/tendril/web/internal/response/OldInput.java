package dev.tendril.web.internal.response;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Picks the parameters that may be kept in a session and shown in a form again. */
public final class OldInput {

    private static final int MAX_CHARACTERS = 256 * 1024;
    private static final Pattern SECRET_PART = Pattern.compile(
            "passw|passphrase|passcode|secret|token|csrf|apikey|privatekey|cardnumber|creditcard|(recovery|backup|security|twofactor)code");
    private static final Set<String> SECRET_WORDS =
            Set.of("pass", "pwd", "pw", "pin", "otp", "totp", "cvv", "cvc", "ssn");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Log logger = LogFactory.getLog(OldInput.class);

    private final List<String> never;

    public OldInput(List<String> never) {
        this.never = never.stream()
                .map(OldInput::squeeze)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    public Map<String, List<String>> from(HttpServletRequest request, Set<String> except) {
        Map<String, List<String>> kept = new LinkedHashMap<>();
        long room = MAX_CHARACTERS;
        for (Map.Entry<String, String[]> field : request.getParameterMap().entrySet()) {
            if (except.contains(field.getKey()) || isSecret(field.getKey())) {
                continue;
            }
            long size = field.getKey().length()
                    + Arrays.stream(field.getValue()).mapToLong(String::length).sum();
            if (size <= room) {
                room -= size;
                kept.put(field.getKey(), new ArrayList<>(List.of(field.getValue())));
            } else {
                logger.warn("A field of " + size + " characters was left out of the old input, which holds "
                        + MAX_CHARACTERS);
            }
        }
        return kept;
    }

    private boolean isSecret(String name) {
        String squeezed = squeeze(name);
        return SECRET_PART.matcher(squeezed).find()
                || never.stream().anyMatch(squeezed::contains)
                || WORD_BREAK
                        .splitAsStream(name)
                        .anyMatch(word -> SECRET_WORDS.contains(word.toLowerCase(Locale.ROOT)));
    }

    private static String squeeze(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
}
