package dev.tendril.wire.internal.validation;

import dev.tendril.validation.RuleSet;
import dev.tendril.validation.RuleValidator;
import dev.tendril.validation.ValidationFailedException;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.error.UnprocessableContentException;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireErrors;
import dev.tendril.wire.internal.core.Change;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.Rejection;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** Fills a component's errors from its annotations and rules, and from the validation failures that its actions throw. */
public final class Validation implements Feature {

    private static final Method RULES =
            Objects.requireNonNull(ReflectionUtils.findMethod(WireComponent.class, "rules"));

    static {
        ReflectionUtils.makeAccessible(RULES);
    }

    private final Supplier<RuleValidator> validator;

    public Validation(Supplier<RuleValidator> validator) {
        this.validator = SingletonSupplier.of(validator);
    }

    /** Ends the running action or hook. As an exception, this also rolls back its transaction. */
    public static void endUnless(boolean valid) {
        if (!valid) {
            throw new ValidationFailedException(ValidationResult.valid());
        }
    }

    public boolean validate(ComponentInstance instance, RuleSet rules) {
        replace(instance, validator.get().validate(instance.component(), rules));
        return instance.state().errors().isEmpty();
    }

    public boolean validateRules(ComponentInstance instance, RuleSet rules) {
        replace(instance, validator.get().validateRules(instance.component(), rules));
        return instance.state().errors().isEmpty();
    }

    public boolean validateOnly(ComponentInstance instance, RuleSet rules, String path) {
        instance.type().property(path.split("\\.", 2)[0]);
        replace(instance, validator.get().validateOnly(instance.component(), rules, path), path);
        return !instance.state().errors().has(path);
    }

    @Override
    public void updated(ComponentInstance instance, List<Change> changes) {
        ComponentType type = instance.type();
        boolean all = type.javaType().isAnnotationPresent(ValidateOnUpdate.class);
        List<String> paths = changes.stream()
                .filter(change ->
                        all || type.property(change.keys().get(0)).source().isAnnotationPresent(ValidateOnUpdate.class))
                .map(Validation::scopeOf)
                .distinct()
                .toList();
        if (paths.isEmpty()) {
            return;
        }
        RuleSet rules = (RuleSet) Objects.requireNonNull(ReflectionUtils.invokeMethod(RULES, instance.component()));
        if (paths.size() == 1) {
            validateOnly(instance, rules, paths.get(0));
            return;
        }
        // One pass, however many fields a request changes.
        ValidationResult result = validator.get().validate(instance.component(), rules);
        replace(instance, result, paths.toArray(String[]::new));
    }

    @Override
    public boolean recovers(ComponentInstance instance, RuntimeException failure) {
        Map<String, List<String>> errors;
        if (failure instanceof ValidationFailedException failed) {
            errors = failed.result().errors();
        } else if (failure instanceof UnprocessableContentException failed
                && !failed.errors().isEmpty()) {
            errors = failed.errors();
        } else {
            return false;
        }
        WireErrors shown = instance.state().errors();
        errors.forEach((path, messages) -> messages.forEach(message -> shown.add(path, message)));
        return true;
    }

    /** An item of a list of scalars, such as a ticked checkbox, is a change to the list. */
    private static String scopeOf(Change change) {
        List<String> parent = change.keys().subList(0, change.keys().size() - 1);
        return Trees.get(change.after(), parent) instanceof List ? String.join(".", parent) : change.path();
    }

    /** Input that did not fit its type stays an error, and hides those about the value that it did not replace. */
    private static void replace(ComponentInstance instance, ValidationResult result, String... paths) {
        WireErrors errors = instance.state().errors();
        List<Rejection> rejections = instance.state().rejections();
        errors.clear(paths);
        rejections.forEach(rejection -> errors.add(rejection.path(), rejection.message()));
        result.errors().forEach((path, messages) -> {
            boolean wanted = paths.length == 0 || Arrays.stream(paths).anyMatch(within -> Trees.within(path, within));
            if (wanted
                    && rejections.stream()
                            .noneMatch(rejection -> rejection.path().equals(path))) {
                messages.forEach(message -> errors.add(path, message));
            }
        });
    }
}
