package dev.tendril.validation.internal.rules;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.internal.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code required|inList:a,'b, c'|regex:/x|y/i}. */
public final class RuleStrings {

    private static final Pattern DELIMITED = Pattern.compile("/(.*?)(?<!\\\\)/([imsux]*)\\s*(?=\\||$)", Pattern.DOTALL);

    private final String text;
    private int position;

    private RuleStrings(String text) {
        this.text = text;
    }

    public static List<Step> parse(String text) {
        RuleStrings reader = new RuleStrings(text);
        List<Step> steps = new ArrayList<>();
        for (; reader.position < text.length(); reader.position++) {
            String name = reader.until(":|");
            if (!name.isEmpty() || reader.at(':')) {
                steps.add(BuiltInRules.step(name, reader.arguments(name)));
            }
        }
        return steps;
    }

    private List<String> arguments(String name) {
        if (at(':') && Step.key(name).equals("regex")) {
            position++;
            return List.of(pattern());
        }
        List<String> arguments = new ArrayList<>();
        while (at(':') || at(',')) {
            position++;
            skipSpaces();
            arguments.add(at('\'') || at('"') ? quoted() : until(",|"));
        }
        return arguments;
    }

    private String quoted() {
        int close = text.indexOf(text.charAt(position), position + 1);
        String value = close < 0 ? "" : text.substring(position + 1, close);
        position = close + 1;
        if (close < 0 || !until(",|").isEmpty()) {
            throw new InvalidRuleException("A quoted argument in '" + text + "' does not end where it should.");
        }
        return value;
    }

    /** A pattern between slashes, or else one that ends at the first bar outside brackets. */
    private String pattern() {
        skipSpaces();
        Matcher delimited = DELIMITED.matcher(text).region(position, text.length());
        if (delimited.lookingAt()) {
            position = delimited.end();
            return (delimited.group(2).isEmpty() ? "" : "(?u" + delimited.group(2) + ")") + delimited.group(1);
        }
        int start = position;
        int depth = 0;
        boolean inClass = false;
        for (; position < text.length() && (depth > 0 || inClass || !at('|')); position++) {
            if (at('\\')) {
                position++;
            } else if (at('[') || at(']')) {
                inClass = at('[');
            } else if (!inClass && (at('(') || at(')'))) {
                depth += at('(') ? 1 : -1;
            }
        }
        return text.substring(start, Math.min(position, text.length())).strip();
    }

    private String until(String stops) {
        int start = position;
        while (position < text.length() && stops.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(start, position).strip();
    }

    private void skipSpaces() {
        while (at(' ')) {
            position++;
        }
    }

    private boolean at(char c) {
        return position < text.length() && text.charAt(position) == c;
    }
}
