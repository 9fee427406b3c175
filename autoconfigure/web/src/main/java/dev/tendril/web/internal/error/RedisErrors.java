package dev.tendril.web.internal.error;

import dev.tendril.web.error.ExceptionMapper;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisCommandTimeoutException;
import io.lettuce.core.RedisConnectionException;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisLoadingException;
import java.util.regex.Pattern;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;

/** A Redis that cannot be reached, or that takes no writes for the moment, is 503. Each driver has a class to load. */
final class RedisErrors {

    /** Redis starts an error with its code. Before version 7, that of a script's command came after a dash. */
    private static final Pattern NOT_NOW =
            Pattern.compile("(^| -)(READONLY|OOM|LOADING|BUSY|MISCONF|MASTERDOWN|CLUSTERDOWN|NOREPLICAS|TRYAGAIN)\\b");

    private RedisErrors() {}

    private static boolean isPassing(Throwable refusal) {
        return NOT_NOW.matcher(String.valueOf(refusal.getMessage())).find();
    }

    static final class OfLettuce {

        private OfLettuce() {}

        static ExceptionMapper create() {
            // Lettuce reports a dropped connection with its base exception, and a refused command with a subclass.
            return exception -> exception instanceof RedisConnectionException
                            || exception instanceof RedisCommandTimeoutException
                            || exception instanceof RedisLoadingException
                            || exception.getClass() == RedisException.class
                            || (exception instanceof RedisCommandExecutionException && isPassing(exception))
                    ? SqlErrors.unavailable()
                    : null;
        }
    }

    static final class OfJedis {

        private OfJedis() {}

        static ExceptionMapper create() {
            return exception -> exception instanceof JedisConnectionException
                            || (exception instanceof JedisDataException && isPassing(exception))
                    ? SqlErrors.unavailable()
                    : null;
        }
    }
}
