package dev.tendril.mock;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled part of a template. */
sealed interface Node {

    /** How often a unique value is tried before the type counts as used up. */
    int TRIES = 2000;

    /**
     * Makes the value.
     *
     * @param people the people of the enclosing object
     */
    @Nullable
    Object make(Run run, int index, Person[] people);

    /** About the most bytes of JSON that it makes. */
    double bytes();

    /** The most values that it makes, weighted by their cost. */
    double values();

    /** One value. {@code person} is its person's position in the enclosing object, or -1. */
    record Value(String path, int stream, Generator generator, boolean unique, double nulls, int person)
            implements Node {

        @Override
        public @Nullable Object make(Run run, int index, Person[] people) {
            MockValues values = run.on(stream);
            if (nulls > 0 && values.random().nextDouble() < nulls) {
                return null;
            }
            if (!unique) {
                return draw(values, index, people, false);
            }
            Generator.Domain domain = generator.domain();
            if (domain != null) {
                return domain.at().apply(run.unused(stream, domain.size()));
            }
            Set<Object> used = run.used(stream);
            for (int i = 0; i < TRIES; i++) {
                Object value = draw(values, index, people, i > 0);
                if (value == null || used.add(value)) {
                    return value;
                }
            }
            throw new InvalidTemplateException(InvalidTemplateException.show(path)
                    + ": the unique values ran out after " + used.size() + ". Ask for fewer, or use a wider type.");
        }

        @Override
        public double bytes() {
            return generator.bytes();
        }

        @Override
        public double values() {
            return generator.cost();
        }

        Value of(int other) {
            return new Value(path, stream, generator, unique, nulls, other);
        }

        /** Whether this field could show a person's name without repeating itself. */
        boolean accepts(Run run, Person candidate) {
            Person.Trait trait = generator.trait();
            return !unique
                    || trait == null
                    || trait == Person.Trait.EMAIL
                    || !run.used(stream).contains(candidate.show(trait, run.on(stream), false));
        }

        private @Nullable Object draw(MockValues values, int index, Person[] people, boolean again) {
            Person.Trait trait = generator.trait();
            if (trait == null) {
                return generator.supplier().get(index, values);
            }
            return (person < 0 ? values.person() : people[person]).show(trait, values, again);
        }
    }

    /** The fields that show one person. */
    record Persona(int stream, List<Value> uniqueFields) {

        Person draw(Run run) {
            Person person = run.on(stream).person();
            for (int i = 0; i < TRIES && !fits(run, person); i++) {
                person = run.on(stream).person();
            }
            return person;
        }

        private boolean fits(Run run, Person person) {
            return uniqueFields.isEmpty() || uniqueFields.stream().allMatch(field -> field.accepts(run, person));
        }
    }

    record Struct(List<String> names, List<Node> fields, List<Persona> personas) implements Node {

        @Override
        public Map<String, @Nullable Object> make(Run run, int index, Person[] outer) {
            Person[] people = new Person[personas.size()];
            for (int i = 0; i < people.length; i++) {
                people[i] = personas.get(i).draw(run);
            }
            Map<String, @Nullable Object> row = new LinkedHashMap<>(names.size() * 2);
            for (int i = 0; i < names.size(); i++) {
                row.put(names.get(i), fields.get(i).make(run, index, people));
            }
            return row;
        }

        @Override
        public double bytes() {
            return 2
                    + names.stream()
                            .mapToDouble(name -> 4.0
                                    + name.chars()
                                            .map(c -> c >= ' ' && c < 127 ? 1 : 6)
                                            .sum())
                            .sum()
                    + fields.stream().mapToDouble(Node::bytes).sum();
        }

        @Override
        public double values() {
            return 1 + fields.stream().mapToDouble(Node::values).sum();
        }
    }

    record Repeat(int stream, Range count, Node item) implements Node {

        @Override
        public List<@Nullable Object> make(Run run, int index, Person[] people) {
            int size = count.pick(run.on(stream));
            List<@Nullable Object> items = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                items.add(item.make(run, i + 1, people));
            }
            return items;
        }

        @Override
        public double bytes() {
            return 2 + (double) count.most() * (item.bytes() + 1);
        }

        @Override
        public double values() {
            return 1 + (double) count.most() * item.values();
        }
    }
}
