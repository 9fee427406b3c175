package dev.tendril.auth.internal.endpoint;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;
import java.util.Map;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** The answers that the built-in routes share. */
public final class Replies {

    private Replies() {}

    public static ResponseEntity<Object> json(HttpStatus status, Object body) {
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .cacheControl(CacheControl.noStore())
                .body(body);
    }

    public static ResponseEntity<Object> ok(Object body) {
        return json(HttpStatus.OK, body);
    }

    public static ResponseEntity<Object> done() {
        return ResponseEntity.noContent().build();
    }

    public static ResponseEntity<Object> found(boolean found, String thing) {
        if (!found) {
            throw new NotFoundException("You have no such " + thing + ".");
        }
        return done();
    }

    public static AppException invalid(String field, String message) {
        return new UnprocessableContentException(message, Map.of(field, List.of(message)));
    }
}
