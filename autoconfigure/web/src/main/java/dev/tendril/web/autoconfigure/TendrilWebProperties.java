package dev.tendril.web.autoconfigure;

import dev.tendril.web.middleware.MiddlewareRoutes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.http.HttpMethod;
import org.springframework.util.unit.DataSize;

/** The web area's settings. An unknown key stops start-up, because a misspelt rule would guard the wrong thing. */
@ConfigurationProperties(prefix = "tendril.web", ignoreUnknownFields = false)
public class TendrilWebProperties {

    /** Whether to enable middleware, error documents, response helpers and the app secret. */
    private boolean enabled = true;

    /** Named lists of middleware, which rules and annotations use by name. */
    private Map<String, List<String>> middlewareGroups = new LinkedHashMap<>();

    /** Rules that attach middleware by path and method. Every rule that matches a request applies. */
    private List<Route> routes = new ArrayList<>();

    /** Whether a route that "except" or "without" leaves with no guard needs the default one, so that only "public" and "guest" open it. */
    private boolean strictRules;

    /** Addresses and CIDR ranges of the proxies whose forwarding header is believed. */
    private List<String> trustedProxies = new ArrayList<>();

    /** Header in which trusted proxies name the client, such as Forwarded or CF-Connecting-IP. */
    private String forwardedHeader = "X-Forwarded-For";

    /** Parts of field names that are never kept as old input, beside passwords, tokens and the other built-in ones. */
    private List<String> neverFlash = new ArrayList<>();

    /** Most flash data and guests' sessions that one node keeps. Beyond it, the least recently used go. */
    private DataSize maxGuestData = DataSize.ofMegabytes(32);

    private final Errors errors = new Errors();

    private final Throttle throttle = new Throttle();

    @NestedConfigurationProperty
    private final ReplyProperties replies = new ReplyProperties();

    private final Cors cors = new Cors();

    private final Events events = new Events();

    public boolean isEnabled() {
        return enabled;
    }

    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    public Map<String, List<String>> getMiddlewareGroups() {
        return middlewareGroups;
    }

    public void setMiddlewareGroups(Map<String, List<String>> middlewareGroups) {
        this.middlewareGroups = middlewareGroups;
    }

    public List<Route> getRoutes() {
        return routes;
    }

    public void setRoutes(List<Route> routes) {
        this.routes = routes;
    }

    public ReplyProperties getReplies() {
        return replies;
    }

    public boolean isStrictRules() {
        return strictRules;
    }

    public void setStrictRules(boolean strictRules) {
        this.strictRules = strictRules;
    }

    public Errors getErrors() {
        return errors;
    }

    public List<String> getTrustedProxies() {
        return trustedProxies;
    }

    public void setTrustedProxies(List<String> trustedProxies) {
        this.trustedProxies = trustedProxies;
    }

    public String getForwardedHeader() {
        return forwardedHeader;
    }

    public void setForwardedHeader(String forwardedHeader) {
        this.forwardedHeader = forwardedHeader;
    }

    public List<String> getNeverFlash() {
        return neverFlash;
    }

    public void setNeverFlash(List<String> neverFlash) {
        this.neverFlash = neverFlash;
    }

    public DataSize getMaxGuestData() {
        return maxGuestData;
    }

    public void setMaxGuestData(DataSize maxGuestData) {
        this.maxGuestData = maxGuestData;
    }

    public Throttle getThrottle() {
        return throttle;
    }

    public Cors getCors() {
        return cors;
    }

    public Events getEvents() {
        return events;
    }

    void applyTo(MiddlewareRoutes target) {
        middlewareGroups.forEach((name, members) -> target.group(name, members.toArray(String[]::new)));
        for (Route route : routes) {
            target.path(Stream.ofNullable(route.path).toArray(String[]::new))
                    .methods(route.methods.stream().map(HttpMethod::valueOf).toArray(HttpMethod[]::new))
                    .except(route.except.toArray(String[]::new))
                    .use(route.middleware.toArray(String[]::new))
                    .without(route.without.toArray(String[]::new));
        }
    }

    /** One rule. */
    public static class Route {

        /** Path pattern, as in a request mapping. */
        private @Nullable String path;

        /** HTTP methods that the rule is for; all by default. GET includes HEAD. */
        private List<String> methods = new ArrayList<>();

        /** Path patterns that the rule leaves out. */
        private List<String> except = new ArrayList<>();

        /** Middleware and groups to attach. */
        private List<String> middleware = new ArrayList<>();

        /** Middleware and groups to lift, that broader or earlier rules attach. */
        private List<String> without = new ArrayList<>();

        public @Nullable String getPath() {
            return path;
        }

        public void setPath(@Nullable String path) {
            this.path = path;
        }

