package dev.tendril.wire.internal.checks;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.Suggestion;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.html.Tags;
import dev.tendril.wire.internal.state.ObjectType;
import dev.tendril.wire.internal.state.StateType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.util.HtmlUtils;

/** Checks the first name in each {@code wire:} attribute of rendered markup. */
record DirectiveNames(ComponentType type, Set<String> actions) {

    private static final String PREFIX = "wire:";
    private static final Pattern FIRST_NAME =
            Pattern.compile("[\\s!(]*+([\\p{L}_$][\\p{L}\\p{N}_$]*+)(.*)", Pattern.DOTALL);
    private static final Pattern SETTER = Pattern.compile("\\s*\\(\\s*['\"]([\\p{L}\\p{N}_.]+)['\"]");
    private static final Pattern ARGUMENTS = Pattern.compile("\\(.*\\)", Pattern.DOTALL);
    private static final Set<String> BINDINGS = Set.of("model", "show", "text");
    /** Other names belong to the directives that hold no expression, or to those that the app has defined. */
    private static final Pattern CALLS = Pattern.compile(
            "init|poll|(dbl|aux)?click|submit|reset|input|change|blur|focus(in|out)?|select|search|toggle|close|cancel|paste|copy|cut"
                    + "|contextmenu|scroll(end)?|wheel|load|drop|drag\\w*|key\\w+|mouse\\w+|pointer\\w+|touch\\w+");
    /** The members of {@code $wire} that also answer without their dollar sign, and so hide an action. */
    private static final Set<String> MEMBERS = Set.of(
            "id el on js get set call hook commit watch entangle dispatch dispatchTo dispatchSelf upload uploadMultiple removeUpload cancelUpload"
                    .split(" ", -1));

    void check(String html) {
        Tags tags = new Tags(html);
        while (tags.next()) {
            if (!tags.mentions(PREFIX)) {
                continue;
            }
            Map<String, String> attributes = tags.attributes();
            if (attributes.containsKey("wire:id")) {
                tags.close();
                continue;
            }
            attributes.forEach((name, value) -> {
                if (name.startsWith(PREFIX)) {
                    check(name, HtmlUtils.htmlUnescape(value));
                }
            });
        }
    }

    private void check(String attribute, String expression) {
        String directive = attribute.substring(PREFIX.length()).split("\\.", 2)[0];
        Matcher first = FIRST_NAME.matcher(expression);
        if (!first.matches()) {
            return;
        }
        String name = first.group(1);
        Matcher setter = SETTER.matcher(first.group(2));
        if ((name.equals("$set") || name.equals("$toggle")) && setter.lookingAt()) {
            checkPath(attribute, setter.group(1));
        } else if (directive.equals("target")) {
            Arrays.stream(ARGUMENTS.matcher(expression).replaceAll("").split(",", -1))
                    .map(String::strip)
                    .filter(target -> !target.isEmpty() && !target.matches("[$_].*") && !actions.contains(target))
                    .forEach(target -> checkTarget(attribute, target));
        } else if (!name.startsWith("$") && BINDINGS.contains(directive)) {
            checkPath(attribute, directive.equals("model") ? expression.strip() : name);
        } else if (!name.startsWith("$") && CALLS.matcher(directive).matches()) {
            checkCall(attribute, name, first.group(2).strip());
        }
    }

    private void checkTarget(String attribute, String target) {
        if (type.state().slot(target.split("\\.", 2)[0]) == null) {
            List<String> known = Stream.concat(actions.stream(), type.state().properties().keySet().stream())
                    .toList();
            throw type.mistake(
                    "has no action or property '" + target + "', which " + attribute + " names.",
                    Suggestion.of(target, known));
        }
    }

    private void checkCall(String attribute, String name, String rest) {
        boolean property = type.state().slot(name) != null;
        boolean called = rest.isEmpty() || rest.startsWith("(");
        if (actions.contains(name) && called && (property || MEMBERS.contains(name))) {
            throw type.mistake(
                    "has an action '" + name + "' that a property or a member of $wire hides from " + attribute + ".",
                    "Rename the action.");
        }
        if (!actions.contains(name) && !MEMBERS.contains(name) && (called || !property)) {
            throw type.mistake(
                    "has no action '" + name + "', which " + attribute + " names.",
                    Suggestion.of(name, actions) + " An action is a method marked @Action.");
        }
    }

    private void checkPath(String attribute, String path) {
        StateType at = type.state();
        for (String key : path.split("\\.", -1)) {
            StateType.Slot slot = at.slot(key);
            if (slot == null) {
                Set<String> known =
                        at instanceof ObjectType object ? object.properties().keySet() : Set.of();
                throw type.mistake(
                        "has no property " + Refusal.quote(path) + ", which " + attribute + " names.",
                        Suggestion.of(key, known) + " A property is a public field.");
            }
            if (Map.class.isAssignableFrom(slot.type().javaType())) {
                return;
            }
            at = slot.type();
        }
    }
}
