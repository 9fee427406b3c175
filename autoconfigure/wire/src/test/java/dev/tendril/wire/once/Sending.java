package dev.tendril.wire.once;

import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** One request with an id, which can be sent to any node, any number of times. */
record Sending(Live till, String id, Map<String, Object> entry) {

    static Sending of(Live till, String action, Object... params) {
        return new Sending(
                till, UUID.randomUUID().toString(), till.entry(Map.of(), List.of(Live.action(action, params))));
    }

    static String outcome(HttpResponse<String> response) {
        return response.statusCode() + " "
                + response.headers().firstValue("X-Wire-Once").orElse("-");
    }

    HttpResponse<String> first(App node, String store) {
        return send(node, till.visitor().token(), Map.of("id", id, "store", store, "retry", false, "age", 0));
    }

    HttpResponse<String> retry(App node, String store, long age) {
        return send(node, till.visitor().token(), Map.of("id", id, "store", store, "retry", true, "age", age));
    }

    HttpResponse<String> send(App node, String token, Map<String, ?> once) {
        String body =
                Visitor.JSON.writeValueAsString(Map.of("_token", token, "once", once, "components", List.of(entry)));
        return till.visitor()
                .send(
                        HttpRequest.newBuilder(URI.create(node.url() + "/wire/update"))
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(body)),
                        HttpResponse.BodyHandlers.ofString());
    }
}
