package dev.tendril.validation.internal.rules;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.internal.Step;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the built-in rules by name. */
public final class BuiltInRules {

    private static final Map<String, Definitions.Definition> RULES = define();
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*");

    private BuiltInRules() {}

    /** The step for a rule. One that is not built in has no check yet, as only a validator knows the beans. */
    public static Step step(String name, List<String> arguments) {
        String key = Step.key(name);
        if (key.equals("type") && arguments.size() == 1) {
            return step(arguments.get(0), List.of());
        }
        if (key.equals("max") && arguments.size() == 1 && FileRules.hasUnit(arguments.get(0))) {
            return step("fileSize", arguments);
        }
        if (!NAME.matcher(name).matches()) {
            throw new InvalidRuleException(
                    "'" + name + "' is not the name of a rule. If it belongs to a pattern, write regex:/a|b/.");
        }
        Definitions.Definition definition = RULES.get(key);
        try {
            return definition == null
                    ? new Step(name, List.copyOf(arguments), Step.Phase.CUSTOM, null)
                    : definition.step(arguments);
        } catch (IllegalArgumentException ex) {
            String written = name + (arguments.isEmpty() ? "" : ":" + String.join(",", arguments));
            throw new InvalidRuleException("The rule '" + written + "' is wrong: " + ex.getMessage() + ".", ex);
        }
    }

    /** The name under which a rule or its alias is reported. */
    public static String canonicalName(String name) {
        Definitions.Definition definition = RULES.get(Step.key(name));
        return definition == null ? name : definition.name();
    }

    public static InvalidRuleException unknown(String name, List<String> custom) {
        String hint = Stream.concat(RULES.values().stream().map(Definitions.Definition::name), custom.stream())
                .filter(known -> distance(name, known) <= 2)
                .min(Comparator.<String>comparingInt(known -> distance(name, known))
                        .thenComparing(Comparator.naturalOrder()))
                .map(known -> "Did you mean '" + known + "'?")
                .orElse("Declare a Rule bean of that name.");
        return new InvalidRuleException("There is no rule '" + name + "'. " + hint);
    }

    /** How many letters the two names do not share, which is blind to letters that changed places. */
    private static int distance(String first, String second) {
        Map<Integer, Integer> balance = new HashMap<>();
        Step.key(first).chars().forEach(letter -> balance.merge(letter, 1, Integer::sum));
        Step.key(second).chars().forEach(letter -> balance.merge(letter, -1, Integer::sum));
        return balance.values().stream().mapToInt(Math::abs).sum();
    }

    private static Map<String, Definitions.Definition> define() {
        Definitions rules = new Definitions();
        PresenceRules.define(rules);
        TypeRules.define(rules);
        FormatRules.define(rules);
        SizeRules.define(rules);
        ComparisonRules.define(rules);
        DateRules.define(rules);
        FileRules.define(rules);
        DatabaseRules.define(rules);
        return rules.finish();
    }
}
