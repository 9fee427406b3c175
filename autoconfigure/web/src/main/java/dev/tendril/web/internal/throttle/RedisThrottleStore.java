package dev.tendril.web.internal.throttle;

import dev.tendril.web.throttle.ThrottleStore;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.script.RedisScript;

/** Counts for all nodes. Format, version 1: an integer at {@code <prefix>v1:<key>}, which expires with its window. */
public final class RedisThrottleStore implements ThrottleStore {

    /** One script, so that no crash can leave a count without its expiry. */
    private static final RedisScript<String> HIT = RedisScript.of("""
            local hits = redis.call('INCR', KEYS[1])
            local left = redis.call('PTTL', KEYS[1])
            if left < 0 then
              left = tonumber(ARGV[1])
              redis.call('PEXPIRE', KEYS[1], ARGV[1])
            end
            return string.format('%d %d', hits, left)
            """, String.class);

    private static final RedisScript<Long> RELEASE = RedisScript.of("""
            if redis.call('DECR', KEYS[1]) < 1 then
              redis.call('DEL', KEYS[1])
            end
            return 0
            """, Long.class);

    private final StringRedisTemplate redis;
    private final String prefix;

    public RedisThrottleStore(RedisConnectionFactory connections, String prefix) {
        this.redis = new StringRedisTemplate(connections);
        this.prefix = prefix + "v1:";
    }

    @Override
    public Usage hit(String key, Duration window) {
        String[] reply = Objects.requireNonNull(
                        redis.execute(HIT, List.of(prefix + key), Long.toString(window.toMillis())))
                .split(" ", 2);
        return new Usage(Long.parseLong(reply[0]), Duration.ofMillis(Long.parseLong(reply[1])));
    }

    @Override
    public void release(String key) {
        redis.execute(RELEASE, List.of(prefix + key));
    }

    @Override
    public void clear(String key) {
        redis.delete(prefix + key);
    }
}
