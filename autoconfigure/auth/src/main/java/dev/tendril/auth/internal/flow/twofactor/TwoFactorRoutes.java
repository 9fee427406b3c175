package dev.tendril.auth.internal.flow.twofactor;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.TwoFactor;
import dev.tendril.auth.internal.endpoint.FormPage;
import dev.tendril.auth.internal.endpoint.Input;
import dev.tendril.auth.internal.endpoint.Replies;
import dev.tendril.auth.internal.flow.password.PasswordSignIn;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.spi.Access;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.auth.spi.FlowCall;
import dev.tendril.auth.spi.FlowRoutes;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import java.io.IOException;
import java.util.Map;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;

/** Giving a second factor and, with the guard's {@code two-factor} setting, managing it. */
public record TwoFactorRoutes(
        BaseGuard guard, SecondFactors factors, TwoFactorSignIn signIn, PasswordSignIn passwords, boolean managed)
        implements AuthFlow {

    private static final String CODE_FIELD = """
            <label>Code from your authenticator app, or a recovery code
            <input name="code" autocomplete="one-time-code" autocapitalize="none" required autofocus></label>""";

    @Override
    public void mount(FlowRoutes routes) {
        boolean session = routes.loginPage().isPresent();
        if (session) {
            routes.route(HttpMethod.POST, signIn.page(), Access.ANYONE, this::verifyForm);
            routes.page(signIn.page(), Access.ANYONE, call -> FormPage.of(call, "Sign in", signIn.page(), CODE_FIELD));
        }
        routes.endpoints().map(base -> base + "/two-factor").ifPresent(base -> {
            routes.route(
                    HttpMethod.POST,
                    base + "/verify",
                    session ? Access.ANYONE : Access.ANY_USER,
                    call -> Replies.ok(verify(call)));
            if (managed) {
                managing(routes, base);
            }
        });
    }

    /** A rule that asks for a second factor must leave the way to get one open. */
    private void managing(FlowRoutes routes, String base) {
        routes.route(
                        HttpMethod.GET,
                        base,
                        Access.USER,
                        call -> Replies.ok(
                                Map.of("enabled", factors.isEnabled(call.user().id()))))
                .without("two-factor");
        routes.route(HttpMethod.POST, base + "/enroll", Access.USER, call -> {
                    passwords.check(call.required("password"));
                    TwoFactor.Enrollment enrollment = factors.enroll(call.user().id());
                    return Replies.ok(Map.of("secret", enrollment.secret(), "uri", enrollment.uri()));
                })
                .without("two-factor");
        routes.route(
                        HttpMethod.POST,
                        base + "/confirm",
                        Access.USER,
                        call -> Replies.ok(Map.of("recovery_codes", signIn.confirm(call.required("code")))))
                .without("two-factor");
        routes.route(HttpMethod.POST, base + "/recovery-codes", Access.USER, call -> {
            checkBothFactors(call);
            return Replies.ok(Map.of(
                    "recovery_codes", factors.renewRecoveryCodes(call.user().id())));
        });
        routes.route(HttpMethod.POST, base + "/disable", Access.USER, call -> {
            checkBothFactors(call);
            factors.disable(call.user().id());
            return Replies.done();
        });
    }

    private void checkBothFactors(FlowCall call) throws IOException {
        String code = call.required("code");
        passwords.check(call.required("password"));
        signIn.spend(call.user().id().toString(), code);
    }

    private AuthUser verify(FlowCall call) throws IOException {
        return signIn.verify(Input.text(call.input(), "code"));
    }

    private ResponseEntity<Object> verifyForm(FlowCall call) throws IOException {
        if (!call.wantsPage()) {
            return Replies.ok(verify(call));
        }
        try {
            verify(call);
            return call.onward().toEntity();
        } catch (UnauthorizedException ex) {
            return call.back(guard.plan().loginPage(), passwords.fields().get(0), ex)
                    .toEntity();
        } catch (TooManyRequestsException | UnprocessableContentException ex) {
            return call.back(signIn.page(), "code", ex).toEntity();
        }
    }
}
