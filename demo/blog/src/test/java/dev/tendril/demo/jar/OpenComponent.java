package dev.tendril.demo.jar;

import dev.tendril.demo.jar.Visitor.Reply;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A component on a page that a visitor has open. It sends what the browser client would, to any node. */
final class OpenComponent {

    private final Visitor visitor;
    private final String token;
    private String snapshot;

    OpenComponent(Visitor visitor, BlogJar node, String path, String name) {
        Reply page = visitor.get(node, path).expect(200);
        this.visitor = visitor;
        this.token = page.find("data-csrf=\"([^\"]*)\"");
        this.snapshot = HtmlUtils.htmlUnescape(
                page.find("wire:snapshot=\"([^\"]*name&quot;:&quot;" + name + "&quot;[^\"]*)\""));
    }

    Reply send(BlogJar node, Map<String, ?> updates, String action, Object... arguments) {
        Map<String, ?> call = Map.of("path", "", "method", action, "params", arguments);
        Map<String, ?> component = Map.of("snapshot", snapshot, "updates", updates, "calls", List.of(call));
        Reply reply = visitor.post(node, "/wire/update", Map.of("_token", token, "components", List.of(component)));
        if (reply.status() == 200) {
            snapshot = reply.json().at("/components/0/snapshot").asString();
        }
        return reply;
    }

    /** Gives the effects of a call that must succeed. */
    JsonNode call(BlogJar node, Map<String, ?> updates, String action, Object... arguments) {
        return send(node, updates, action, arguments).expect(200).json().at("/components/0/effects");
    }

    JsonNode state(String property) {
        return JsonMapper.shared().readTree(snapshot).get("data").get(property);
    }

    /** Sends only the file itself to {@code receiver}, and the steps before and after it to {@code node}. */
    JsonNode upload(BlogJar node, BlogJar receiver, String property, byte[] png) {
        Map<String, ?> file = Map.of("name", "cover.png", "size", png.length, "type", "image/png");
        String url = call(node, Map.of(), "_startUpload", property, List.of(file), false)
                .at("/dispatches/0/params/url")
                .asString();
        Reply stored = visitor.send(HttpRequest.newBuilder(receiver.uri(url))
                .header("Accept", "application/json")
                .header("X-CSRF-TOKEN", token)
                .header("Content-Type", "multipart/form-data; boundary=edge")
                .POST(BodyPublishers.concat(
                        BodyPublishers.ofString(
                                "--edge\r\nContent-Disposition: form-data; name=\"files[]\"; filename=\"cover.png\"\r\n\r\n"),
                        BodyPublishers.ofByteArray(png),
                        BodyPublishers.ofString("\r\n--edge--\r\n"))));
        return call(
                node,
                Map.of(),
                "_finishUpload",
                property,
                stored.expect(200).json().get("paths"),
                false);
    }
}
