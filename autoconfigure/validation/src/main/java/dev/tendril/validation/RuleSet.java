package dev.tendril.validation;

import dev.tendril.validation.internal.Node;
import java.util.Map;

/**
 * The rules of several fields. It is immutable, so keep one in a constant. A path is dotted, and {@code *} stands for
 * each item of a list or map: {@code items.*.qty}.
 */
public final class RuleSet {

    private final Node root;

    private RuleSet(Node root) {
        this.root = root;
    }

    /** A set with no rules. */
    public static RuleSet create() {
        return new RuleSet(Node.EMPTY);
    }

    public static RuleSet of(String path, String rules) {
        return create().field(path, rules);
    }

    public static RuleSet of(String path, Rules rules) {
        return create().field(path, rules);
    }

    /** A rule string for each path. */
    public static RuleSet of(Map<String, String> rules) {
        RuleSet set = create();
        for (Map.Entry<String, String> field : rules.entrySet()) {
            set = set.field(field.getKey(), field.getValue());
        }
        return set;
    }

    /** Adds a rule string, such as {@code required|email}, to the rules that the field has. */
    public RuleSet field(String path, String rules) {
        try {
            return field(path, Rules.parse(rules));
        } catch (InvalidRuleException ex) {
            throw new InvalidRuleException("The rules of '" + path + "' are wrong. " + ex.getMessage(), ex);
        }
    }

    /** Adds to the rules that the field has. */
    public RuleSet field(String path, Rules rules) {
        return new RuleSet(root.merge(Node.at(path, rules.node())));
    }

    /** Sets the message of one rule of one field. It may be a code of the message source. */
    public RuleSet message(String path, String rule, String message) {
        return new RuleSet(root.merge(Node.at(path, Node.EMPTY.withMessage(rule, message))));
    }

    /** Sets what messages call a field. */
    public RuleSet label(String path, String label) {
        return field(path, Rules.create().label(label));
    }

    /** The rules of both sets. */
    public RuleSet and(RuleSet other) {
        return new RuleSet(root.merge(other.root));
    }

    Node root() {
        return root;
    }
}
