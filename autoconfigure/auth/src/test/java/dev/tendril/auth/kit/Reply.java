package dev.tendril.auth.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A response, read whole. */
public record Reply(int status, HttpHeaders headers, String body) {

    public static final JsonMapper JSON = JsonMapper.builder().build();

    public JsonNode json() {
        return JSON.readTree(body);
    }

    /** The text at a JSON pointer. */
    public String at(String pointer) {
        JsonNode node = json().at(pointer);
        assertThat(node.isMissingNode())
                .as("%s is missing in %d %s", pointer, status, body)
                .isFalse();
        return node.isValueNode() ? node.asString() : node.toString();
    }

    public String header(String name) {
        return String.join(" | ", headers.allValues(name));
    }

    /** The status, and then the redirect's target, the problem's code or the body. */
    public String summary() {
        if (status >= 300 && status < 400) {
            return status + " " + header("Location");
        }
        return (status + " "
                        + (header("Content-Type").contains("problem+json") ? at("/code") : status >= 400 ? "" : body))
                .strip();
    }
}
