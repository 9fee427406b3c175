package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.TwoFactorRequiredException;
import dev.tendril.auth.internal.endpoint.FormPage;
import dev.tendril.auth.internal.endpoint.Replies;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.SessionGuard;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.spi.Access;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.auth.spi.FlowCall;
import dev.tendril.auth.spi.FlowRoutes;
import dev.tendril.web.Flash;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.util.HtmlUtils;

/** Signing in with a password, and confirming it: the endpoints, the forms and their plain pages. */
public record PasswordRoutes(BaseGuard guard, PasswordSignIn signIn) implements AuthFlow {

    private static final String PASSWORD_FIELD =
            "<label>Password <input type=\"password\" name=\"password\" autocomplete=\"current-password\" required%s></label>";

    static String confirmPage(GuardPlan plan) {
        return plan.pageUnderLogin("confirm-password");
    }

    @Override
    public void mount(FlowRoutes routes) {
        routes.loginPage().ifPresent(page -> {
            String confirm = confirmPage(guard.plan());
            routes.route(HttpMethod.POST, page, Access.GUEST, this::login);
            routes.page(
                    page,
                    Access.GUEST,
                    call -> FormPage.of(call, "Sign in", page, loginFields(Flash.of(call.request()))));
            routes.route(HttpMethod.POST, confirm, Access.ANY_USER, this::confirm);
            routes.page(
                    confirm,
                    Access.ANY_USER,
                    call -> FormPage.of(
                            call, "Confirm your password", confirm, PASSWORD_FIELD.formatted(" autofocus")));
        });
        routes.endpoints().ifPresent(base -> {
            routes.route(
                    HttpMethod.POST, base + "/login", Access.GUEST, call -> Replies.ok(signIn.attempt(call.input())));
            routes.route(HttpMethod.POST, base + "/confirm-password", Access.ANY_USER, call -> {
                signIn.confirm(call.required("password"));
                return Replies.done();
            });
        });
    }

    private ResponseEntity<Object> login(FlowCall call) throws IOException {
        Map<String, Object> input = call.input();
        if (!call.wantsPage()) {
            return Replies.ok(signIn.attempt(input));
        }
        try {
            signIn.attempt(input);
            return call.onward().toEntity();
        } catch (TwoFactorRequiredException ex) {
            return call.redirect(signIn.secondStep().page()).toEntity();
        } catch (UnauthorizedException | TooManyRequestsException | UnprocessableContentException ex) {
            return call.back(guard.plan().loginPage(), Credentials.fieldOf(input, signIn.fields()), ex)
                    .toEntity();
        }
    }

    private ResponseEntity<Object> confirm(FlowCall call) throws IOException {
        try {
            signIn.confirm(call.required("password"));
            return call.wantsPage() ? call.onward().toEntity() : Replies.done();
        } catch (TooManyRequestsException | UnprocessableContentException ex) {
            if (!call.wantsPage()) {
                throw ex;
            }
            return call.back(confirmPage(guard.plan()), "password", ex).toEntity();
        }
    }

    private String loginFields(Flash flash) {
        List<String> fields = signIn.fields();
        String name = fields.size() == 1 ? fields.get(0) : Credentials.IDENTIFIER;
        String label = StringUtils.capitalize(String.join(" or ", fields).replace('_', ' '));
        return """
                <label>%s <input name="%s" value="%s" autocomplete="username" autocapitalize="none" required autofocus></label>
                %s
                %s""".formatted(
                        HtmlUtils.htmlEscape(label),
                        HtmlUtils.htmlEscape(name),
                        HtmlUtils.htmlEscape(flash.old(name)),
                        PASSWORD_FIELD.formatted(""),
                        guard instanceof SessionGuard session && session.remembers()
                                ? "<label><input type=\"checkbox\" name=\"remember\"%s> Remember me</label>"
                                        .formatted(flash.chosen("remember", "on") ? " checked" : "")
                                : "");
    }
}
