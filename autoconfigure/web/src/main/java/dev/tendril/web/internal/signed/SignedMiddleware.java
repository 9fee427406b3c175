package dev.tendril.web.internal.signed;

import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import dev.tendril.web.secret.SignedUrls;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.util.Assert;

/** {@code signed[:ignore=a|b]}: a link from {@link SignedUrls} that has not expired. */
public record SignedMiddleware(Supplier<SignedUrls> urls) implements Middleware {

    @Override
    public String name() {
        return "signed";
    }

    /** Before authentication, so that nobody is asked to sign in for a link that is no good. */
    @Override
    public int priority() {
        return AUTH + 10;
    }

    /** A page's later requests do not have its query. */
    @Override
    public boolean persistent() {
        return false;
    }

    /** An app may have had this name before Tendril did. */
    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        String[] ignored = arguments.options("ignore").toArray(String[]::new);
        Assert.isTrue(!List.of(ignored).contains("expires"), "it cannot ignore 'expires'");
        return (request, response, next) -> {
            urls.get().verify(request, ignored);
            next.doFilter(request, response);
        };
    }
}
