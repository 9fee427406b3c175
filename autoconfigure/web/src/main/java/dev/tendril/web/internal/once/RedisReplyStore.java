package dev.tendril.web.internal.once;

import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.once.Attempt;
import dev.tendril.web.once.Verdict;
import dev.tendril.web.once.Verdict.Status;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessException;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.script.RedisScript;

/** Remembers for all nodes. The format, version 1, is described in {@code replies.lua}. */
public final class RedisReplyStore implements ReplyStore {

    /** After this long without a reply, a claim's node is taken for dead. */
    private static final Duration LEASE = Duration.ofMinutes(1);

    /** How much of the store's size allows one request to be remembered. Redis is expected to have more room than a heap. */
    private static final int BYTES_PER_PINNED = 32;

    private static final int BYTES_PER_LOOSE = 512;

    private static final RedisScript<String> SCRIPT =
            RedisScript.of(new ClassPathResource("replies.lua", RedisReplyStore.class), String.class);
    private static final Log logger = LogFactory.getLog(RedisReplyStore.class);

    private final ReplyCipher cipher = new ReplyCipher();
    private final AtomicBoolean asking = new AtomicBoolean();
    private final StringRedisTemplate redis;
    private final String prefix;
    private final long maxBytes;
    private final Duration ttl;
    private volatile String identity = "";

    public RedisReplyStore(RedisConnectionFactory connections, String prefix, long maxBytes, Duration ttl) {
        this.redis = new StringRedisTemplate(connections);
        // The braces keep all keys on one node of a cluster, where a script can reach them together.
        this.prefix = prefix + "{v1}:";
        this.maxBytes = maxBytes;
        this.ttl = ttl;
    }

    @Override
    public String identity() {
        if (identity.isEmpty() && asking.compareAndSet(false, true)) {
            Thread thread = new Thread(this::learnIdentity, "tendril-replies");
            thread.setDaemon(true);
            thread.start();
        }
        return identity;
    }

    /** Half of an owner's share, which leaves room for Base64. */
    @Override
    public int largestReply() {
        return (int) (maxBytes / 2 / OWNER_SHARES);
    }

    @Override
    public Verdict find(Attempt attempt) {
        return verdict(attempt, run("find", id(attempt), owner(attempt), content(attempt)));
    }

    @Override
    public Verdict claim(Attempt attempt, String network) {
        Duration age = attempt.age();
        boolean pinned = ReplyStore.isPinned(attempt);
        long room = maxBytes / (pinned ? BYTES_PER_PINNED : BYTES_PER_LOOSE);
        String[] answer = run(
                        "claim",
                        id(attempt),
                        owner(attempt),
                        content(attempt),
                        UUID.randomUUID().toString(),
                        attempt.store() == null ? "" : "=" + attempt.store(),
                        age == null ? "" : millis(age.plus(TRANSIT)),
                        millis(Objects.requireNonNullElse(attempt.keep(), ttl)),
                        millis(LEASE),
                        Digests.of(attempt.owner()).toString(),
                        Digests.of(network).toString(),
                        pinned ? "pinned" : "loose",
                        Long.toString(room / (pinned ? PINNED_OWNER_SHARES : OWNER_SHARES)),
                        Long.toString(room / NETWORK_SHARES),
                        Long.toString(room))
                .split(" ", 2);
        identity = answer[0];
        return verdict(attempt, answer[1]);
    }

    @Override
    public void finish(Attempt attempt, @Nullable StoredReply reply) {
        String sealed = "";
        try {
            sealed = reply == null ? "" : cipher.seal(attempt, reply);
        } catch (GeneralSecurityException | IOException ex) {
            logger.warn("A reply could not be sealed, so a repeat of its request will not get it", ex);
        }
        run(
                "finish",
                id(attempt),
                sealed,
                Long.toString(maxBytes / OWNER_SHARES),
                Long.toString(maxBytes / NETWORK_SHARES),
                Long.toString(maxBytes));
    }

    private void learnIdentity() {
        try {
            identity = run("identify", UUID.randomUUID().toString());
        } catch (ServiceUnavailableException ex) {
            logger.debug("Redis did not give the reply store's token, so the first update will ask for it", ex);
        } finally {
            asking.set(false);
        }
    }

    private Verdict verdict(Attempt attempt, String answer) {
        if (!answer.startsWith("=")) {
            return Status.valueOf(answer);
        }
        try {
            return cipher.open(attempt, answer.substring(1));
        } catch (GeneralSecurityException | IOException | IllegalArgumentException ex) {
            logger.warn("A reply in Redis is damaged, so the repeat of its request does not get it", ex);
            return Status.UNKNOWN;
        }
    }

    private String run(String... arguments) {
        try {
            return Objects.requireNonNull(redis.execute(SCRIPT, List.of(prefix), (Object[]) arguments));
        } catch (DataAccessException | IllegalStateException ex) {
            throw new ServiceUnavailableException("The store of replies does not answer. Try again shortly.", ex);
        }
    }

    private static String id(Attempt attempt) {
        return Digests.of(attempt.key()).toString();
    }

    private static String owner(Attempt attempt) {
        return Digests.of(attempt.key(), attempt.owner()).toString();
    }

    /** With the key in it, so that what Redis holds is no help in guessing a password that the request had. */
    private static String content(Attempt attempt) {
        return Digests.of(attempt.key(), attempt.content()).toString();
    }

    private static String millis(Duration time) {
        return Long.toString(time.toMillis());
    }
}
