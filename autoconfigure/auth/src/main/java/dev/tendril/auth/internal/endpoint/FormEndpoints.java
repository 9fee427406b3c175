package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.TwoFactorRequiredException;
import dev.tendril.auth.internal.flow.password.Credentials;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.Redirects;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;

/** Where a session guard's forms post to. A form is answered with a redirect, and anything else as by the endpoints. */
final class FormEndpoints {

    private final BaseGuard guard;
    private final GuardPlan plan;
    private final Redirects redirects;

    FormEndpoints(BaseGuard guard, Redirects redirects) {
        this.guard = guard;
        this.plan = guard.plan();
        this.redirects = redirects;
    }

    List<Endpoint> all() {
        String open = "public:" + guard.name();
        return List.of(
                new Endpoint(HttpMethod.POST, plan.loginPage(), "guest:" + guard.name(), true, this::login),
                new Endpoint(HttpMethod.POST, plan.twoFactorPage(), open, true, this::verify),
                new Endpoint(HttpMethod.POST, plan.logoutPath(), open, true, this::logout));
    }

    private ResponseEntity<Object> login(Endpoint.Call call) throws IOException {
        Map<String, Object> input = call.input();
        if (!wantsPage(call)) {
            return Endpoint.ok(guard.attempt(input));
        }
        try {
            guard.attempt(input);
            return redirects.onward(call.exchange().request(), plan).toEntity();
        } catch (TwoFactorRequiredException ex) {
            return redirects.to(plan.twoFactorPage()).toEntity();
        } catch (UnauthorizedException | TooManyRequestsException | UnprocessableContentException ex) {
            return failed(plan.loginPage(), Credentials.fieldOf(input, guard.fields()), ex);
        }
    }

    private ResponseEntity<Object> verify(Endpoint.Call call) throws IOException {
        String code = Credentials.text(call.input(), "code");
        if (!wantsPage(call)) {
            return Endpoint.ok(guard.verifyTwoFactor(code));
        }
        try {
            guard.verifyTwoFactor(code);
            return redirects.onward(call.exchange().request(), plan).toEntity();
        } catch (UnauthorizedException ex) {
            return failed(plan.loginPage(), Credentials.fieldOf(Map.of(), guard.fields()), ex);
        } catch (TooManyRequestsException | UnprocessableContentException ex) {
            return failed(plan.twoFactorPage(), "code", ex);
        }
    }

    private ResponseEntity<Object> logout(Endpoint.Call call) {
        guard.logout();
        return wantsPage(call) ? redirects.to(plan.afterLogout()).toEntity() : Endpoint.done();
    }

    private ResponseEntity<Object> failed(String page, String field, AppException failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), "");
        String blamed = failure instanceof UnprocessableContentException invalid
                ? invalid.errors().keySet().stream().findFirst().orElse(field)
                : field;
        return redirects
                .to(page)
                .withInput("code")
                .withErrors(ValidationResult.valid().with(blamed, message))
                .flash("error", message)
                .toEntity();
    }

    private static boolean wantsPage(Endpoint.Call call) {
        String accept = Objects.requireNonNullElse(call.exchange().request().getHeader(HttpHeaders.ACCEPT), "");
        return call.exchange().isBrowser() || (call.exchange().isForm() && !accept.contains("json"));
    }
}
