package dev.tendril.mock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Turns a template into nodes, once, and finds its mistakes. */
final class TemplateCompiler {

    private static final Pattern MODIFIER = Pattern.compile("(?i)unique|null *+:(.*)");
    private static final Pattern PERSON_WORDS =
            Pattern.compile("(first|last|full|given|family|sur|f|l)?[-_ ]?name|e-?mail([-_ ]?address)?|[-_ ]");
    private static final int LONGEST_NAME = 200;

    /** The path of each stream of randomness. */
    final List<String> streams = new ArrayList<>();

    /** The most values that a run must remember to keep them unique. */
    double uniqueValues;

    /** Whether something can fail while generating, where nothing is wrong with the template itself. */
    boolean mayRunOut;

    private final TypeTable types;
    private final int maxDepth;

    TemplateCompiler(TypeTable types, int maxDepth) {
        this.types = types;
        this.maxDepth = maxDepth;
    }

    /** Names the path in whatever goes wrong. */
    static <T> T at(String path, Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidTemplateException ex) {
            throw ex;
        } catch (IllegalArgumentException ex) {
            throw new InvalidTemplateException(
                    (path.isEmpty() ? "" : InvalidTemplateException.show(path) + ": ") + ex.getMessage(), ex);
        }
    }

    /**
     * Compiles an object's fields.
     *
     * @param times how many of it there can be in one run
     */
    Node.Struct struct(Options template, String path, int depth, double times) {
        Assert.isTrue(
                depth <= maxDepth,
                () -> "The template is nested deeper than the limit of " + maxDepth + " (tendril.mock.max-depth).");
        Map<String, Node> fields = new LinkedHashMap<>();
        template.fields.forEach((name, definition) -> {
            String inner = path.isEmpty() ? name : path + "." + name;
            fields.put(name, at(inner, () -> field(name, definition, inner, depth, times)));
        });
        List<Node.Persona> personas = new ArrayList<>();
        people(fields).forEach((who, names) -> {
            List<Node.Value> shown = names.stream()
                    .map(name -> ((Node.Value) Objects.requireNonNull(fields.get(name))).of(personas.size()))
                    .toList();
            IntStream.range(0, names.size()).forEach(i -> fields.put(names.get(i), shown.get(i)));
            personas.add(new Node.Persona(
                    stream(path + "$person:" + who),
                    shown.stream().filter(Node.Value::unique).toList()));
        });
        return new Node.Struct(List.copyOf(fields.keySet()), List.copyOf(fields.values()), personas);
    }

    int stream(String path) {
        streams.add(path);
        return streams.size() - 1;
    }

    private Node field(String name, @Nullable Object definition, String path, int depth, double times) {
        Assert.isTrue(name.length() <= LONGEST_NAME, "A field's name may have " + LONGEST_NAME + " characters.");
        if (definition instanceof List<?> list) {
            Assert.isTrue(
                    list.size() == 1 && !(list.get(0) instanceof List<?>),
                    "A list holds one object, which describes its items.");
            Options item = new Options(
                    list.get(0) instanceof Map<?, ?> map
                            ? map
                            : Collections.singletonMap("$type", Objects.requireNonNullElse(list.get(0), "")));
            item.takeBareNum();
            Range count = item.count();
            return new Node.Repeat(
                    stream(path + "$num"),
                    count,
                    described(name, item, path + "[]", depth, times * (double) count.most()));
        }
        if (definition instanceof Map<?, ?> map) {
            return described(name, new Options(map), path, depth, times);
        }
        return value(name, definition, path, false, 0, times);
    }

    private Node described(String name, Options options, String path, int depth, double times) {
        if (options.get("$type") == null) {
            options.allow("in a nested object", "$num");
            return struct(options, path, depth + 1, times);
        }
        options.allow("beside $type", "$num", "$type", "$unique", "$null");
        Assert.isTrue(options.fields.isEmpty(), "An object has either $type or fields, not both.");
        return value(
                name,
                options.get("$type"),
                path,
                options.isUnique(),
                Options.share(options.text("$null").orElse("0")),
                times);
    }

    /** A type as text may end in {@code |unique} and {@code |null:0.2}. */
    private Node value(
            String name, @Nullable Object type, String path, boolean saidUnique, double saidNulls, double times) {
        boolean unique = saidUnique;
        double nulls = saidNulls;
        Object bare = type;
        if (type instanceof String text) {
            List<String> parts = new ArrayList<>(List.of(text.split("\\|", -1)));
            Matcher modifier = MODIFIER.matcher("");
            while (parts.size() > 1
                    && modifier.reset(TypeTable.trim(parts.get(parts.size() - 1)))
                            .matches()) {
                unique |= modifier.group(1) == null;
                nulls = modifier.group(1) == null ? nulls : Options.share(modifier.group(1));
                parts.remove(parts.size() - 1);
            }
            bare = String.join("|", parts);
        }
        Generator generator = generator(name, bare);
        Generator.Domain domain = generator.domain();
        if (unique && domain != null && times > (double) domain.size()) {
            throw new IllegalArgumentException("The unique values would run out: its type has " + domain.size()
                    + ", and up to " + (long) times + " are needed.");
        }
        uniqueValues += unique ? times * Math.max(1, generator.bytes() / 100) : 0;
        mayRunOut |= (unique && domain == null) || generator.cost() > 1;
        return new Node.Value(path, stream(path), generator, unique, nulls, -1);
    }

    private Generator generator(String name, @Nullable Object type) {
        if (type == null || (type instanceof String text && TypeTable.trim(text).isEmpty())) {
            try {
                return types.parse(name);
            } catch (IllegalArgumentException ex) {
                throw new IllegalArgumentException(
                        "It has no type, so its name is taken as one. " + ex.getMessage(), ex);
            }
        }
        if (type instanceof String text) {
            return types.parse(text);
        }
        MockSupplier supplier;
        if (type instanceof MockSupplier given) {
            supplier = given;
        } else if (type instanceof IntFunction<?> indexed) {
            supplier = (index, values) -> indexed.apply(index);
        } else if (type instanceof Supplier<?> plain) {
            supplier = (index, values) -> plain.get();
        } else {
            throw new IllegalArgumentException(
                    InvalidTemplateException.show(type) + " is not a type. For a fixed value, write oneof:value.");
        }
        return new Generator(supplier, 100, 1, null, null);
    }

    /**
     * The fields that show each person. One of each kind are all the same person. Otherwise what is left of their names
     * pairs them, as with {@code authorName} and {@code authorEmail}.
     */
    private static Map<String, List<String>> people(Map<String, Node> fields) {
        Map<String, Person.Trait> traits = new TreeMap<>();
        fields.forEach((name, node) -> {
            if (node instanceof Node.Value value && value.generator().trait() != null) {
                traits.put(name, value.generator().trait());
            }
        });
        boolean one = Set.copyOf(traits.values()).size() == traits.size();
        Map<String, List<String>> people = new TreeMap<>();
        Set<String> taken = new HashSet<>();
        traits.forEach((name, trait) -> {
            String who = one
                    ? ""
                    : PERSON_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
            people.computeIfAbsent(taken.add(who + ":" + trait) ? who : "=" + name, key -> new ArrayList<>())
                    .add(name);
        });
        return people;
    }
}
