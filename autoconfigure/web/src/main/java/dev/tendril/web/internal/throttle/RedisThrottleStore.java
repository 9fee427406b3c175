package dev.tendril.web.internal.throttle;

import dev.tendril.web.throttle.ThrottleStore;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.script.RedisScript;

/**
 * Counts for all nodes, for a bounded number of keys. Format, version 1: an integer at {@code <prefix>v1:<key>}, which expires with its
 * window, and the live keys by their expiry in the sorted set {@code <prefix>keys:v1}. While that is full, new keys share the counters
 * at {@code <prefix>shared:v1:}. Each script has one key, so the counts may lie anywhere in a cluster.
 */
public final class RedisThrottleStore implements ThrottleStore {

    /** One script, so that no crash can leave a count without its expiry. */
    private static final RedisScript<String> HIT = RedisScript.of("""
            if ARGV[2] == 'existing' and redis.call('EXISTS', KEYS[1]) == 0 then
              return ''
            end
            local hits = redis.call('INCR', KEYS[1])
            local left = redis.call('PTTL', KEYS[1])
            if left < 0 then
              left = tonumber(ARGV[1])
              redis.call('PEXPIRE', KEYS[1], ARGV[1])
            end
            return string.format('%d %d', hits, left)
            """, String.class);

    /** ARGV: the key, its window, and the most keys. Says whether the key has a place. */
    private static final RedisScript<Long> ADMIT = RedisScript.of("""
            local time = redis.call('TIME')
            local now = time[1] * 1000 + math.floor(time[2] / 1000)
            redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
            if redis.call('ZCARD', KEYS[1]) >= tonumber(ARGV[3]) and not redis.call('ZSCORE', KEYS[1], ARGV[1]) then
              return 0
            end
            redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
            if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then
              redis.call('PEXPIRE', KEYS[1], ARGV[2])
            end
            return 1
            """, Long.class);

    private static final RedisScript<Long> RELEASE = RedisScript.of("""
            if redis.call('DECR', KEYS[1]) < 1 then
              redis.call('DEL', KEYS[1])
              return 1
            end
            return 0
            """, Long.class);

    private final StringRedisTemplate redis;
    private final String prefix;
    private final String liveKeys;
    private final String shared;
    private final KeyLimit limit;

    public RedisThrottleStore(RedisConnectionFactory connections, String prefix, int maxKeys) {
        this.redis = new StringRedisTemplate(connections);
        this.prefix = prefix + "v1:";
        this.liveKeys = prefix + "keys:v1";
        this.shared = prefix + "shared:v1:";
        this.limit = new KeyLimit(maxKeys);
    }

    @Override
    public Usage hit(String key, Duration window) {
        String millis = Long.toString(window.toMillis());
        String reply = count(prefix + key, millis, "existing");
        if (reply.isEmpty()) {
            boolean apart = Objects.equals(
                    redis.execute(ADMIT, List.of(liveKeys), key, millis, Integer.toString(limit.max())), 1L);
            reply = count(apart ? prefix + key : shared + KeyLimit.sharedCounter(key, window), millis, "any");
        }
        String[] parts = reply.split(" ", 2);
        return new Usage(Long.parseLong(parts[0]), Duration.ofMillis(Long.parseLong(parts[1])));
    }

    @Override
    public void release(String key) {
        if (Objects.equals(redis.execute(RELEASE, List.of(prefix + key)), 1L)) {
            redis.opsForZSet().remove(liveKeys, key);
        }
    }

    @Override
    public void clear(String key) {
        redis.opsForZSet().remove(liveKeys, key);
        redis.delete(prefix + key);
    }

    private String count(String counter, String millis, String which) {
        return Objects.requireNonNull(redis.execute(HIT, List.of(counter), millis, which));
    }
}
