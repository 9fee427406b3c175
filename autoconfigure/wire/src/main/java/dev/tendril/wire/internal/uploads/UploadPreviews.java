package dev.tendril.wire.internal.uploads;

import dev.tendril.web.error.ErrorResponder;
import dev.tendril.wire.Upload;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Exchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** Shows a visitor their own uploads. */
@Controller
public final class UploadPreviews {

    private final Tickets tickets;
    private final UploadStore store;
    private final Endpoints endpoints;
    private final Duration ttl;
    private final ErrorResponder errors;

    public UploadPreviews(
            Tickets tickets, UploadStore store, Endpoints endpoints, Duration ttl, ErrorResponder errors) {
        this.tickets = tickets;
        this.store = store;
        this.endpoints = endpoints;
        this.ttl = ttl;
        this.errors = errors;
    }

    /** The address stays the same for half its life, so that each render does not load the image again. */
    String addressOf(Upload upload) {
        HttpServletRequest request = Exchange.current().request();
        long now = tickets.now();
        long expires = now - now % Math.max(1, ttl.toSeconds() / 2) + ttl.toSeconds();
        Map<String, String> facts = Map.of(
                "id",
                upload.getId(),
                "name",
                upload.getName(),
                "type",
                upload.getMediaType().toString());
        return request.getContextPath() + endpoints.prefix() + endpoints.preview() + "?"
                + tickets.issue(Tickets.Kind.PREVIEW, request, expires, facts);
    }

    @GetMapping("${tendril.wire.uploads.preview-path:/wire/preview}")
    void preview(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            serve(tickets.require(Tickets.Kind.PREVIEW, request), response);
        } catch (Refusal refusal) {
            errors.respond(request, response, refusal.toAppException());
        }
    }

    private void serve(Map<String, @Nullable Object> facts, HttpServletResponse response) throws IOException {
        String id = String.valueOf(facts.get("id"));
        if (!store.exists(id)) {
            throw new Refusal(HttpServletResponse.SC_NOT_FOUND, "not_found", "The file is no longer there.");
        }
        String type = String.valueOf(facts.get("type"));
        boolean shown = ContentTypes.isShown(type);
        response.setContentType(shown ? type : MediaType.APPLICATION_OCTET_STREAM_VALUE);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                (shown ? ContentDisposition.inline() : ContentDisposition.attachment())
                        .filename(String.valueOf(facts.get("name")), StandardCharsets.UTF_8)
                        .build()
                        .toString());
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        try (InputStream content = store.open(id)) {
            content.transferTo(response.getOutputStream());
        }
    }
}
