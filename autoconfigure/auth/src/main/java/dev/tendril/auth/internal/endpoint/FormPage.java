package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.spi.FlowCall;
import dev.tendril.web.Flash;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.util.HtmlUtils;

/** The plain page that a session guard shows where the app serves none of its own. */
public final class FormPage {

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>%1$s</title>
            <style>
            body { font: 1rem/1.5 system-ui, sans-serif; max-width: 22rem; margin: 12vh auto; padding: 0 1rem }
            label { display: block; margin: 1rem 0 }
            input:not([type=checkbox]), button { box-sizing: border-box; width: 100%%; padding: .5rem; font: inherit }
            [role=alert] { border-left: 4px solid #d33; padding-left: .75rem }
            </style>
            </head>
            <body>
            <main>
            <h1>%1$s</h1>
            %2$s
            <form method="post" action="%3$s">
            %4$s
            %5$s
            <button>Continue</button>
            </form>
            </main>
            </body>
            </html>
            """;

    private FormPage() {}

    /** The fields are markup, and the rest is text. */
    public static String of(FlowCall call, String title, String action, String fields) {
        Object error = Flash.of(call.request()).get("error");
        String csrf = call.request().getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token
                ? "<input type=\"hidden\" name=\"%s\" value=\"%s\">"
                        .formatted(
                                HtmlUtils.htmlEscape(token.getParameterName()), HtmlUtils.htmlEscape(token.getToken()))
                : "";
        return PAGE.formatted(
                HtmlUtils.htmlEscape(title),
                error == null ? "" : "<p role=\"alert\">" + HtmlUtils.htmlEscape(error.toString()) + "</p>",
                HtmlUtils.htmlEscape(call.url(action)),
                csrf,
                fields);
    }
}
