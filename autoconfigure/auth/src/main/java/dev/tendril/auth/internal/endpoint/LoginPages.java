package dev.tendril.auth.internal.endpoint;

import static org.springframework.web.util.HtmlUtils.htmlEscape;

import dev.tendril.auth.internal.flow.password.Credentials;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.Redirects;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.web.Flash;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.Ordered;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/** The plain pages that a session guard shows where the app serves none of its own. */
public final class LoginPages {

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>Sign in</title>
            <style>
            body { font: 1rem/1.5 system-ui, sans-serif; max-width: 22rem; margin: 12vh auto; padding: 0 1rem }
            label { display: block; margin: 1rem 0 }
            input:not([type=checkbox]), button { box-sizing: border-box; width: 100%%; padding: .5rem; font: inherit }
            [role=alert] { border-left: 4px solid #d33; padding-left: .75rem }
            </style>
            </head>
            <body>
            <main>
            <h1>Sign in</h1>
            %s
            <form method="post" action="%s">
            %s
            %s
            <button>Continue</button>
            </form>
            </main>
            </body>
            </html>
            """;

    private final Redirects redirects;

    private LoginPages(Redirects redirects) {
        this.redirects = redirects;
    }

    /** Comes after every controller and view controller, and just before the static resources. */
    public static HandlerMapping mapping(RouteGuarding guarding) {
        LoginPages pages = new LoginPages(guarding.redirects());
        Map<String, HttpRequestHandler> handlers = new HashMap<>();
        for (BaseGuard guard : guarding.guards().all()) {
            GuardPlan plan = guard.plan();
            // A page with an extension is taken to be a static file, and the root to be the welcome page.
            if (plan.isSession()
                    && !plan.loginPage().contains(".")
                    && !plan.loginPage().equals("/")) {
                handlers.put(
                        plan.loginPage(),
                        (request, response) -> pages.write(
                                request, response, plan.loginPage(), passwordFields(guard, Flash.of(request))));
            }
            if (plan.isSession()) {
                handlers.put(
                        plan.twoFactorPage(),
                        (request, response) -> pages.write(request, response, plan.twoFactorPage(), codeField()));
            }
        }
        return new SimpleUrlHandlerMapping(handlers, Ordered.LOWEST_PRECEDENCE - 2);
    }

    private void write(HttpServletRequest request, HttpServletResponse response, String action, String fields)
            throws IOException {
        Object error = Flash.of(request).get("error");
        String csrf = request.getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token
                ? "<input type=\"hidden\" name=\"%s\" value=\"%s\">"
                        .formatted(htmlEscape(token.getParameterName()), htmlEscape(token.getToken()))
                : "";
        response.setContentType("text/html;charset=UTF-8");
        response.getWriter()
                .write(PAGE.formatted(
                        error == null ? "" : "<p role=\"alert\">" + htmlEscape(error.toString()) + "</p>",
                        htmlEscape(redirects.url(request, action)),
                        csrf,
                        fields));
    }

    private static String passwordFields(BaseGuard guard, Flash flash) {
        List<String> fields = guard.fields();
        String name = fields.size() == 1 ? fields.get(0) : Credentials.IDENTIFIER;
        String label = StringUtils.capitalize(String.join(" or ", fields).replace('_', ' '));
        String remember = guard.plan().rememberFor().isZero()
                ? ""
                : "<label><input type=\"checkbox\" name=\"remember\"> Remember me</label>";
        return """
                <label>%s <input name="%s" value="%s" autocomplete="username" autocapitalize="none" required autofocus></label>
                <label>Password <input type="password" name="password" autocomplete="current-password" required></label>
                %s""".formatted(htmlEscape(label), htmlEscape(name), htmlEscape(flash.old(name)), remember);
    }

    private static String codeField() {
        return """
                <label>Code from your authenticator app, or a recovery code
                <input name="code" autocomplete="one-time-code" autocapitalize="none" required autofocus></label>""";
    }
}
