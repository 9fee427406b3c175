package dev.tendril.logging.internal;

import static dev.tendril.logging.internal.Redactor.HIDDEN;

import dev.tendril.core.SecretNames;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds secrets inside text, by their form or by the key before them. */
record SecretText(SecretNames names) {

    /** Where a word may begin: also after a percent escape, which ends in a letter or a digit. */
    private static final String START = "(?:(?<![\\w-])|(?<=%\\p{XDigit}{2}))";

    /** The guards' tokens, a JWT, a signed link's signature, and what follows a scheme. */
    private static final Pattern CREDENTIAL = Pattern.compile("t(?:at|rt|rm|ak)\\d_[\\w-]{20,}+"
            + "|(?=eyJ)" + START + "[\\w-]{11,}+\\.[\\w-]++\\.[\\w-]*+"
            + "|(?=1\\.)" + START + "1\\.\\p{XDigit}{64}(?!\\w)"
            // A plain word, as in "Basic authentication", is none.
            + "|(?<=\\b(?:[Bb]earer|Basic)(?: |%20))(?![A-Z]?[a-z]++(?![\\w=+/~-]|\\.\\w))[\\w.~+/-]{8,}+=*+");

    private static final Pattern URL_PASSWORD = Pattern.compile("(://[^\\s:/?#\"]*+:)[^\\s/?#\"]+@");

    /** The second group is there after a JSON member's name, whose quote is escaped where that JSON is itself in a string. */
    private static final Pattern KEY =
            Pattern.compile("(?<![\\w.%\\[\\]-])([\\w.%\\[\\]-]{1,128}+)(?:=|: ?(?=\")|(\\\\*+\" ?: ?))");

    private static final Pattern ESCAPE = Pattern.compile("%([0-7]\\p{XDigit})");

    String hide(String given) {
        String text = CREDENTIAL.matcher(given).replaceAll(HIDDEN);
        if (text.contains("://")) {
            text = URL_PASSWORD.matcher(text).replaceAll("$1" + HIDDEN + "@");
        }
        if (text.indexOf('=') < 0 && text.indexOf('"') < 0) {
            return text;
        }
        StringBuilder clean = new StringBuilder();
        Matcher key = KEY.matcher(text);
        int from = 0;
        while (key.find()) {
            if (key.start() >= from && names.matches(unescaped(key.group(1)))) {
                clean.append(text, from, key.end()).append(HIDDEN);
                from = key.group(2) == null ? endOfValue(text, key.end()) : endOfJson(text, key.end());
            }
        }
        return clean.append(text, from, text.length()).toString();
    }

    private static String unescaped(String key) {
        return ESCAPE.matcher(key)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    private static int endOfValue(String text, int start) {
        if (text.startsWith("\"", start) || text.startsWith("'", start)) {
            return endOfString(text, start, 0);
        }
        int end = start;
        while (end < text.length() && text.charAt(end) != '&' && !Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static int endOfJson(String text, int start) {
        int depth = 0;
        int backslashes = 0;
        int at = start;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (depth == 0 && ",]}".indexOf(c) >= 0) {
                return at;
            }
            depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            at = c == '"' ? endOfString(text, at, backslashes) : at + 1;
            if (depth == 0 && "\"]}".indexOf(c) >= 0) {
                return at;
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        return at;
    }

    /** The closing quote is escaped just as deeply as the opening one, which has that many backslashes. */
    private static int endOfString(String text, int opening, int escapes) {
        int backslashes = 0;
        for (int at = opening + 1; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == text.charAt(opening) && backslashes % (2 * escapes + 2) == escapes) {
                return at + 1;
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        return text.length();
    }
}
