package dev.tendril.auth.internal;

import dev.tendril.web.error.AppException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;

/** What the guards know of one request, across its dispatches. */
public final class Visit {

    private static final String ATTRIBUTE = Visit.class.getName();

    private final Map<String, Supplier<Optional<Identity>>> answers = new ConcurrentHashMap<>(4);

    private volatile @Nullable Chain chain;
    private volatile @Nullable Authentication preset;
    private volatile boolean csrfExempt;
    private volatile boolean cookiesIgnored;
    private volatile boolean gated;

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
    }

    /** The Spring Security chain that the request is inside at the moment. */
    public @Nullable Chain chain() {
        return chain;
    }

    public void chain(@Nullable Chain chain) {
        this.chain = chain;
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
