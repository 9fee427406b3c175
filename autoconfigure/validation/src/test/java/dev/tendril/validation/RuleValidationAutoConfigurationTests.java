package dev.tendril.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.validation.autoconfigure.RuleValidationAutoConfiguration;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.StaticMessageSource;

class RuleValidationAutoConfigurationTests {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(RuleValidationAutoConfiguration.class, ValidationAutoConfiguration.class));

    @AfterEach
    void resetLocale() {
        LocaleContextHolder.resetLocaleContext();
    }

    @Test
    void isThereByDefaultAndBacksOff() {
        RuleValidator own = RuleValidator.builder().build();
        runner.run(context -> assertThat(context).hasSingleBean(RuleValidator.class));
        runner.withBean(RuleValidator.class, () -> own)
                .run(context -> assertThat(context).getBean(RuleValidator.class).isSameAs(own));
        runner.withPropertyValues("tendril.validation.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(RuleValidator.class));
    }

    @Test
    void theLimitIsASetting() {
        with(
                runner.withPropertyValues("tendril.validation.max-values=2"),
                validator -> assertThat(validator
                                .validate(Map.of("a", List.of(1, 2)), Map.of("a.*", "integer"))
                                .isValid())
                        .isFalse());
        runner.withPropertyValues("tendril.validation.max-values=0")
                .run(context -> assertThat(context).getFailure().hasRootCauseInstanceOf(InvalidRuleException.class));
    }

    @Test
    void databaseRulesUseTheAppsDataSourceOrSayThatThereIsNone() {
        with(
                runner,
                validator -> assertThatThrownBy(() -> validator.validate(Map.of("id", 1), Map.of("id", "exists:users")))
                        .hasMessageContaining("need one DataSource"));
        try (ScratchDatabase database = Engine.H2.createDatabase()) {
            database.execute("create table users (id int)");
            with(runner.withBean(DataSource.class, database::dataSource), validator -> {
                assertThat(validator
                                .validate(Map.of("id", 1), Map.of("id", "exists:users"))
                                .hasError("id"))
                        .isTrue();
                assertThat(validator
                                .validate(Map.of("id", 1), Map.of("id", "unique:users"))
                                .isValid())
                        .isTrue();
            });
        }
    }

    @Test
    void customRulesAreBeansOrLambdas() {
        Rule multiple = Rule.of(
                "multipleOf",
                "The {field} field must be a multiple of {0}.",
                field -> (Long) field.value() % Long.parseLong(field.arguments().get(0)) == 0);
        with(runner.withBean(Rule.class, () -> multiple), validator -> {
            assertThat(validator
                            .validate(Map.of("eggs", "7"), Map.of("eggs", "multiple_of:6|integer"))
                            .first("eggs"))
                    .contains("The eggs field must be a multiple of 6.");
            assertThat(validator
                            .validate(Map.of("eggs", "x"), Map.of("eggs", "multiple_of:6|integer"))
                            .errors("eggs"))
                    .hasSize(1);
            assertThat(validator
                            .validate(
                                    Map.of("eggs", "12"),
                                    RuleSet.of("eggs", Rules.create().integer().rule("multipleOf", 6)))
                            .isValid())
                    .isTrue();

            RuleSet lambda = RuleSet.of(
                    "slug",
                    Rules.create()
                            .must(
                                    field -> field.text().startsWith(field.other("year") + "-"),
                                    "The {field} must start with the year."));
            assertThat(validator
                            .validate(Map.of("slug", "2030-a", "year", 2030), lambda)
                            .isValid())
                    .isTrue();
            assertThat(validator
                            .validate(Map.of("slug", "a", "year", 2030), lambda)
                            .first("slug"))
                    .contains("The slug must start with the year.");
        });
    }

    @Test
    void aBeanReplacesABuiltInRule() {
        with(
                runner.withBean(
                        Rule.class,
                        () -> Rule.of(
                                "email", "Staff only.", field -> field.text().endsWith("@intranet"))),
                validator -> {
                    assertThat(validator
                                    .validate(Map.of("a", "ann@intranet"), Map.of("a", "email"))
                                    .isValid())
                            .isTrue();
                    assertThat(validator
                                    .validate(Map.of("a", "ann@example.com"), Map.of("a", "email"))
                                    .first("a"))
                            .contains("Staff only.");
                });
    }

    @Test
    void messagesComeFromTheRuleThenTheMessageSource() {
        StaticMessageSource messages = new StaticMessageSource();
        messages.setUseCodeAsDefaultMessage(true);
        messages.addMessages(
                Map.of(
                        "tendril.validation.required", "Le champ {field} n'est pas rempli.",
                        "tendril.validation.min.text", "{field} : {0} caractères au moins.",
                        "tendril.validation.fields.firstName", "prénom",
                        "tendril.validation.fields.terms.accepted", "Acceptez les conditions.",
                        "signup.age", "Trop jeune."),
                Locale.FRENCH);
        RuleSet rules = RuleSet.of("firstName", "required")
                .field("pin", "min:4")
                .label("pin", "Code")
                .field("terms", "accepted")
                .field("age", Rules.create().integer().min(18).message("signup.age"))
                .field("size", "in:S,M")
                .message("size", "in", "Pick {0} for {field}: $1 {9}");
        Map<String, String> input = Map.of("pin", "1", "age", "3", "size", "{field}");
        with(runner.withBean("messageSource", MessageSource.class, () -> messages), validator -> {
            LocaleContextHolder.setLocale(Locale.FRENCH);
            assertThat(validator.validate(input, rules).violations())
                    .extracting(Violation::message)
                    .containsExactly(
                            "Le champ prénom n'est pas rempli.",
                            "Code : 4 caractères au moins.",
                            "Acceptez les conditions.",
                            "Trop jeune.",
                            "Pick S, M for size: $1 {9}");
            LocaleContextHolder.setLocale(Locale.ENGLISH);
            assertThat(validator.validate(input, rules).first("firstName"))
                    .contains("The first name field is required.");
        });
    }

    @Test
    void ruleStringsWorkAsJakartaConstraints() {
        runner.withBean(
                        Rule.class,
                        () -> Rule.of(
                                "free",
                                "Not ${1+1} or {jakarta.validation.constraints.Null.message} \\",
                                field -> false))
                .run(context -> {
                    Validator jakarta = context.getBean(Validator.class);
                    assertThat(jakarta.validate(new SignUp("ann@example.com", "", "12345678", "12345678")))
                            .isEmpty();
                    assertThat(ValidationResult.ofConstraints(jakarta.validate(new SignUp("", "ann", "1", "2")))
                                    .errors())
                            .containsExactly(
                                    entry("again", List.of("The again field must match password.")),
                                    entry("email", List.of("This field is required.")),
                                    entry(
                                            "nick",
                                            List.of("Not ${1+1} or {jakarta.validation.constraints.Null.message} \\")),
                                    entry("password", List.of("Too short.")));
                });
    }

    @Test
    void aConstraintOnAValueCannotSilentlyMissAnotherField() {
        with(
                runner,
                validator -> assertThatThrownBy(() -> validator.validate(new Blind(null)))
                        .rootCause()
                        .hasMessageContaining("Put it on the class"));
    }

    @Test
    void resultsCombine() {
        ValidationResult result = ValidationResult.valid()
                .with("items[0].qty", "Sold out.")
                .and(ValidationResult.valid().with("itemsNote", "No."));
        assertThat(result.only("items").errors()).containsExactly(entry("items.0.qty", List.of("Sold out.")));
    }

    private static void with(ApplicationContextRunner runner, Consumer<RuleValidator> test) {
        runner.run(context -> test.accept(context.getBean(RuleValidator.class)));
    }

    @Satisfies(field = "again", value = "sameAs:password")
    record SignUp(
            @Satisfies("required|email") String email,
            @Satisfies("free") String nick,

            @Satisfies(value = "min:8", message = "Too short.")
            String password,

            String again) {}

    record Blind(@Satisfies("requiredIf:other") String value) {}
}
