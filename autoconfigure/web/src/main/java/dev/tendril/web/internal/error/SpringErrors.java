package dev.tendril.web.internal.error;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.internal.StatusNames;
import java.math.BigInteger;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.multipart.MultipartException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamReadException;

/** The statuses that Spring MVC and the container give their own exceptions, with messages that leak nothing. */
final class SpringErrors implements ExceptionMapper {

    private final MessageSource messages;

    SpringErrors(MessageSource messages) {
        this.messages = messages;
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (exception instanceof ErrorResponse response) {
            return response;
        }
        ResponseStatus declared =
                AnnotatedElementUtils.findMergedAnnotation(exception.getClass(), ResponseStatus.class);
        if (declared != null && declared.code().isError()) {
            String reason = declared.reason().isEmpty() ? StatusNames.title(declared.code()) : declared.reason();
            return new AppException(
                    declared.code(),
                    Objects.requireNonNullElse(
                            messages.getMessage(reason, null, reason, LocaleContextHolder.getLocale()), reason));
        }
        if (exception instanceof TypeMismatchException mismatch
                && !(exception instanceof ConversionNotSupportedException)) {
            return causedByStatus(exception)
                    ? null
                    : new BadRequestException("The value of '%s' must be %s."
                            .formatted(mismatch.getPropertyName(), kind(mismatch.getRequiredType())));
        }
        if (exception instanceof HttpMessageNotReadableException) {
            return causedByStatus(exception)
                    ? null
                    : new BadRequestException(unreadable(exception.getCause())).code("malformed_body");
        }
        if (exception instanceof MultipartException) {
            return new BadRequestException("The request is not a readable multipart form.").code("malformed_body");
        }
        return null;
    }

    /** A converter or a deserializer may throw an exception that has a status of its own, which MVC honours. */
    private static boolean causedByStatus(Throwable exception) {
        return Causes.of(exception).stream()
                .anyMatch(cause -> cause instanceof ErrorResponse
                        || AnnotatedElementUtils.hasAnnotation(cause.getClass(), ResponseStatus.class));
    }

    private static String unreadable(@Nullable Throwable cause) {
        if (cause instanceof JacksonException json
                && !json.getPath().isEmpty()
                && !(cause instanceof StreamReadException)) {
            String field = json.getPath().stream()
                    .map(step ->
                            step.getPropertyName() != null ? step.getPropertyName() : String.valueOf(step.getIndex()))
                    .collect(Collectors.joining("."));
            return "The request's body has a value at '" + field + "' that does not fit there.";
        }
        if (cause instanceof StreamReadException syntax && syntax.getLocation() != null) {
            return "The request's body is malformed at line %d, column %d."
                    .formatted(
                            syntax.getLocation().getLineNr(),
                            syntax.getLocation().getColumnNr());
        }
        return "The request's body is missing or cannot be read.";
    }

    static String kind(@Nullable Class<?> required) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(required == null ? Object.class : required);
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants());
        }
        if (Set.of(Long.class, Integer.class, Short.class, Byte.class, BigInteger.class)
                .contains(type)) {
            return "a whole number in range";
        }
        if (Number.class.isAssignableFrom(type)) {
            return "a number";
        }
        if (TemporalAccessor.class.isAssignableFrom(type)) {
            return "a date or time";
        }
        return type == Boolean.class ? "true or false" : type == UUID.class ? "a UUID" : "of the expected type";
    }
}
