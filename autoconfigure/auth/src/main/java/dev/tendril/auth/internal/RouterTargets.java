package dev.tendril.auth.internal;

import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ReflectionUtils;

/** Names the data that a routing data source leads to. A primary and its replicas have the same name. */
final class RouterTargets {

    private static final Method LOOKUP_KEY = lookupKeyMethod();
    private static final String READER = "replica|slave|reader|read|readonly|ro|standby|follower|secondary|true";
    private static final String WRITER = "primary|master|main|source|leader|writer|write|readwrite|rw|default|false";
    private static final Pattern READS = Pattern.compile("\\b(" + READER + ")\\b");
    private static final Pattern ROLE =
            Pattern.compile("\\b(" + READER + "|" + WRITER + ")( only)?( datasource| db| ds)?( \\d+)?\\b");
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");

    private final AbstractRoutingDataSource router;
    private final boolean byRole;

    RouterTargets(AbstractRoutingDataSource router) {
        this.router = router;
        Set<Object> keys = router.getResolvedDataSources().keySet();
        // Every key must name a role, or a tenant called acme-replica would be taken for acme.
        this.byRole = keys.stream().allMatch(key -> ROLE.matcher(words(key)).find())
                && keys.stream().anyMatch(key -> READS.matcher(words(key)).find());
    }

    /** Throws whatever the router does on a thread with no tenant. */
    @Nullable
    Object lookupKey() {
        return ReflectionUtils.invokeMethod(LOOKUP_KEY, router);
    }

    /** Whether all targets are one database and its replicas. */
    boolean hasOneTenant() {
        return byRole
                && router.getResolvedDataSources().keySet().stream()
                        .allMatch(key -> name(key).isEmpty());
    }

    /** Where this thread would write. It is empty where there is nothing to tell apart. */
    String current() {
        boolean readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
        TransactionSynchronizationManager.setCurrentTransactionReadOnly(false);
        try {
            Object key = lookupKey();
            return key == null ? nameOfDefault() : name(key);
        } catch (RuntimeException noTenantOnThisThread) {
            return "";
        } finally {
            TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
        }
    }

    private String nameOfDefault() {
        DataSource fallback = router.getResolvedDefaultDataSource();
        return router.getResolvedDataSources().entrySet().stream()
                .filter(target -> target.getValue().equals(fallback))
                .map(Map.Entry::getKey)
                .map(this::name)
                .sorted()
                .findFirst()
                .orElse("");
    }

    private String name(Object key) {
        return byRole ? ROLE.matcher(words(key)).replaceAll("").strip() : key.toString();
    }

    private static String words(Object key) {
        return BETWEEN_WORDS
                .matcher(key.toString())
                .replaceAll(" ")
                .toLowerCase(Locale.ROOT)
                .replace("data source", "datasource");
    }

    private static Method lookupKeyMethod() {
        Method method = Objects.requireNonNull(
                ReflectionUtils.findMethod(AbstractRoutingDataSource.class, "determineCurrentLookupKey"));
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
