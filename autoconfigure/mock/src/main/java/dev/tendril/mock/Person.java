package dev.tendril.mock;

import java.util.List;

/** A made-up person, so that the name and the e-mail address of one row agree. */
record Person(Vocabulary.Name first, Vocabulary.Name last, boolean familyNameFirst) {

    /** What a field can show of a person. */
    enum Trait {
        NAME,
        FIRST_NAME,
        LAST_NAME,
        EMAIL
    }

    static final List<String> DOMAINS = List.of("example.com", "example.org", "example.net");

    String name() {
        return familyNameFirst ? last.text() + " " + first.text() : first.text() + " " + last.text();
    }

    /** A name in a script with no Latin spelling here gives {@code user} and a number. */
    String email(MockValues values, boolean numbered) {
        boolean spelt = !first.ascii().isEmpty() && !last.ascii().isEmpty();
        String local = spelt ? first.ascii() + "." + last.ascii() : "user";
        return local + (numbered || !spelt ? String.valueOf(values.num(1, spelt ? 9999 : 999_999_999)) : "") + "@"
                + values.oneOf(DOMAINS);
    }

    String show(Trait trait, MockValues values, boolean again) {
        return switch (trait) {
            case NAME -> name();
            case FIRST_NAME -> first.text();
            case LAST_NAME -> last.text();
            case EMAIL -> email(values, again);
        };
    }
}
