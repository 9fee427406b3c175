package dev.tendril.validation.internal;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.internal.rules.BuiltInRules;
import dev.tendril.validation.internal.rules.FileRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of one field and of those beneath it. The child {@code *} stands for every item. */
public record Node(
        List<Step> steps,
        Map<String, Node> children,
        Map<String, String> messages,
        @Nullable String label) {

    public static final Node EMPTY = new Node(List.of(), Map.of(), Map.of(), null);

    static final String EACH = "*";

    /** A tree that has the given node at a path. */
    public static Node at(String path, Node node) {
        List<String> segments = FieldPaths.segments(path);
        if (segments.isEmpty()) {
            throw new InvalidRuleException("Rules need the name of a field, not '" + path + "'.");
        }
        Node tree = node;
        for (int i = segments.size() - 1; i >= 0; i--) {
            tree = new Node(List.of(), Map.of(segments.get(i), tree), Map.of(), null);
        }
        return tree;
    }

    public Node withSteps(List<Step> added) {
        return merge(new Node(added, Map.of(), Map.of(), null));
    }

    public Node withLabel(String text) {
        return new Node(steps, children, messages, text);
    }

    public Node withMessage(String rule, String text) {
        return merge(new Node(List.of(), Map.of(), Map.of(Step.key(BuiltInRules.canonicalName(rule)), text), null));
    }

    public Node withLastStep(UnaryOperator<Step> change) {
        if (steps.isEmpty()) {
            throw new InvalidRuleException("message() belongs after the rule that it is for.");
        }
        List<Step> changed = new ArrayList<>(steps);
        changed.set(steps.size() - 1, change.apply(steps.get(steps.size() - 1)));
        return new Node(List.copyOf(changed), children, messages, label);
    }

    public Node merge(Node other) {
        Map<String, Node> allChildren = new LinkedHashMap<>(children);
        other.children.forEach((name, child) -> allChildren.merge(name, child, Node::merge));
        Map<String, String> allMessages = new HashMap<>(messages);
        allMessages.putAll(other.messages);
        List<Step> allSteps =
                Stream.concat(steps.stream(), other.steps.stream()).toList();
        FileRules.rejectSizesWithoutUnit(allSteps);
        return new Node(allSteps, allChildren, allMessages, other.label != null ? other.label : label);
    }

    boolean has(String rule) {
        return steps.stream().anyMatch(step -> step.name().equals(rule));
    }

    /** The rules for a key: its own together with those for every item. */
    Node child(String key) {
        Node each = children.get(EACH);
        Node own = key.equals(EACH) ? null : children.get(key);
        if (each == null || own == null) {
            return own != null ? own : each != null ? each : EMPTY;
        }
        return each.merge(own);
    }
}
