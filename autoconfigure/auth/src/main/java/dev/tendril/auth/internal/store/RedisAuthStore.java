package dev.tendril.auth.internal.store;

import dev.tendril.auth.store.AuthStore;
import dev.tendril.auth.store.StoredEntry;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.script.RedisScript;
import tools.jackson.databind.json.JsonMapper;

/**
 * Keeps entries in Redis. Format, version 1: a hash at {@code <prefix>v1:entry:<id>}, and for each owner a set of ids
 * at {@code <prefix>v1:<kind>:<owner>}. Redis expires both.
 */
public final class RedisAuthStore implements AuthStore {

    private static final List<String> FIELDS = List.of("kind", "owner", "revision", "expires_at", "data");

    /** ARGV: id, lifetime or 0, expected revision or nothing, then the fields. The set outlives its entries. */
    private static final RedisScript<Long> WRITE = RedisScript.of("""
            if (redis.call('HGET', KEYS[1], 'revision') or '') ~= ARGV[3] then
              return 0
            end
            local left = redis.call('PTTL', KEYS[2])
            redis.call('HSET', KEYS[1], unpack(ARGV, 4))
            redis.call('SADD', KEYS[2], ARGV[1])
            if ARGV[2] == '0' then
              redis.call('PERSIST', KEYS[1])
              redis.call('PERSIST', KEYS[2])
            else
              redis.call('PEXPIRE', KEYS[1], ARGV[2])
              if left ~= -1 and left < tonumber(ARGV[2]) then
                redis.call('PEXPIRE', KEYS[2], ARGV[2])
              end
            end
            return 1
            """, Long.class);

    /** Checks again, since an id may have been written since it was found missing. */
    private static final RedisScript<Long> FORGET = RedisScript.of("""
            if redis.call('EXISTS', KEYS[1]) == 0 then
              redis.call('SREM', KEYS[2], ARGV[1])
            end
            return 0
            """, Long.class);

    /** One step. As a script with a key, it reaches the node of a cluster that has the entries. */
    private static final RedisScript<String> SCAN = RedisScript.of("""
            local found = redis.call('SCAN', ARGV[1], 'MATCH', ARGV[2], 'COUNT', 1000)
            table.insert(found[2], 1, found[1])
            return cjson.encode(found[2])
            """, String.class);

    private final StringRedisTemplate redis;
    private final String prefix;
    private final Clock clock;

    public RedisAuthStore(RedisConnectionFactory connections, String prefix, Clock clock) {
        this.redis = new StringRedisTemplate(connections);
        this.prefix = prefix + "v1:";
        this.clock = clock;
    }

    @Override
    public boolean add(StoredEntry entry) {
        return write(entry, "");
    }

    @Override
    public Optional<StoredEntry> find(String id) {
        List<String> values = redis.<String, String>opsForHash().multiGet(key(id), FIELDS);
        if (values.get(0) == null) {
            return Optional.empty();
        }
        List<String> fields = values.stream().map(String::valueOf).toList();
        Instant expiresAt = fields.get(3).isEmpty() ? null : Instant.ofEpochMilli(Long.parseLong(fields.get(3)));
        return Optional.of(new StoredEntry(
                id, fields.get(0), fields.get(1), Long.parseLong(fields.get(2)), expiresAt, fields.get(4)));
    }

    @Override
    public List<StoredEntry> list(String kind, String owner) {
        String index = index(kind, owner);
        List<StoredEntry> entries = new ArrayList<>();
        for (String id : Objects.requireNonNull(redis.opsForSet().members(index))) {
            find(id).ifPresentOrElse(entries::add, () -> forget(id, index));
        }
        return entries;
    }

    @Override
    public long count(String kind, String owner) {
        return Objects.requireNonNull(redis.opsForSet().size(index(kind, owner)));
    }

    @Override
    public List<String> owners(String kind, String start) {
        String first = index(kind, start);
        String pattern = first.replaceAll("[\\\\*?\\[\\]]", "\\\\$0") + "*";
        Set<String> owners = new LinkedHashSet<>();
        String cursor = "0";
        do {
            String[] reply =
                    JsonMapper.shared().readValue(redis.execute(SCAN, List.of(first), cursor, pattern), String[].class);
            cursor = reply[0];
            Stream.of(reply).skip(1).forEach(key -> owners.add(start + key.substring(first.length())));
        } while (!cursor.equals("0"));
        return List.copyOf(owners);
    }

    @Override
    public boolean replace(StoredEntry entry) {
        return write(entry, Long.toString(entry.revision() - 1));
    }

    @Override
    public void remove(List<StoredEntry> entries) {
        redis.delete(entries.stream().map(entry -> key(entry.id())).toList());
        entries.forEach(entry -> forget(entry.id(), index(entry.kind(), entry.owner())));
    }

    @Override
    public void prune(Instant now) {
        // Redis expires the keys itself.
    }

    private boolean write(StoredEntry entry, String expectedRevision) {
        Instant expiry = entry.expiresAt();
        long lifetime = expiry == null ? 0 : Math.max(1, expiry.toEpochMilli() - clock.millis());
        List<String> values = List.of(
                entry.kind(),
                entry.owner(),
                Long.toString(entry.revision()),
                expiry == null ? "" : Long.toString(expiry.toEpochMilli()),
                entry.data());
        List<String> arguments = new ArrayList<>(List.of(entry.id(), Long.toString(lifetime), expectedRevision));
        for (int i = 0; i < FIELDS.size(); i++) {
            arguments.add(FIELDS.get(i));
            arguments.add(values.get(i));
        }
        List<String> keys = List.of(key(entry.id()), index(entry.kind(), entry.owner()));
        return Objects.equals(redis.execute(WRITE, keys, arguments.toArray()), 1L);
    }

    private void forget(String id, String index) {
        redis.execute(FORGET, List.of(key(id), index), id);
    }

    private String key(String id) {
        return prefix + "entry:" + id;
    }

    private String index(String kind, String owner) {
        return prefix + kind + ":" + owner;
    }
}
