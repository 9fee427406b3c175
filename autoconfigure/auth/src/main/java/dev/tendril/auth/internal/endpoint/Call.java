package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.Redirects;
import dev.tendril.auth.spi.FlowCall;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.Redirect;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.UnprocessableContentException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request to a mounted route. */
final class Call implements FlowCall {

    private final Exchange exchange;
    private final Map<String, String> variables;
    private final BaseGuard guard;
    private final Redirects redirects;
    private @Nullable Map<String, Object> input;

    Call(Exchange exchange, Map<String, String> variables, BaseGuard guard, Redirects redirects) {
        this.exchange = exchange;
        this.variables = variables;
        this.guard = guard;
        this.redirects = redirects;
    }

    @Override
    public HttpServletRequest request() {
        return exchange.request();
    }

    @Override
    public Map<String, Object> input() throws IOException {
        if (input == null) {
            input = Collections.unmodifiableMap(Input.of(exchange));
        }
        return input;
    }

    @Override
    public String required(String field) throws IOException {
        String value = Input.text(input(), field);
        if (value.isEmpty()) {
            throw Replies.invalid(field, "The " + field + " is required.");
        }
        return value;
    }

    @Override
    public String variable(String name) {
        return variables.getOrDefault(name, "");
    }

    @Override
    public AuthUser user() {
        return guard.require().user();
    }

    @Override
    public boolean wantsPage() {
        return exchange.wantsPage();
    }

    @Override
    public String url(String path) {
        return redirects.url(request(), path);
    }

    @Override
    public Redirect redirect(String path) {
        return redirects.to(path);
    }

    @Override
    public Redirect onward() {
        return redirects.onward(request(), guard.plan());
    }

    @Override
    public Redirect back(String page, String field, AppException failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), "");
        String blamed = failure instanceof UnprocessableContentException invalid
                ? invalid.errors().keySet().stream().findFirst().orElse(field)
                : field;
        return redirect(page)
                .withInput("code")
                .withErrors(ValidationResult.valid().with(blamed, message))
                .flash("error", message);
    }
}
