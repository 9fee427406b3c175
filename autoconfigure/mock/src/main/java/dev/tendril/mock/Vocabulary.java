package dev.tendril.mock;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.datafaker.Faker;

/** One locale's names and words. They are drawn from Datafaker once, since picking from an array is many times faster. */
final class Vocabulary {

    /** A name, and its form in an e-mail address. */
    record Name(String text, String ascii) {}

    private static final int DRAWS = 4000;
    private static final Set<String> FAMILY_NAME_FIRST = Set.of("hu", "ja", "ko", "vi", "zh");
    private static final Map<String, String> MAIN_COUNTRY =
            Map.of("da", "DK", "el", "GR", "fi", "FI", "nb", "NO", "no", "NO", "zh", "CN");
    private static final String UNACCENTED = "ßæœøđðþłıабвгдежзиклмнопрстуфхцчшщыэюяієґ";
    private static final List<String> SPELLINGS =
            List.of("ss ae oe o d d th l i a b v g d e zh z i k l m n o p r s t u f kh ts ch sh shch y e yu ya i ye g"
                    .split(" "));

    final List<Name> firstNames;
    final List<Name> lastNames;
    final List<String> words;
    final boolean familyNameFirst;

    Vocabulary(Locale locale) {
        Faker faker = new Faker(locale, new Random(1));
        firstNames =
                draw(faker.name()::firstName).stream().map(Vocabulary::name).toList();
        lastNames = draw(faker.name()::lastName).stream().map(Vocabulary::name).toList();
        words = draw(faker.lorem()::word);
        familyNameFirst = FAMILY_NAME_FIRST.contains(locale.getLanguage());
    }

    /** The nearest locale that Datafaker has, for a tag such as {@code de}, {@code pt-BR} or {@code en_GB}. */
    static Locale resolve(String tag) {
        Locale asked = Locale.forLanguageTag(tag.strip().replace('_', '-'));
        String language = asked.getLanguage();
        return Stream.of(language + "-" + asked.getCountry(), language, language + "-" + MAIN_COUNTRY.get(language))
                .filter(candidate -> !language.isEmpty() && Faker.class.getResource("/" + candidate + ".yml") != null)
                .findFirst()
                .map(Locale::forLanguageTag)
                .orElseThrow(() -> new IllegalArgumentException(InvalidTemplateException.show(tag)
                        + " is not a locale that Datafaker has. Use one like en, de or pt-BR."));
    }

    private static List<String> draw(Supplier<String> source) {
        return Stream.generate(source)
                .limit(DRAWS)
                .filter(Objects::nonNull)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    private static Name name(String text) {
        StringBuilder ascii = new StringBuilder();
        Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .chars()
                .forEach(c -> {
                    if (c >= 'a' && c <= 'z') {
                        ascii.append((char) c);
                    } else if (UNACCENTED.indexOf(c) >= 0) {
                        ascii.append(SPELLINGS.get(UNACCENTED.indexOf(c)));
                    }
                });
        return new Name(text, ascii.substring(0, Math.min(ascii.length(), 24)));
    }
}
