package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.Redirect;
import dev.tendril.web.Responses;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.util.StringUtils;

/** A form that is turned away because its page was open for too long, and whose input should not be lost. */
public final class UnsentForm {

    public static final String EXPIRED = "This page had expired, so nothing was sent. Please try again.";

    private UnsentForm() {}

    /** Whether this may be one. A form with no token at all is the app's mistake, and another site's form is a forgery. */
    public static boolean isCandidate(Exchange exchange) {
        return exchange.isForm()
                && exchange.wantsPage()
                && exchange.isSameOrigin().orElse(true)
                && exchange.request().getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token
                && StringUtils.hasText(exchange.request().getParameter(token.getParameterName()));
    }

    /** Leads to the form's page, with its input and a message. */
    public static Redirect back(HttpServletRequest request) {
        return Responses.back(request.getRequestURI()
                        .substring(request.getContextPath().length()))
                .withInput("code")
                .flash("error", EXPIRED)
                .withErrors(ValidationResult.valid().with("", EXPIRED));
    }
}
