package dev.tendril.validation.internal;

import dev.tendril.validation.Field;
import dev.tendril.validation.InvalidRuleException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One field during one validation: its place in the input, its rules, and its value so far. */
public final class Subject {

    private static final Pattern SECRET = Pattern.compile("(?i)password|passphrase|passwd");

    private final Engine engine;
    private final @Nullable Subject parent;
    private final String key;
    private final Node node;
    private final boolean present;
    private final @Nullable Object sent;
    private @Nullable Object value;

    Subject(Engine engine, @Nullable Subject parent, String key, Node node, Input.Child child) {
        this.engine = engine;
        this.parent = parent;
        this.key = key;
        this.node = node;
        this.present = child.present();
        this.sent =
                child.value() instanceof FormFields.Repeated repeated ? unwrap(repeated.values(), node) : child.value();
        if (sent instanceof CharSequence text
                && (node.has("untrimmed") || SECRET.matcher(key).find())) {
            this.value = text.isEmpty() ? null : text.toString();
        } else if (sent instanceof FormFields.Repeated repeated) {
            this.value = repeated.values();
        } else if (!Input.isBlank(sent)) {
            this.value = sent instanceof CharSequence text ? Input.trim(text.toString()) : sent;
        }
    }

    /** Whether the input has the field at all. */
    public boolean isPresent() {
        return present;
    }

    /** Whether it is missing, null, blank, or a list or map with nothing in it. */
    public boolean isEmpty() {
        return value == null || Input.count(value) == 0;
    }

    /** The value before any trimming or conversion. */
    public @Nullable Object sent() {
        return sent;
    }

    public @Nullable Object valueOrNull() {
        return value;
    }

    /** The value, for the rules that run only when there is one. */
    public Object value() {
        return Objects.requireNonNull(value);
    }

    /** The value's text, or null if it is a list, a map, a bean or a file. */
    public @Nullable String text() {
        return value != null && Input.isScalar(value) ? Input.text(value) : null;
    }

    /** Replaces the value, and returns the null that stands for a pass. */
    public @Nullable Failure become(Object cleaned) {
        this.value = cleaned;
        return null;
    }

    /** Whether the app will go on using the value as it was sent, as it does a bean's property. */
    public boolean staysAsSent() {
        return parent != null && parent.value != null && (Input.isBean(parent.value) || parent.staysAsSent());
    }

    public boolean has(String rule) {
        return node.has(rule);
    }

    public boolean hasRules() {
        return !node.steps().isEmpty();
    }

    public Clock clock() {
        return engine.clock();
    }

    public Rows rows() {
        return engine.rows();
    }

    public String label() {
        return engine.messages().label(this);
    }

    /** The last name in the path that the rules spell out, and that therefore no user has chosen. */
    public String declaredName() {
        if (isLone()) {
            throw new InvalidRuleException(
                    "@Satisfies on a value cannot see its name. Name the column, as in unique:users,email.");
        }
        return parent != null && isItem() ? parent.declaredName() : key;
    }

    /**
     * Another field, with its own type rules applied. A plain name is looked for beside this field and then at the top;
     * a dotted one starts at the top, and each {@code *} in it is this field's own item.
     */
    public Subject other(String reference) {
        if (isLone()) {
            throw new InvalidRuleException("@Satisfies on a value cannot see the field '" + reference
                    + "'. Put it on the class, as in @Satisfies(field = \"again\", value = \"sameAs:password\").");
        }
        List<Subject> line = line();
        List<String> segments = FieldPaths.segments(reference);
        Subject other = segments.size() == 1 ? holderOf(segments.get(0), line) : line.get(0);
        for (int i = 0; i < segments.size(); i++) {
            other = other.child(
                    segments.get(i).equals(Node.EACH) && i + 1 < line.size() ? line.get(i + 1).key : segments.get(i));
        }
        engine.convert(other);
        return other;
    }

    String path() {
        return parent == null || parent.parent == null ? key : parent.path() + "." + key;
    }

    /** The path as the rules have it, with {@code *} for each item. */
    String pattern() {
        String own = isItem() ? Node.EACH : key;
        return parent == null || parent.parent == null ? own : parent.pattern() + "." + own;
    }

    /** The number, from 1, of the nearest list item that this field is or lies in; else 0. */
    int itemNumber() {
        if (parent == null) {
            return 0;
        }
        return FieldPaths.isIndex(key) && parent.value != null && Input.isList(parent.value)
                ? Integer.parseInt(key) + 1
                : parent.itemNumber();
    }

    boolean isLone() {
        return parent != null && parent.value instanceof Lone;
    }

    Node node() {
        return node;
    }

    Subject child(String name) {
        return child(name, Input.child(value, name));
    }

    Subject child(String name, Input.Child child) {
        return new Subject(engine, this, name, node.child(name), child);
    }

    Field asField(List<String> arguments) {
        return new View(this, arguments);
    }

    private boolean isItem() {
        return parent != null
                && (key.equals(Node.EACH)
                        || FieldPaths.isIndex(key)
                        || (parent.node.children().containsKey(Node.EACH)
                                && !parent.node.children().containsKey(key)));
    }

    /** The rules decide before the input does, so that a client cannot redirect a reference by adding a field. */
    private static Subject holderOf(String name, List<Subject> line) {
        List<Subject> outwards = new ArrayList<>(line.subList(0, line.size() - 1));
        Collections.reverse(outwards);
        return outwards.stream()
                .filter(holder -> holder.node.children().containsKey(name))
                .findFirst()
                .or(() -> outwards.stream()
                        .filter(holder -> Input.has(holder.value, name))
                        .findFirst())
                .orElse(line.get(0));
    }

    private List<Subject> line() {
        List<Subject> line = parent == null ? new ArrayList<>() : parent.line();
        line.add(this);
        return line;
    }

    private static @Nullable Object unwrap(List<?> values, Node node) {
        if (values.isEmpty() || node.has("array") || !node.children().isEmpty()) {
            return values.size() == 1 && Input.isBlank(values.get(0)) ? List.of() : values;
        }
        // A checkbox often follows a hidden field of the same name, which says "off".
        if (values.size() == 1 || node.has("boolean") || node.has("accepted")) {
            return values.get(values.size() - 1);
        }
        return new FormFields.Repeated(values);
    }

    private record View(Subject subject, List<String> arguments) implements Field {

        @Override
        public String path() {
            return subject.path();
        }

        @Override
        public Object value() {
            return subject.value();
        }

        @Override
        public String text() {
            return Input.text(subject.value());
        }

        @Override
        public @Nullable Object other(String name) {
            return subject.other(name).valueOrNull();
        }
    }
}
