package dev.tendril.wire.internal.http;

import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Call;
import dev.tendril.wire.internal.json.JsonReader;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.json.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** The body of an update request, within the limits and in the protocol's shape. */
record UpdateRequest(@Nullable Object token, @Nullable Object once, List<Entry> entries) {

    static UpdateRequest read(HttpServletRequest request, Limits limits) throws IOException {
        // A form on another site cannot send this type, so this is a second line against CSRF.
        String type = Objects.toString(request.getContentType(), "").toLowerCase(Locale.ROOT);
        if (!type.startsWith(MediaType.APPLICATION_JSON_VALUE)) {
            throw new Refusal(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE.value(),
                    "wire_bad_request",
                    "An update must be application/json.");
        }
        byte[] bytes = request.getContentLengthLong() > limits.requestBytes()
                ? null
                : request.getInputStream().readNBytes(limits.requestBytes() + 1);
        if (bytes == null || bytes.length > limits.requestBytes()) {
            throw Refusal.tooLarge("The request", limits.requestBytes() + " bytes", "request-size");
        }
        Map<String, @Nullable Object> body = parse(new String(bytes, StandardCharsets.UTF_8), limits);
        if (body == null || !(body.get("components") instanceof List<?> components)) {
            throw Refusal.malformed("An update must be a JSON object with a list of components.");
        }
        if (components.size() > limits.components()) {
            throw Refusal.overLimit("The request", limits.components() + " components", "components");
        }
        return new UpdateRequest(
                body.get("_token"),
                body.get("once"),
                components.stream().map(entry -> entry(entry, limits)).toList());
    }

    private static @Nullable Map<String, @Nullable Object> parse(String text, Limits limits) {
        try {
            return JsonReader.readObject(text, limits.values());
        } catch (JsonReader.TooManyValuesException ex) {
            Refusal refusal = Refusal.tooLarge("The request", limits.values() + " values", "values");
            List<String> keys = ex.keys();
            throw keys.size() > 3 && keys.get(2).equals("updates")
                    ? refusal.causedBy(List.of(keys.get(3))).inComponent(Trees.index(keys.get(1)))
                    : refusal;
        }
    }

    /** A hash of the components, which is the same for every attempt at one request. */
    String digest() {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException("This JVM offers no SHA-256", ex);
        }
        for (Entry entry : entries) {
            List<Object> asked = new ArrayList<>(List.of(entry.snapshot().length(), entry.updates()));
            entry.calls().forEach(call -> asked.add(List.of(call.method(), call.params())));
            digest.update(JsonWriter.write(asked).getBytes(StandardCharsets.US_ASCII));
            digest.update(entry.snapshot().getBytes(StandardCharsets.UTF_8));
        }
        return Base64.getEncoder().encodeToString(digest.digest());
    }

    private static Entry entry(@Nullable Object tree, Limits limits) {
        Object updates = Trees.child(tree, "updates");
        Object calls = Trees.child(tree, "calls");
        if (!(Trees.child(tree, "snapshot") instanceof String snapshot)
                || !(updates == null || updates instanceof Map || updates.equals(List.of()))
                || !(calls == null || calls instanceof List)) {
            throw Refusal.malformed("A component needs a snapshot string, an object of updates and a list of calls.");
        }
        if (Trees.list(calls).size() > limits.calls()) {
            throw Refusal.overLimit("A component", limits.calls() + " calls", "calls");
        }
        return new Entry(
                snapshot,
                Trees.map(updates),
                Trees.list(calls).stream().map(UpdateRequest::call).toList());
    }

    private static Call call(@Nullable Object tree) {
        Object params = Trees.child(tree, "params");
        if (!(Trees.child(tree, "method") instanceof String method) || !(params == null || params instanceof List)) {
            throw Refusal.malformed("A call needs a method and a list of params.");
        }
        return new Call(method, Trees.list(params));
    }

    record Entry(String snapshot, Map<String, @Nullable Object> updates, List<Call> calls) {}
}