        public List<String> getMethods() {
            return methods;
        }

        public void setMethods(List<String> methods) {
            this.methods = methods;
        }

        public List<String> getExcept() {
            return except;
        }

        public void setExcept(List<String> except) {
            this.except = except;
        }

        public List<String> getMiddleware() {
            return middleware;
        }

        public void setMiddleware(List<String> middleware) {
            this.middleware = middleware;
        }

        public List<String> getWithout() {
            return without;
        }

        public void setWithout(List<String> without) {
            this.without = without;
        }
    }

    /** Error responses. */
    public static class Errors {

        /** Whether to answer every error. If not, only Tendril's own exceptions are, and the rest keep Spring Boot's bodies and statuses. */
        private boolean enabled = true;

        /** Whether error documents have the time, as "timestamp". */
        private boolean includeTimestamp;

        /** Shape of JSON and XML errors. An ErrorFormatter bean takes precedence. */
        private Format format = Format.PROBLEM;

        /** Whether responses show the type and message of an exception and its causes. For development only. */
        private boolean includeCauses;

        /** Whether responses show the stack trace. For development only. */
        private boolean includeStackTrace;

        public boolean isEnabled() {
            return enabled;
        }

        public void setEnabled(boolean enabled) {
            this.enabled = enabled;
        }

        public boolean isIncludeTimestamp() {
            return includeTimestamp;
        }

        public void setIncludeTimestamp(boolean includeTimestamp) {
            this.includeTimestamp = includeTimestamp;
        }

        public Format getFormat() {
            return format;
        }

        public void setFormat(Format format) {
            this.format = format;
        }

        public boolean isIncludeCauses() {
            return includeCauses;
        }

        public void setIncludeCauses(boolean includeCauses) {
            this.includeCauses = includeCauses;
        }

        public boolean isIncludeStackTrace() {
            return includeStackTrace;
        }

        public void setIncludeStackTrace(boolean includeStackTrace) {
            this.includeStackTrace = includeStackTrace;
        }
    }

    /** The throttle middleware. */
    public static class Throttle {

        /** Where counts are kept. Several nodes need redis to share them. */
        private Store store = Store.MEMORY;

        /** Most clients that the store counts apart. While it is full, new clients share counters. */
        private int maxKeys = 100_000;

        /** Prefix of the keys in Redis. */
        private String keyPrefix = "tendril:throttle:";

        public Store getStore() {
            return store;
        }

        public void setStore(Store store) {
            this.store = store;
        }

        public int getMaxKeys() {
            return maxKeys;
        }

        public void setMaxKeys(int maxKeys) {
            this.maxKeys = maxKeys;
        }

        public String getKeyPrefix() {
            return keyPrefix;
        }

        public void setKeyPrefix(String keyPrefix) {
            this.keyPrefix = keyPrefix;
        }
    }

    /** The cors middleware. */
    public static class Cors {

        /** Origins to allow where a rule names none. */
        private List<String> allowedOrigins = new ArrayList<>();

        public List<String> getAllowedOrigins() {
            return allowedOrigins;
        }

        public void setAllowedOrigins(List<String> allowedOrigins) {
            this.allowedOrigins = allowedOrigins;
        }
    }

    /** Server-sent events. */
    public static class Events {

        /** Time between heartbeats, which keep a stream open through proxies and find clients that have left. */
        private Duration heartbeatInterval = Duration.ofSeconds(15);

        /** Most streams that are open at once. Further ones are answered with 503. Unless set, it is lowered to one for each 512 KB of heap. */
        private int maxStreams = 5000;

        private boolean maxStreamsSet;

        public Duration getHeartbeatInterval() {
            return heartbeatInterval;
        }

        public void setHeartbeatInterval(Duration heartbeatInterval) {
            this.heartbeatInterval = heartbeatInterval;
        }

        public int getMaxStreams() {
            return maxStreams;
        }

        public void setMaxStreams(int maxStreams) {
            this.maxStreams = maxStreams;
            this.maxStreamsSet = true;
        }

        /** The container's buffers make an open stream cost about 128 KB, and streams get a quarter of the heap. */
        int streamsFor(long heapBytes) {
            return maxStreamsSet
                    ? maxStreams
                    : (int) Math.min(
                            maxStreams, heapBytes / DataSize.ofKilobytes(512).toBytes());
        }
    }

    /** The built-in throttle stores. */
    public enum Store {
        /** On this node. */
        MEMORY,
        /** In the app's Redis. */
        REDIS
    }

    /** The built-in shapes of an error. */
    public enum Format {
        /** RFC 9457 problem documents. */
        PROBLEM,
        /** An object with "success" and "error". */
        ENVELOPE
    }
}
