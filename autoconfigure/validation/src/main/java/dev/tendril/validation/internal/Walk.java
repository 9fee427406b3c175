package dev.tendril.validation.internal;

import dev.tendril.validation.Violation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One validation: goes down the input along the rules, and gathers the violations and the clean values. */
final class Walk {

    private static final int MAX_VIOLATIONS = 1000;

    private final Messages messages;
    private final int maxValues;
    private final String within;
    private final List<Violation> violations = new ArrayList<>();
    private int visited;

    Walk(Messages messages, int maxValues, String within) {
        this.messages = messages;
        this.maxValues = maxValues;
        this.within = within;
    }

    Engine.Outcome from(Subject root) {
        Map<String, @Nullable Object> values = fits(root) ? children(root) : new LinkedHashMap<>();
        if (visited > maxValues) {
            reject(root, "tooLarge", Integer.toString(maxValues));
        }
        return new Engine.Outcome(violations, values);
    }

    private Map<String, @Nullable Object> children(Subject holder) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Map<String, Node> declared = holder.node().children();
        Object container = holder.valueOrNull();
        boolean each = declared.containsKey(Node.EACH);
        if (container != null && each) {
            Iterator<Map.Entry<String, Input.Child>> items = Input.children(container);
            while (items.hasNext() && !isOver()) {
                Map.Entry<String, Input.Child> item = items.next();
                visit(holder.child(item.getKey(), item.getValue()), item.getKey(), values);
            }
        }
        for (String name : declared.keySet()) {
            if (!name.equals(Node.EACH) && !isOver() && !(each && Input.has(container, name))) {
                visit(holder.child(name), name, values);
            }
        }
        return values;
    }

    private void visit(Subject subject, String key, Map<String, @Nullable Object> values) {
        boolean checked = within.isEmpty() || FieldPaths.isWithin(subject.path(), within);
        if (!checked && !FieldPaths.isWithin(within, subject.path())) {
            return;
        }
        if (++visited > maxValues || (checked && !passes(subject)) || !fits(subject)) {
            return;
        }
        Object value = subject.valueOrNull();
        // An optional object that was left out is not asked for its required fields.
        if (!subject.node().children().isEmpty() && (value != null || !subject.hasRules())) {
            Map<String, @Nullable Object> children = children(subject);
            value = value == null ? null : Input.isList(value) ? new ArrayList<>(children.values()) : children;
        } else {
            value = FormFields.plain(value);
        }
        if (subject.isPresent()) {
            values.put(key, value);
        }
    }

    private boolean passes(Subject subject) {
        if (subject.sent() instanceof FormFields.Repeated) {
            return reject(subject, "repeated");
        }
        int before = violations.size();
        for (Step.Phase phase : Step.Phase.values()) {
            for (Step step : subject.node().steps()) {
                Failure failure = step.phase() == phase
                        ? Objects.requireNonNull(step.check()).apply(subject)
                        : null;
                if (failure != null) {
                    report(subject, step, failure);
                    if (phase == Step.Phase.PRESENCE || phase == Step.Phase.TYPE) {
                        return false;
                    }
                }
            }
            if (violations.size() > before || subject.valueOrNull() == null) {
                break;
            }
        }
        return violations.size() == before;
    }

    /** Whether the value has the shape that the rules beneath it take for granted. */
    private boolean fits(Subject subject) {
        Object value = subject.valueOrNull();
        Set<String> names = subject.node().children().keySet();
        if (value == null || names.isEmpty() || value instanceof Map) {
            return true;
        }
        if (Input.isList(value)) {
            return names.stream().allMatch(name -> name.equals(Node.EACH) || FieldPaths.isIndex(name))
                    || reject(subject, "map");
        }
        return names.contains(Node.EACH) ? reject(subject, "array") : Input.isBean(value) || reject(subject, "map");
    }

    private boolean reject(Subject subject, String rule, String... arguments) {
        report(subject, new Step(rule, List.of(), Step.Phase.TYPE, null), Failure.of("", arguments));
        return false;
    }

    private void report(Subject subject, Step step, Failure failure) {
        violations.add(new Violation(subject.path(), step.name(), messages.describe(subject, step, failure)));
    }

    private boolean isOver() {
        return visited > maxValues || violations.size() >= MAX_VIOLATIONS;
    }
}
