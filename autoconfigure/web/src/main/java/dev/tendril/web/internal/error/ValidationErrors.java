package dev.tendril.web.internal.error;

import dev.tendril.validation.ValidationFailedException;
import dev.tendril.validation.ValidationResult;
import dev.tendril.validation.Violation;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.error.UnprocessableContentException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** Every way in which input fails validation is 422, with messages under the names that the client used. */
final class ValidationErrors implements ExceptionMapper {

    private static final List<Class<? extends Annotation>> NAMING =
            List.of(RequestParam.class, PathVariable.class, RequestHeader.class, CookieValue.class, RequestPart.class);

    private final MessageSource messages;
    private final JsonNames names;

    ValidationErrors(MessageSource messages, JsonNames names) {
        this.messages = messages;
        this.names = names;
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        ValidationResult result = resultOf(exception);
        return result == null
                ? null
                : new UnprocessableContentException("Some of the values are not valid.", result.errors())
                        .code("validation_failed");
    }

    /** A return value that breaks its constraints is the app's fault, and so is not taken here. */
    private @Nullable ValidationResult resultOf(Throwable exception) {
        if (exception instanceof ValidationFailedException failed) {
            return failed.result();
        }
        if (exception instanceof BindException bind) {
            MethodParameter parameter =
                    bind instanceof MethodArgumentNotValidException argument ? argument.getParameter() : null;
            return ValidationResult.of(bind.getAllErrors().stream()
                    .map(error -> violation(parameter, "", error))
                    .toList());
        }
        if (exception instanceof MethodValidationResult method && !method.isForReturnValue()) {
            return ValidationResult.of(Stream.concat(
                            method.getParameterValidationResults().stream().flatMap(this::violations),
                            method.getCrossParameterValidationResults().stream()
                                    .map(error -> violation(null, "", error)))
                    .toList());
        }
        if (exception instanceof ConstraintViolationException jakarta
                && jakarta.getConstraintViolations() != null
                && jakarta.getConstraintViolations().stream().noneMatch(ValidationErrors::isOfReturnValue)) {
            return ValidationResult.ofConstraints(jakarta.getConstraintViolations());
        }
        return null;
    }

    private Stream<Violation> violations(ParameterValidationResult result) {
        MethodParameter parameter = result.getMethodParameter();
        Object position = result.getContainerIndex() != null ? result.getContainerIndex() : result.getContainerKey();
        boolean unnamed = result instanceof ParameterErrors || parameter.hasParameterAnnotation(RequestBody.class);
        String prefix = (unnamed ? "" : nameOf(parameter)) + "." + Objects.toString(position, "");
        return result.getResolvableErrors().stream().map(error -> violation(parameter, prefix, error));
    }

    private Violation violation(@Nullable MethodParameter parameter, String prefix, MessageSourceResolvable error) {
        String path = prefix + "." + (error instanceof FieldError field ? field.getField() : "");
        List<String> segments = List.of(StringUtils.tokenizeToStringArray(path, ".[]"));
        boolean json = parameter != null && parameter.hasParameterAnnotation(RequestBody.class);
        String field = String.join(
                ".",
                parameter != null && json ? names.translate(parameter.getGenericParameterType(), segments) : segments);
        return new Violation(field, "invalid", messages.getMessage(worded(error), LocaleContextHolder.getLocale()));
    }

    /** Spring's own text for a value of the wrong type is about Java classes, and some errors have no text at all. */
    private static MessageSourceResolvable worded(MessageSourceResolvable error) {
        String fallback = Objects.requireNonNullElse(error.getDefaultMessage(), "is not valid");
        if (error instanceof FieldError field && field.isBindingFailure()) {
            fallback = field.contains(TypeMismatchException.class)
                    ? "must be "
                            + SpringErrors.kind(
                                    field.unwrap(TypeMismatchException.class).getRequiredType())
                    : "is not valid";
        }
        return fallback.equals(error.getDefaultMessage())
                ? error
                : new DefaultMessageSourceResolvable(error.getCodes(), error.getArguments(), fallback);
    }

    private static String nameOf(MethodParameter parameter) {
        MergedAnnotations annotations = MergedAnnotations.from(parameter.getParameterAnnotations());
        return NAMING.stream()
                .flatMap(type -> annotations.get(type).getValue("name", String.class).stream())
                .filter(StringUtils::hasText)
                .findFirst()
                .orElseGet(() -> parameter.getParameter().getName());
    }

    private static boolean isOfReturnValue(ConstraintViolation<?> violation) {
        return StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                .anyMatch(node -> node.getKind() == ElementKind.RETURN_VALUE);
    }
}
