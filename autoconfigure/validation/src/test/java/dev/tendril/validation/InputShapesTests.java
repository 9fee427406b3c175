package dev.tendril.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

class InputShapesTests {

    private static final RuleSet ORDER = RuleSet.of("email", "required|email")
            .field("items", "required|array|max:50")
            .field("items.*.qty", "required|integer|min:1");

    private final RuleValidator validator = RuleValidator.builder().build();

    @Test
    void valuesHoldOnlyWhatHasRules() {
        Map<String, Object> input =
                Map.of("email", " ann@example.com ", "admin", true, "items", List.of(Map.of("qty", "2", "price", 0)));
        assertThat(validator.validateOrFail(input, ORDER).values())
                .isEqualTo(Map.of("email", "ann@example.com", "items", List.of(Map.of("qty", 2L))));
    }

    @Test
    void errorsNameEachItem() {
        Map<String, Object> input = Map.of("items", List.of(Map.of("qty", 1), Map.of("qty", 0), Map.of(), "text"));
        assertThat(validator.validate(input, ORDER).errors())
                .containsExactly(
                        entry("email", List.of("The email field is required.")),
                        entry("items.1.qty", List.of("The qty #2 field must be at least 1.")),
                        entry("items.2.qty", List.of("The qty #3 field is required.")),
                        entry("items.3", List.of("The items #4 field must be a group of fields.")));
        assertThatThrownBy(() -> validator.validateOrFail(input, ORDER))
                .isInstanceOfSatisfying(
                        ValidationFailedException.class,
                        failed -> assertThat(failed.result().hasError("items[1].qty"))
                                .isTrue());
    }

    @Test
    void theBuilderNestsAsPathsDo() {
        RuleSet built = RuleSet.of(
                "items",
                Rules.create()
                        .each(Rules.create()
                                .nested(RuleSet.of("qty", Rules.create().min(1)))));
        assertThat(validator
                        .validate(Map.of("items", List.of(Map.of("qty", 0))), built)
                        .errors())
                .containsOnlyKeys("items.0.qty");
        assertThat(validator
                        .validate(Map.of("items", Map.of("first", Map.of("qty", 0))), built)
                        .errors())
                .containsOnlyKeys("items.first.qty");
        assertThat(validator.validate(Map.of("items", "text"), built).first("items"))
                .contains("The items field must be a list.");
    }

    @Test
    void anItemsOwnRulesAddToThoseOfEveryItem() {
        RuleSet rules = RuleSet.of("tags.*", "alpha").field("tags.0", "required|min:3");
        assertThat(validator
                        .validate(Map.of("tags", List.of("ab", "cd", "1")), rules)
                        .errors())
                .containsOnlyKeys("tags.0", "tags.2");
        assertThat(validator.validate(Map.of("tags", List.of()), rules).errors())
                .containsOnlyKeys("tags.0");
    }

    @Test
    void anOptionalObjectThatIsLeftOutIsNotAskedForItsFields() {
        RuleSet city = RuleSet.of("address.city", "required");
        assertThat(validator.validate(Map.of(), city).errors()).containsOnlyKeys("address.city");
        assertThat(validator
                        .validate(Map.of(), city.field("address", "nullable"))
                        .isValid())
                .isTrue();
        assertThat(validator
                        .validate(Map.of("address", Map.of()), city.field("address", "nullable"))
                        .isValid())
                .isFalse();
    }

    @Test
    void aFormsFlatFieldsAreNested() {
        MultiValueMap<String, String> form =
                form("email", "ann@example.com", "items[7][qty]", "3", "items[2].qty", "1", "items.999999999.qty", "4");
        assertThat(validator.validateOrFail(form, ORDER).values().get("items"))
                .isEqualTo(List.of(Map.of("qty", 1L), Map.of("qty", 3L), Map.of("qty", 4L)));
        form.set("items[7][qty]", "");
        assertThat(validator.validate(form, ORDER).errors()).containsOnlyKeys("items.7.qty");
    }

    @Test
    void aRepeatedParameterIsAListOnlyWhereTheRulesSaySo() {
        RuleSet rules = RuleSet.of("tags", "array").field("news", "boolean").field("name", "string");
        assertThat(validator
                        .validate(form("tags[]", "a", "news", "off", "news", "on"), rules)
                        .values())
                .isEqualTo(Map.of("tags", List.of("a"), "news", true));
        assertThat(validator
                        .validate(Map.of("name", new String[] {"a", "b"}), rules)
                        .first("name"))
                .contains("The name field was sent more than once, but takes one value.");
    }

    @Test
    void aFlatNameCannotStandInForANestedValue() {
        Map<String, Object> input = Map.of("user.email", "ann@example.com", "user", Map.of("email", "nonsense"));
        assertThat(validator.validate(input, RuleSet.of("user.email", "email")).isValid())
                .isFalse();
    }

    @Test
    void rulesAndAnnotationsOfABeanGiveOneResult() {
        ValidationResult result = validator.validate(new Order(" ", "x", List.of(new Item(1), new Item(-1))), ORDER);
        assertThat(result.violations())
                .extracting(Violation::field, Violation::rule)
                .containsExactly(
                        tuple("email", "email"),
                        tuple("items.1.qty", "min"),
                        tuple("items.1.qty", "Positive"),
                        tuple("name", "NotBlank"));
    }

