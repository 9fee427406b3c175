package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.internal.Exchange;
import java.io.IOException;
import java.util.Map;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/**
 * One route that a guard mounts.
 *
 * @param middleware what guards it, in place of the {@code auth} of any broader rule
 * @param unconditional whether a broader rule's roles and permissions are lifted too, as signing in and out need
 */
record Endpoint(HttpMethod method, String path, String middleware, boolean unconditional, Handler handler) {

    static ResponseEntity<Object> json(HttpStatus status, Object body) {
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .cacheControl(CacheControl.noStore())
                .body(body);
    }

    static ResponseEntity<Object> ok(Object body) {
        return json(HttpStatus.OK, body);
    }

    static ResponseEntity<Object> done() {
        return ResponseEntity.noContent().build();
    }

    @FunctionalInterface
    interface Handler {

        ResponseEntity<Object> handle(Call call) throws IOException;
    }

    record Call(Exchange exchange, Map<String, String> variables) {

        Map<String, Object> input() throws IOException {
            return Input.of(exchange);
        }

        String id() {
            return variables.getOrDefault("id", "");
        }
    }
}
