package dev.tendril.validation.internal;

import dev.tendril.validation.InvalidRuleException;
import dev.tendril.validation.Rule;
import dev.tendril.validation.Violation;
import dev.tendril.validation.internal.rules.BuiltInRules;
import java.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.util.function.SingletonSupplier;

/** What all validations share: the custom rules, the messages, the database and the clock. */
public final class Engine {

    private final SingletonSupplier<Map<String, Rule>> custom;
    private final Messages messages;
    private final Rows rows;
    private final Clock clock;
    private final int maxValues;

    public Engine(Supplier<List<Rule>> rules, MessageSource messages, Rows rows, Clock clock, int maxValues) {
        this.custom = SingletonSupplier.of(() -> byName(rules.get()));
        this.messages = new Messages(messages);
        this.rows = rows;
        this.clock = clock;
        this.maxValues = maxValues;
    }

    /** Validates the fields at or beneath {@code within}, or all of them if it is empty. */
    public Outcome run(Object target, Node rules, String within) {
        Subject root = new Subject(this, null, "", bind(rules), new Input.Child(true, FormFields.nest(target)));
        return new Walk(messages, maxValues, within).from(root);
    }

    /** Applies a field's type rules as far as they succeed. */
    void convert(Subject subject) {
        for (Step step : subject.node().steps()) {
            boolean converts = step.phase() == Step.Phase.TYPE && step.rule() == null && subject.valueOrNull() != null;
            if (converts && Objects.requireNonNull(step.check()).apply(subject) != null) {
                return;
            }
        }
    }

    Messages messages() {
        return messages;
    }

    Rows rows() {
        return rows;
    }

    Clock clock() {
        return clock;
    }

    /** Binds every name before any input is read, so that a misspelt rule fails on the first call, whatever was sent. */
    private Node bind(Node node) {
        Map<String, Node> children = new LinkedHashMap<>();
        node.children().forEach((name, child) -> children.put(name, bind(child)));
        return new Node(node.steps().stream().map(this::bind).toList(), children, node.messages(), node.label());
    }

    private Step bind(Step step) {
        Rule rule = step.rule() != null ? null : custom.obtain().get(Step.key(step.name()));
        if (rule == null && step.check() == null) {
            throw BuiltInRules.unknown(
                    step.name(),
                    custom.obtain().values().stream().map(Rule::name).toList());
        }
        return rule == null ? step : step.servedBy(rule);
    }

    private static Map<String, Rule> byName(List<Rule> rules) {
        Map<String, Rule> byName = new HashMap<>();
        for (Rule rule : rules) {
            if (byName.put(Step.key(BuiltInRules.canonicalName(rule.name())), rule) != null) {
                throw new InvalidRuleException("Two Rule beans are named '" + rule.name() + "'. Rename one.");
            }
        }
        return byName;
    }

    /** What one validation found. */
    public record Outcome(List<Violation> violations, Map<String, @Nullable Object> values) {}
}
