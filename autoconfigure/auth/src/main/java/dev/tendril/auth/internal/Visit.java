package dev.tendril.auth.internal;

import dev.tendril.web.error.AppException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;

/** What the guards know of one request, across its dispatches. */
public final class Visit {

    private static final String ATTRIBUTE = Visit.class.getName();

    private final Map<String, Supplier<Optional<Identity>>> answers = new ConcurrentHashMap<>(4);

    private volatile @Nullable Chain chain;
    private volatile @Nullable Thread chainThread;
    private volatile @Nullable Authentication preset;
    private volatile boolean csrfExempt;
    private volatile boolean cookiesIgnored;
    private volatile boolean gated;
    private volatile boolean sessionless;
    private volatile boolean personal;
    private volatile boolean stranger;
    private volatile @Nullable Authentication arrivedAs;
    private final Map<String, Consumer<HttpSession>> onNewSession = new ConcurrentHashMap<>(2);
    private final Queue<Runnable> atEnd = new ConcurrentLinkedQueue<>();

    public static Visit of(HttpServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof Visit visit) {
            return visit;
        }
        Visit visit = new Visit();
        request.setAttribute(ATTRIBUTE, visit);
        return visit;
    }

    /** Checks a credential once for the request. A refusal is kept too, so that it is neither retried nor recounted. */
    public Optional<Identity> once(String credential, Supplier<Optional<Identity>> check) {
        Supplier<Optional<Identity>> known = answers.get(credential);
        if (known != null) {
            return known.get();
        }
        try {
            Optional<Identity> identity = check.get();
            answers.put(credential, () -> identity);
            return identity;
        } catch (AppException refusal) {
            answers.put(credential, () -> {
                throw refusal;
            });
            throw refusal;
        }
    }

    /** Replaces the answer, after a login or a logout. */
    public void settle(String credential, @Nullable Identity identity) {
        answers.put(credential, () -> Optional.ofNullable(identity));
        onNewSession.remove(credential);
    }

    /** Whether the route is open to all, so that its reply may be cached and recognizing a user must start no session. */
    public boolean isSessionless() {
        return sessionless;
    }

    public void sessionless(boolean sessionless) {
        this.sessionless = sessionless;
    }

    /** Has something done if the request starts a session after all, unless the credential is settled first. */
    public void onNewSession(String credential, Consumer<HttpSession> action) {
        onNewSession.put(credential, action);
    }

    public boolean awaitsSession() {
        return !onNewSession.isEmpty();
    }

    public void sessionStarted(HttpSession session) {
        List<Consumer<HttpSession>> actions = List.copyOf(onNewSession.values());
        onNewSession.clear();
        actions.forEach(action -> action.accept(session));
    }

    /** Whether a guard has set or cleared a cookie, so that no shared cache may keep the reply. */
    public boolean isPersonal() {
        return personal;
    }

    public void markPersonal() {
        personal = true;
    }

    /** Whom one of the app's own chains had in the session when the request came. */
    public @Nullable Authentication arrivedAs() {
        return arrivedAs;
    }

    public void arrivedAs(@Nullable Authentication authentication) {
        arrivedAs = authentication;
    }

    /** Whether the app has looked for a user and found none, and has not found or signed in one since. */
    public boolean isStranger() {
        return stranger;
    }

    public void stranger(boolean stranger) {
        this.stranger = stranger;
    }

    /** Has something done when the request leaves Spring Security's chain. */
    public void atEnd(Runnable action) {
        atEnd.add(action);
    }

    public void end() {
        for (Runnable action = atEnd.poll(); action != null; action = atEnd.poll()) {
            action.run();
        }
    }

    /** The Spring Security chain that the request is inside at the moment. */
    public @Nullable Chain chain() {
        return chain;
    }

    public void chain(@Nullable Chain chain) {
        this.chain = chain;
        this.chainThread = Thread.currentThread();
    }

    /** Whether this very thread is inside a chain. Async work may begin before the request's thread has left it, or after. */
    public boolean isInsideChain() {
        return chain != null && Thread.currentThread().equals(chainThread);
    }

    /** The authentication that Spring Security's test support supplied. */
    public @Nullable Authentication preset() {
        return preset;
    }

    public void preset(Authentication preset) {
        this.preset = preset;
    }

    public boolean isCsrfExempt() {
        return csrfExempt;
    }

    /** A request that is spared the CSRF check may be forged, so from then on its cookies sign nobody in. */
    public void exemptFromCsrf(boolean exempt) {
        csrfExempt = exempt;
        cookiesIgnored |= exempt;
    }

    public boolean areCookiesIgnored() {
        return cookiesIgnored;
    }

    /** Whether the code that is running lies behind a middleware that demanded a user. */
    public boolean isGated() {
        return gated;
    }

    public void gated(boolean gated) {
        this.gated = gated;
    }

    /**
     * One of Spring Security's filter chains.
     *
     * @param own whether it is Tendril's and not the app's
     * @param renewal what it does to a session at login, which includes replacing the CSRF token
     */
    public record Chain(boolean own, @Nullable SessionAuthenticationStrategy renewal) {}
}
