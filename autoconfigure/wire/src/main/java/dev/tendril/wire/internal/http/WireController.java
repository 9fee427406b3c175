package dev.tendril.wire.internal.http;

import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.once.AtMostOnce;
import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.assets.ClientScript;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Pipeline;
import dev.tendril.wire.internal.core.ReplyBody;
import dev.tendril.wire.internal.core.Update;
import dev.tendril.wire.internal.security.CsrfTokens;
import dev.tendril.wire.internal.security.PageGuards;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

/** The update endpoint and the client script. */
@Controller
public final class WireController {

    /** Larger downloads are encoded as they are sent, with no second copy. */
    private static final int MAX_COPIED_FILES = 1 << 20;

    private final Pipeline pipeline;
    private final CsrfTokens tokens;
    private final PageGuards guards;
    private final ClientScript client;
    private final ErrorResponder errors;
    private final AtMostOnce replies;

    public WireController(
            Pipeline pipeline,
            CsrfTokens tokens,
            PageGuards guards,
            ClientScript client,
            ErrorResponder errors,
            AtMostOnce replies) {
        this.pipeline = pipeline;
        this.tokens = tokens;
        this.guards = guards;
        this.client = client;
        this.errors = errors;
        this.replies = replies;
    }

    @GetMapping("${tendril.wire.client-path:/wire/client.js}")
    void client(HttpServletRequest request, HttpServletResponse response) throws IOException {
        client.serve(request, response);
    }

    /** Refusals are answered here, since an app's catch-all handler would lose the status that the client acts on. */
    @PostMapping("${tendril.wire.update-path:/wire/update}")
    void update(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
        try {
            respond(new Exchange(request, response));
        } catch (Refusal refusal) {
            errors.respond(request, response, refusal.toAppException());
        }
    }

    private void respond(Exchange exchange) throws IOException, ServletException {
        UpdateRequest body = UpdateRequest.read(exchange.request(), pipeline.limits());
        Once once = Once.of(replies, body, exchange.request());
        // Before the checks, which the first attempt may have made this one fail, as by signing the user out.
        if (once != null && once.answersRepeat(exchange.response())) {
            return;
        }
        tokens.verify(exchange.request(), body.token());
        Allowance allowance = new Allowance(pipeline.limits().values());
        List<Update> updates = new ArrayList<>();
        for (UpdateRequest.Entry entry : body.entries()) {
            blaming(
                    updates.size(),
                    entry.updates(),
                    () -> updates.add(pipeline.check(entry.snapshot(), entry.updates(), entry.calls(), allowance)));
        }
        Exchange.Reply reply = exchange.attachment(
                Exchange.Reply.class,
                () -> new Exchange.Reply(new ReplyBody(pipeline.limits().replyBytes()), new LinkedHashMap<>()));
        reply.members().put("assets", new LinkedHashMap<>());
        try {
            if (!guards.guard(
                    updates,
                    exchange,
                    () -> once == null || once.claim(exchange),
                    (update, guarded) -> blaming(
                            reply.body().components(),
                            update.updates(),
                            () -> pipeline.update(update, guarded, reply.body())))) {
                return;
            }
        } finally {
            // An error page for this request is a page like any other.
            exchange.request().removeAttribute(Exchange.Reply.class.getName());
        }
        reply.body().end(reply.members());
        send(reply.body(), exchange);
    }

    private void send(ReplyBody body, Exchange exchange) throws IOException {
        HttpServletResponse response = exchange.response();
        // A feature that streams has begun the response, with headers of its own.
        boolean begun = response.isCommitted();
        if (!begun) {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        }
        if (body.fileBytes() > MAX_COPIED_FILES) {
            body.writeTo(response.getOutputStream());
            return;
        }
        byte[] json = body.toBytes();
        if (!begun) {
            response.setContentLength(json.length);
        }
        replies.rememberAs(exchange.request(), MediaType.APPLICATION_JSON_VALUE, json);
        response.getOutputStream().write(json);
    }

    private static void blaming(int component, Map<String, @Nullable Object> updates, Runnable step) {
        try {
            step.run();
        } catch (Refusal refusal) {
            throw refusal.causedByLargestOf(updates).inComponent(component);
        }
    }
}
