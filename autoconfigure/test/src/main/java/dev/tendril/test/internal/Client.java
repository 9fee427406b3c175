package dev.tendril.test.internal;

import dev.tendril.wire.Wires;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.json.JsonReader;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.security.CsrfTokens;
import dev.tendril.wire.internal.state.StateTypes;
import dev.tendril.wire.internal.uploads.UploadReceiver;
import jakarta.servlet.http.Cookie;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.multipart.MultipartFile;

/** Does for one component what the browser would: it keeps the cookies, snapshot and markup, and speaks the protocol. */
public final class Client {

    private static final String FRAME_START = "{\"stream\":true,";
    private static final String FRAME_END = ",\"endStream\":true}";

    private final Map<String, @Nullable Object> computed = new LinkedHashMap<>();
    private final Map<String, List<String>> query = new LinkedHashMap<>();
    private final Map<String, Cookie> cookies = new LinkedHashMap<>();
    private final List<@Nullable Object> frames = new ArrayList<>();
    private final WireApp app;
    private final String name;
    private RequestPostProcessor user = request -> request;
    private @Nullable Object effects;
    private Markup markup = new Markup("", null);
    private Probe probe = new Probe(computed);
    private @Nullable MockHttpSession session;
    private @Nullable String snapshot;
    private String token = "";

    public Client(WireApp app, String name) {
        this.app = app;
        this.name = name;
    }

    public void actAs(RequestPostProcessor user) {
        this.user = user;
    }

    public void pin(String method, @Nullable Object value) {
        computed.put(method, value);
    }

    public void addQuery(String parameter, List<String> values) {
        query.put(parameter, values);
    }

    public void mount(Map<String, ?> params) {
        AtomicReference<String> html = new AtomicReference<>("");
        MockHttpServletRequestBuilder request = detour((in, out) -> {
            html.set(app.bean(Wires.class).mount(name, params));
            token = app.bean(CsrfTokens.class).issue(new Exchange(in, out));
        });
        query.forEach((parameter, values) -> request.queryParam(parameter, values.toArray(String[]::new)));
        // With the cookie there already, the token is for the same visitor as the one that the mount sees.
        perform(detour((in, out) -> app.bean(CsrfTokens.class).issue(new Exchange(in, out))), 200);
        perform(request.requestAttr(Probe.class.getName(), probe), 200);
        markup = new Markup(Objects.requireNonNull(html.get()), null);
        snapshot = probe.refused() ? null : markup.snapshot();
        effects = Trees.map(
                JsonReader.readObject(JsonWriter.write(probe.instance().effects())));
    }

    /** Sends updates by path and, unless the method is null, one call. */
    public void send(Map<String, ?> updates, @Nullable String method, List<?> params) {
        if (snapshot == null) {
            throw failure("It refused the user when it was mounted, so it takes no requests.");
        }
        List<Object> calls =
                method == null ? List.of() : List.of(Map.of("path", "", "method", method, "params", params));
        Map<String, Object> entry = Map.of("snapshot", snapshot, "updates", updates, "calls", calls);
        Probe next = new Probe(computed);
        String body = perform(
                app.request()
                        .contentType(MediaType.APPLICATION_JSON)
                        .content(JsonWriter.write(plain(Map.of("_token", token, "components", List.of(entry)))))
                        .header("X-Livewire", "")
                        .header(HttpHeaders.REFERER, referer())
                        .requestAttr(Probe.class.getName(), next),
                200);
        frames.clear();
        while (body.startsWith(FRAME_START)) {
            int end = body.indexOf(FRAME_END) + FRAME_END.length();
            frames.add(Trees.child(JsonReader.readObject(body.substring(0, end)), "body"));
            body = body.substring(end);
        }
        Object reply = Trees.get(JsonReader.readObject(body), List.of("components", "0"));
        if (reply == null) {
            throw new RequestFailure(500, describe("The request ended with no reply."), null);
        }
        probe = next;
        snapshot = String.valueOf(Trees.child(reply, "snapshot"));
        effects = Trees.child(reply, "effects");
        if (effect("html") instanceof String html) {
            markup = new Markup(html, markup);
        }
    }