    @Test
    void gettersAndFieldsAreRead() {
        assertThat(validator
                        .validate(new Profile(), Map.of("nick", "min:3", "age", "min:18"))
                        .errors())
                .containsOnlyKeys("nick", "age");
        assertThat(validator.validate(new Profile(), Map.of("nick", "max:2")).isValid())
                .as("a bean keeps its spaces")
                .isFalse();
        assertThatThrownBy(() -> validator.validate(new Profile(), Map.of("class.name", "required")))
                .hasMessageContaining("Profile has no property 'class'");
    }

    @Test
    void oneFieldIsValidatedWithoutRunningTheOthers() {
        RuleSet rules = ORDER.field("name", "unique:users");
        Order order = new Order("Ann", "x", List.of(new Item(0), new Item(0)));
        assertThat(validator.validateOnly(order, rules, "items[1].qty").errors())
                .containsOnlyKeys("items.1.qty");
        assertThat(validator.validateOnly(order, rules, "items").errors())
                .containsOnlyKeys("items.0.qty", "items.1.qty");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            requiredIf:other,a,b;    b;    ;     false
            requiredIf:other,a,b;    c;    ;     true
            requiredIf:other,a;      a;    x;    true
            requiredIf:other,true;   on;   ;     false
            requiredIf:other,false;  ;     ;     false
            requiredIf:other;        a;    ;     false
            requiredIf:other;        ;     ;     true
            requiredUnless:other,a;  a;    ;     true
            requiredUnless:other,a;  b;    ;     false
            requiredUnless:other;    ;     ;     false
            sameAs:other;            a;    a;    true
            sameAs:other;            a;    A;    false
            sameAs:other;            a;    ;     false
            sameAs:other;            ;     ;     true
            sameAsNoCase:other;      é;    É;    true
            sameAsNoCase:other;      a;    b;    false
            notSameAs:other;         a;    A;    true
            notSameAs:other;         a;    a;    false
            notSameAsNoCase:other;   a;    A;    false
            notSameAsNoCase:other;   a;    b;    true
            gt:other;                9;    10;   true
            gt:other;                10;   9;    false
            gt:other;                x;    9;    false
            gt:other;                ;     9;    true
            after:other;             2030-01-02; 2030-01-03; true
            after:other;             2030-01-02; 2030-01-02; false
            after:other;             ;     2030-01-02; true
            """)
    void rulesThatLookAtAnotherField(String rules, String other, String own, boolean valid) {
        Map<String, Object> input = new HashMap<>();
        input.put("other", other);
        input.put("own", own);
        assertThat(validator.validate(input, Map.of("own", rules)).isValid()).isEqualTo(valid);
    }

    @Test
    void aReferenceFindsTheSameItemAndUsesItsType() {
        Map<String, Object> input = Map.of(
                "stays",
                List.of(
                        Map.of("from", "01/02/2030", "to", "2030-02-02"),
                        Map.of("from", "01/03/2030", "to", "2030-02-02")));
        for (String reference : List.of("from", "stays.*.from")) {
            RuleSet rules = RuleSet.of("stays.*.from", "euroDate").field("stays.*.to", "after:" + reference);
            assertThat(validator.validate(input, rules).errors())
                    .containsExactly(entry("stays.1.to", List.of("The to #2 field must be after from #2.")));
        }
    }

    @Test
    void anAddedFieldCannotRedirectAReference() {
        RuleSet rules = RuleSet.of("ship", "boolean").field("address.zip", "requiredIf:ship,true");
        assertThat(validator
                        .validate(Map.of("ship", "on", "address", Map.of("ship", "off")), rules)
                        .errors())
                .containsOnlyKeys("address.zip");
    }

    @Test
    void passwordsKeepTheirSpaces() {
        RuleSet rules = RuleSet.of("password", "required").field("password_again", "sameAs:password");
        assertThat(validator
                        .validate(Map.of("password", " a ", "password_again", " a "), rules)
                        .values())
                .containsEntry("password", " a ");
        assertThat(validator
                        .validate(Map.of("password", " a ", "password_again", "a"), rules)
                        .isValid())
                .isFalse();
    }

    @Test
    void hugeInputIsRefusedWithBoundedWork() {
        RuleSet rules = RuleSet.of("ids.*", "integer");
        assertThat(validator
                        .validate(Map.of("ids", Collections.nCopies(99_999, 1)), rules)
                        .isValid())
                .isTrue();
        assertThat(validator
                        .validate(Map.of("ids", Collections.nCopies(50_000_000, 1)), rules)
                        .first(""))
                .contains("The input has more than 100000 values.");
        assertThat(validator
                        .validate(Map.of("ids", Collections.nCopies(5000, "x")), rules)
                        .violations())
                .hasSize(1000);
    }

    private static MultiValueMap<String, String> form(String... pairs) {
        MultiValueMap<String, String> form = new LinkedMultiValueMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            form.add(pairs[i], pairs[i + 1]);
        }
        return form;
    }

    record Order(@NotBlank String name, String email, List<@Valid Item> items) {}

    record Item(@Positive int qty) {}

    public static class Profile {

        public String nick = "ab ";

        public int getAge() {
            return 17;
        }
    }
}
