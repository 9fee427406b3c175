package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.web.IntendedPage;
import dev.tendril.web.Redirect;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.MiddlewareArguments;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.util.Assert;
import org.springframework.web.util.WebUtils;

/** Sends browsers to a guard's pages, and back to where they were going. */
public final class Redirects {

    /** Where a session from the first release has its page. */
    private static final String INTENDED = "tendril.auth.v1.intended.";

    private final String servletPrefix;

    public Redirects(String servletPrefix) {
        this.servletPrefix = servletPrefix;
    }

    /** Reads a middleware's {@code redirect} option. */
    public static Optional<String> option(MiddlewareArguments arguments) {
        Optional<String> path = arguments.option("redirect");
        Assert.isTrue(
                path.map(each -> each.matches("/(?![/\\\\])\\S*")).orElse(true),
                "redirect must be a path that starts with one slash");
        return path;
    }

    /** A redirect to a configured path, which like a rule's leaves out the servlet path. */
    public Redirect to(String path) {
        return Responses.redirect(servletPrefix + path);
    }

    public String url(HttpServletRequest request, String path) {
        return request.getContextPath() + servletPrefix + path;
    }

    /** Leads to the page that this guard interrupted, or else to its home. */
    public Redirect onward(HttpServletRequest request, GuardPlan guard) {
        if (WebUtils.getSessionAttribute(request, INTENDED + guard.name()) instanceof String path) {
            WebUtils.setSessionAttribute(request, INTENDED + guard.name(), null);
            IntendedPage.pull(request);
            return Responses.redirect(path);
        }
        return IntendedPage.pull(request, guard.name()).map(Responses::redirect).orElseGet(() -> to(guard.home()));
    }

    public void send(Exchange exchange, String path) {
        to(path).render(null, exchange.request(), exchange.response());
    }

    /** Keeps the page for each guard apart, and also where an app's own login looks for it. */
    public void interrupt(Exchange exchange, BaseGuard guard, String path) {
        WebUtils.setSessionAttribute(exchange.request(), INTENDED + guard.name(), null);
        IntendedPage.remember(exchange.request(), exchange.response(), guard.name());
        Redirect next = to(path);
        if (exchange.request().getHeader(HttpHeaders.REFERER) != null && UnsentForm.isCandidate(exchange)) {
            // This one is not sent, but its flash data waits for the form's page, to which the user is led afterwards.
            UnsentForm.back(exchange.request()).toEntity();
            next.flash("error", "Your form has not been sent. Continue here, and then send it again.");
        }
        next.render(null, exchange.request(), exchange.response());
    }
}