    public void upload(String path, List<MultipartFile> files, boolean multiple) throws IOException {
        List<Map<String, Object>> claims = new ArrayList<>();
        List<MockPart> parts = new ArrayList<>();
        for (MultipartFile file : files) {
            String fileName = Objects.toString(file.getOriginalFilename(), "");
            claims.add(Map.of("name", fileName, "size", file.getSize()));
            parts.add(new MockPart("files[]", fileName, file.getBytes()));
        }
        send(Map.of(), "_startUpload", List.of(path, claims, multiple));
        for (Object address : payloads("upload:generatedSignedUrl")) {
            String ticket =
                    URI.create(String.valueOf(Trees.child(address, "url"))).getRawQuery();
            String body = perform(
                    detour(app.bean(UploadReceiver.class)::receive).with(request -> {
                        request.setQueryString(ticket);
                        parts.forEach(request::addPart);
                        return request;
                    }),
                    200,
                    422);
            Object paths = Trees.child(JsonReader.readObject(body), "paths");
            send(
                    Map.of(),
                    paths == null ? "_uploadErrored" : "_finishUpload",
                    List.of(path, paths == null ? body : paths, multiple));
        }
    }

    public Markup markup() {
        return markup;
    }

    public Probe probe() {
        return probe;
    }

    /** An effect of the last request. */
    public @Nullable Object effect(String effect) {
        return Trees.child(effects, effect);
    }

    /** The payload of each event of this name in the last request. */
    public List<@Nullable Object> payloads(String event) {
        List<@Nullable Object> payloads = new ArrayList<>();
        for (Object dispatch : Trees.list(effect("dispatches"))) {
            if (event.equals(Trees.child(dispatch, "name"))) {
                payloads.add(Trees.child(dispatch, "params"));
            }
        }
        return payloads;
    }

    /** The text that a {@code wire:stream} element had at the end of the last request's stream. */
    public String streamed(String target) {
        StringBuilder html = new StringBuilder();
        for (Object frame : frames) {
            if (target.equals(Trees.child(frame, "name"))) {
                html.setLength(Boolean.TRUE.equals(Trees.child(frame, "replace")) ? 0 : html.length());
                html.append(Trees.child(frame, "content"));
            }
        }
        return new Markup(html.toString(), null).text();
    }

    /** A value as it would travel. */
    public @Nullable Object plain(@Nullable Object value) {
        return app.bean(StateTypes.class).plain(value);
    }

    public AssertionError failure(String problem) {
        return new AssertionError(describe(problem));
    }

    private String describe(String problem) {
        return "Component '" + name + "': " + problem + "\nRendered HTML:\n" + markup.html();
    }

    private String referer() {
        StringJoiner address = new StringJoiner("&", "http://localhost/?", "");
        query.forEach((parameter, values) ->
                values.forEach(value -> address.add(URLEncoder.encode(parameter, StandardCharsets.UTF_8) + "="
                        + URLEncoder.encode(value, StandardCharsets.UTF_8))));
        return address.toString();
    }

    private MockHttpServletRequestBuilder detour(HttpRequestHandler handler) {
        return app.request().requestAttr(DetourMapping.HANDLER, handler);
    }

    private String perform(MockHttpServletRequestBuilder request, Integer... statuses) {
        cookies.values().forEach(request::cookie);
        if (session != null && !session.isInvalid()) {
            request.session(session);
        }
        MvcResult result;
        try {
            result = app.perform(request.with(user));
        } catch (Exception ex) {
            throw new RequestFailure(500, describe("The request failed with 500: " + ex), ex);
        }
        MockHttpServletResponse response = result.getResponse();
        Arrays.stream(response.getCookies()).forEach(cookie -> cookies.put(cookie.getName(), cookie));
        cookies.values().removeIf(cookie -> cookie.getMaxAge() == 0);
        session = (MockHttpSession) result.getRequest().getSession(false);
        String body = new String(response.getContentAsByteArray(), StandardCharsets.UTF_8);
        Throwable cause = result.getRequest().getAttribute(CauseKeeper.CAUSE) instanceof Throwable kept
                ? kept
                : result.getResolvedException();
        if (cause != null || !List.of(statuses).contains(response.getStatus())) {
            // A stream has sent its 200 before the action fails.
            int status = response.getStatus() == 200 ? 500 : response.getStatus();
            throw new RequestFailure(
                    status,
                    describe("The request failed with " + status + ": " + (cause == null ? body : cause)),
                    cause);
        }
        return body;
    }
}
