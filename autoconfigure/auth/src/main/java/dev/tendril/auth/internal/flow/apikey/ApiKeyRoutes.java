package dev.tendril.auth.internal.flow.apikey;

import dev.tendril.auth.ApiKeys;
import dev.tendril.auth.internal.endpoint.Input;
import dev.tendril.auth.internal.endpoint.Replies;
import dev.tendril.auth.internal.flow.password.PasswordSignIn;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.spi.Access;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.auth.spi.FlowCall;
import dev.tendril.auth.spi.FlowRoutes;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** With the guard's {@code api-keys} setting, lets users manage their keys. */
public record ApiKeyRoutes(BaseGuard guard, ApiKeys keys, PasswordSignIn passwords, boolean managed)
        implements AuthFlow {

    @Override
    public void mount(FlowRoutes routes) {
        routes.endpoints().filter(base -> managed).map(base -> base + "/keys").ifPresent(base -> {
            routes.route(
                    HttpMethod.GET,
                    base,
                    Access.USER,
                    call -> Replies.ok(Map.of(
                            "data",
                            keys.list(call.user().id()).stream()
                                    .map(ApiKeyRoutes::json)
                                    .toList())));
            routes.route(HttpMethod.POST, base, Access.USER, this::issue);
            routes.route(
                    HttpMethod.DELETE,
                    base + "/{id}",
                    Access.USER,
                    call -> Replies.found(keys.revoke(call.user().id(), call.variable("id")), "key"));
        });
    }

    private ResponseEntity<Object> issue(FlowCall call) throws IOException {
        Map<String, Object> input = call.input();
        // A key outlives logout-all, so a stolen token must not be enough to make one.
        passwords.check(call.required("password"));
        ApiKeys.Issued issued = keys.issue(call.user().id(), Input.text(input, "name"), scopes(input), lifetime(input));
        Map<String, @Nullable Object> body = json(issued.key());
        body.put("key", issued.secret());
        return Replies.json(HttpStatus.CREATED, body);
    }

    private static List<String> scopes(Map<String, Object> input) {
        if (input.getOrDefault("scopes", List.of()) instanceof List<?> scopes
                && scopes.stream().allMatch(String.class::isInstance)) {
            return scopes.stream().map(String::valueOf).toList();
        }
        throw Replies.invalid("scopes", "The scopes must be a list of strings.");
    }

    private static @Nullable Duration lifetime(Map<String, Object> input) {
        String seconds = input.getOrDefault("expires_in", "").toString().strip();
        if (!seconds.matches("\\d{0,12}")) {
            throw Replies.invalid("expires_in", "The expires_in must be a whole number of seconds.");
        }
        return seconds.isEmpty() ? null : Duration.ofSeconds(Long.parseLong(seconds));
    }

    /** A map, so that the app's Jackson settings cannot rename a field or reformat a time. */
    private static Map<String, @Nullable Object> json(ApiKeys.Key key) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("id", key.id());
        json.put("name", key.name());
        json.put("scopes", key.scopes());
        json.put("created_at", key.createdAt().toString());
        json.put("last_used_at", Objects.toString(key.lastUsedAt(), null));
        json.put("expires_at", Objects.toString(key.expiresAt(), null));
        return json;
    }
}
