package dev.tendril.validation.internal;

import dev.tendril.validation.RuleSet;
import dev.tendril.validation.RuleValidator;
import dev.tendril.validation.Satisfies;
import dev.tendril.validation.ValidationResult;
import dev.tendril.validation.Violation;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;

/** Checks {@link Satisfies}. It also works where no Spring context creates it, with the built-in rules alone. */
public final class SatisfiesValidator implements ConstraintValidator<Satisfies, Object> {

    private RuleValidator validator = RuleValidator.builder().build();
    private RuleSet rules = RuleSet.create();
    private String field = "";
    private boolean ownMessage;

    @Autowired(required = false)
    public void setValidator(RuleValidator validator) {
        this.validator = validator;
    }

    @Override
    public void initialize(Satisfies constraint) {
        field = constraint.field();
        ownMessage = !constraint.message().isEmpty();
        rules = RuleSet.of(field.isEmpty() ? Lone.FIELD : field, constraint.value());
    }

    @Override
    public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
        Object target = field.isEmpty() ? new Lone(value) : value;
        if (target == null) {
            return true;
        }
        ValidationResult result = validator.validateRules(target, rules);
        context.disableDefaultConstraintViolation();
        for (Violation violation : result.violations()) {
            // Escaped, because Jakarta Validation would read the text as a template.
            String message = ownMessage
                    ? context.getDefaultConstraintMessageTemplate()
                    : violation.message().replaceAll("[\\\\{}$#]", "\\\\$0");
            ConstraintValidatorContext.ConstraintViolationBuilder builder =
                    context.buildConstraintViolationWithTemplate(message);
            if (field.isEmpty()) {
                builder.addConstraintViolation();
            } else {
                builder.addPropertyNode(violation.field().replaceAll("\\.(\\d+)(?=\\.|$)", "[$1]"))
                        .addConstraintViolation();
            }
        }
        return result.isValid();
    }
}
