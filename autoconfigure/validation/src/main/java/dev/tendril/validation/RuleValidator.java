package dev.tendril.validation;

import dev.tendril.validation.internal.Engine;
import dev.tendril.validation.internal.FieldPaths;
import dev.tendril.validation.internal.Input;
import dev.tendril.validation.internal.Rows;
import jakarta.validation.Validator;
import java.time.Clock;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/**
 * Validates maps and beans. A bean's Jakarta annotations are checked along with the rules, and the messages are in the
 * current request's locale.
 *
 * <pre>{@code
 * Map<String, Object> values = validator.validateOrFail(input, RuleSet.of("email", "required|email")).values();
 * }</pre>
 */
public final class RuleValidator {

    private final Supplier<Validator> constraints;
    private final Engine engine;
    private final ConcurrentLruCache<List<Map.Entry<String, String>>, RuleSet> parsed =
            new ConcurrentLruCache<>(512, RuleValidator::parse);

    private RuleValidator(Builder builder) {
        this.constraints = SingletonSupplier.of(builder.constraints);
        this.engine = new Engine(
                builder.rules, builder.messages, new Rows(builder.dataSource), builder.clock, builder.maxValues);
    }

    /** Starts a validator of your own. An app normally injects the one that is auto-configured. */
    public static Builder builder() {
        return new Builder();
    }

    /** Checks a bean's Jakarta annotations, in the given groups or else the default one. */
    public ValidationResult validate(Object bean, Class<?>... groups) {
        return ValidationResult.ofConstraints(constraints.get().validate(bean, groups));
    }

    /** Checks the rules, and also the annotations if the target is a bean. */
    public ValidationResult validate(Object target, RuleSet rules) {
        return run(target, rules, "");
    }

    /** The same, with a rule string for each path. */
    public ValidationResult validate(Object target, Map<String, String> rules) {
        return validate(
                target,
                parsed.get(rules.entrySet().stream()
                        .map(each -> Map.entry(each.getKey(), each.getValue()))
                        .toList()));
    }

    /** Checks one field and those beneath it, as while it is being typed. The rules of other fields do not run. */
    public ValidationResult validateOnly(Object target, RuleSet rules, String path) {
        return run(target, rules, FieldPaths.dotted(path)).only(path);
    }

    /** Like {@link #validate(Object, RuleSet)}, but throws {@link ValidationFailedException} if there are errors. */
    public ValidationResult validateOrFail(Object target, RuleSet rules) {
        return validate(target, rules).orFail();
    }

    /** Like {@link #validate(Object, Map)}, but throws {@link ValidationFailedException} if there are errors. */
    public ValidationResult validateOrFail(Object target, Map<String, String> rules) {
        return validate(target, rules).orFail();
    }

    /** Like {@link #validate(Object, Class...)}, but throws {@link ValidationFailedException} if there are errors. */
    public ValidationResult validateOrFail(Object bean, Class<?>... groups) {
        return validate(bean, groups).orFail();
    }

    /** Checks the rules alone, whatever annotations the target has. */
    public ValidationResult validateRules(Object target, RuleSet rules) {
        return rulesOnly(target, rules, "");
    }

    private ValidationResult run(Object target, RuleSet rules, String within) {
        ValidationResult result = rulesOnly(target, rules, within);
        return Input.isBean(target) ? result.and(validate(target)) : result;
    }

    private ValidationResult rulesOnly(Object target, RuleSet rules, String within) {
        Engine.Outcome outcome = engine.run(target, rules.root(), within);
        return new ValidationResult(outcome.violations(), outcome.values());
    }

    private static RuleSet parse(List<Map.Entry<String, String>> fields) {
        Map<String, String> rules = new LinkedHashMap<>();
        fields.forEach(field -> rules.put(field.getKey(), field.getValue()));
        return RuleSet.of(rules);
    }

    /** Sets a validator's parts, each of which has a default. */
    public static final class Builder {

        private Supplier<Validator> constraints = Builder::defaultValidator;
        private Supplier<List<Rule>> rules = List::of;
        private Supplier<@Nullable DataSource> dataSource = () -> null;
        private MessageSource messages = new StaticMessageSource();
        private Clock clock = Clock.system(ZoneId.systemDefault());
        private int maxValues = 100_000;

        private Builder() {}

        /** What checks Jakarta annotations. It is asked for at first use. */
        public Builder constraints(Supplier<Validator> constraints) {
            this.constraints = constraints;
            return this;
        }

        /** The custom rules. They are asked for at first use. */
        public Builder rules(Supplier<List<Rule>> rules) {
            this.rules = rules;
            return this;
        }

        /** The database of {@code unique} and {@code exists}. It is asked for when one of them runs. */
        public Builder dataSource(Supplier<@Nullable DataSource> dataSource) {
            this.dataSource = dataSource;
            return this;
        }

        /** Where to look for messages and labels before the built-in English ones. */
        public Builder messages(MessageSource messages) {
            this.messages = messages;
            return this;
        }

        /** The source of {@code today} and {@code now}, and of the zone in which dates are compared. */
        public Builder clock(Clock clock) {
            this.clock = clock;
            return this;
        }

        /** The most values that one validation visits before it refuses the input. */
        public Builder maxValues(int maxValues) {
            if (maxValues < 1) {
                throw new InvalidRuleException(
                        "tendril.validation.max-values must be at least 1, not " + maxValues + ".");
            }
            this.maxValues = maxValues;
            return this;
        }

        public RuleValidator build() {
            return new RuleValidator(this);
        }

        private static Validator defaultValidator() {
            LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
            validator.afterPropertiesSet();
            return validator;
        }
    }
}
