package dev.tendril.web.internal.error;

import dev.tendril.validation.ValidationFailedException;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ExceptionMapper;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.MessageSource;
import org.springframework.web.ErrorResponse;
import tools.jackson.databind.json.JsonMapper;

/** Finds the status and document of an exception, from the outermost cause that has any. */
public final class ExceptionMappers {

    private static final boolean SECURITY =
            Causes.isPresent("org.springframework.security.core.AuthenticationException");

    private final ObjectProvider<ExceptionMapper> own;
    private final List<ExceptionMapper> knownToSpring;
    private final List<ExceptionMapper> builtIn;

    public ExceptionMappers(ObjectProvider<ExceptionMapper> own, MessageSource messages, Supplier<JsonMapper> json) {
        this.own = own;
        this.knownToSpring = Stream.of(
                        Stream.<ExceptionMapper>of(new SpringErrors(messages)),
                        Causes.ifPresent(
                                "org.apache.tomcat.util.http.InvalidParameterException", () -> TomcatErrors.create()),
                        Causes.ifPresent("dev.tendril.orm.Orm", () -> EntityErrors.create()))
                .flatMap(Function.identity())
                .toList();
        this.builtIn = Stream.of(
                        Stream.<ExceptionMapper>of(new ValidationErrors(messages, new JsonNames(json))),
                        knownToSpring.stream(),
                        Causes.ifPresent("dev.tendril.sql.Db", () -> QueryErrors.create()),
                        Causes.ifPresent(
                                "org.springframework.data.core.PropertyReferenceException", () -> SortErrors.create()),
                        Causes.ifPresent(
                                "org.springframework.dao.DataAccessException", () -> DataAccessErrors.create()),
                        Stream.<ExceptionMapper>of(new SqlErrors()),
                        Causes.ifPresent("io.lettuce.core.RedisException", () -> RedisErrors.OfLettuce.create()),
                        Causes.ifPresent("redis.clients.jedis.Jedis", () -> RedisErrors.OfJedis.create()))
                .flatMap(Function.identity())
                .toList();
    }

    @Nullable
    ErrorResponse map(Throwable error) {
        List<ExceptionMapper> mappers =
                Stream.concat(own.orderedStream(), builtIn.stream()).toList();
        for (Throwable cause : Causes.of(error)) {
            for (ExceptionMapper mapper : mappers) {
                ErrorResponse mapped = mapper.map(cause);
                if (mapped != null) {
                    return mapped;
                }
            }
            // A refused login must not show, by a 404 for its cause, that there is no such user.
            if (SECURITY && SecurityRefusals.include(cause)) {
                break;
            }
        }
        return null;
    }

    /** Whether Spring MVC, or the resolver that the ORM adds to it, would give the exception a status by itself. */
    boolean isKnownToSpring(Throwable error) {
        return Causes.of(error).stream()
                .anyMatch(cause -> knownToSpring.stream().anyMatch(mapper -> mapper.map(cause) != null));
    }

    /** Whether the exception is Tendril's own, which nothing else in the app knows how to answer. */
    boolean isTendrils(Throwable error) {
        return Causes.of(error).stream()
                .anyMatch(cause -> cause instanceof AppException || cause instanceof ValidationFailedException);
    }
}
