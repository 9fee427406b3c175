package dev.tendril.auth.internal.endpoint;

import static org.springframework.http.HttpMethod.DELETE;
import static org.springframework.http.HttpMethod.GET;
import static org.springframework.http.HttpMethod.POST;

import dev.tendril.auth.ApiKeys;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.Device;
import dev.tendril.auth.TwoFactor;
import dev.tendril.auth.internal.flow.password.Credentials;
import dev.tendril.auth.internal.flow.twofactor.SecondFactors;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.web.csrf.CsrfToken;

/** The routes under a guard's {@code endpoints}. */
final class JsonEndpoints {

    private final BaseGuard guard;
    private final String base;
    private final List<Endpoint> endpoints = new ArrayList<>();

    private JsonEndpoints(BaseGuard guard, String base) {
        this.guard = guard;
        this.base = base;
    }

    static List<Endpoint> of(BaseGuard guard, String base) {
        JsonEndpoints routes = new JsonEndpoints(guard, base);
        routes.signingIn();
        routes.logins();
        if (guard.plan().settings().apiKeys()) {
            routes.apiKeys();
        }
        if (guard.plan().settings().twoFactor()) {
            routes.twoFactor();
        }
        return routes.endpoints;
    }

    private void signingIn() {
        Endpoint.Handler login = call -> Endpoint.ok(guard.attempt(call.input()));
        Endpoint.Handler verify = call -> Endpoint.ok(guard.verifyTwoFactor(Credentials.text(call.input(), "code")));
        if (guard.plan().isSession()) {
            always(POST, "/login", "guest:" + guard.name(), login);
            always(GET, "/csrf", "public:" + guard.name(), JsonEndpoints::csrfToken);
            always(POST, "/two-factor/verify", "public:" + guard.name(), verify);
            always(POST, "/refresh", auth(), call -> Endpoint.ok(guard.refresh()));
        } else {
            String open = "public:" + guard.name() + ",csrf=false";
            always(POST, "/login", open, login);
            always(POST, "/two-factor/verify", auth(), verify);
            always(POST, "/refresh", open, call -> Endpoint.ok(guard.refresh(required(call.input(), "refresh_token"))));
        }
    }

    private void logins() {
        always(POST, "/logout", auth(), doing(guard::logout));
        always(POST, "/logout-all", auth(), doing(guard::logoutAll));
        always(POST, "/logout-others", auth(), doing(guard::logoutOthers));
        signedIn(GET, "/me", call -> Endpoint.ok(user()));
        signedIn(
                GET,
                "/devices",
                call -> Endpoint.ok(Map.of(
                        "data",
                        guard.devices().stream().map(JsonEndpoints::device).toList())));
        signedIn(DELETE, "/devices/{id}", call -> found(guard.revoke(call.id()), "device"));
    }

    private void apiKeys() {
        signedIn(
                GET,
                "/keys",
                call -> Endpoint.ok(Map.of(
                        "data",
                        guard.apiKeys().list(user().id()).stream()
                                .map(JsonEndpoints::key)
                                .toList())));
        signedIn(POST, "/keys", call -> {
            Map<String, Object> input = call.input();
            // A key outlives logout-all, so a stolen token must not be enough to make one.
            guard.confirmPassword(required(input, "password"));
            ApiKeys.Issued issued =
                    guard.apiKeys().issue(user().id(), Credentials.text(input, "name"), scopes(input), lifetime(input));
            Map<String, @Nullable Object> body = key(issued.key());
            body.put("key", issued.secret());
            return Endpoint.json(HttpStatus.CREATED, body);
        });
        signedIn(DELETE, "/keys/{id}", call -> found(guard.apiKeys().revoke(user().id(), call.id()), "key"));
    }

    private void twoFactor() {
        TwoFactor factors = guard.twoFactor();
        signedIn(GET, "/two-factor", call -> Endpoint.ok(Map.of("enabled", factors.isEnabled(user().id()))));
        signedIn(POST, "/two-factor/enroll", call -> {
            guard.confirmPassword(required(call.input(), "password"));
            TwoFactor.Enrollment enrollment = factors.enroll(user().id());
            return Endpoint.ok(Map.of("secret", enrollment.secret(), "uri", enrollment.uri()));
        });
        signedIn(
                POST,
                "/two-factor/confirm",
                call -> Endpoint.ok(Map.of("recovery_codes", guard.confirmTwoFactor(required(call.input(), "code")))));
        signedIn(POST, "/two-factor/recovery-codes", call -> {
            confirmBothFactors(call.input());
            return Endpoint.ok(Map.of("recovery_codes", factors.renewRecoveryCodes(user().id())));
        });
        signedIn(POST, "/two-factor/disable", call -> {
            confirmBothFactors(call.input());
            factors.disable(user().id());
            return Endpoint.done();
        });
    }

    private void confirmBothFactors(Map<String, Object> input) {
        String code = required(input, "code");
        guard.confirmPassword(required(input, "password"));
        if (!guard.twoFactor().spend(user().id().toString(), code)) {
            throw SecondFactors.wrongCode();
        }
    }

    private void always(HttpMethod method, String path, String middleware, Endpoint.Handler handler) {
        endpoints.add(new Endpoint(method, base + path, middleware, true, handler));
    }

    private void signedIn(HttpMethod method, String path, Endpoint.Handler handler) {
        endpoints.add(new Endpoint(method, base + path, auth(), false, handler));
    }

    private String auth() {
        return "auth:" + guard.name();
    }

    private AuthUser user() {
        return guard.user().orElseThrow(guard::unauthenticated);
    }

    private static Endpoint.Handler doing(Runnable action) {
        return call -> {
            action.run();
            return Endpoint.done();
        };
    }

    private static ResponseEntity<Object> found(boolean found, String thing) {
        if (!found) {
            throw new NotFoundException("You have no such " + thing + ".");
        }
        return Endpoint.done();
    }

    private static ResponseEntity<Object> csrfToken(Endpoint.Call call) {
        if (call.exchange().request().getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token) {
            return Endpoint.ok(Map.of("header", token.getHeaderName(), "token", token.getToken()));
        }
        throw new NotFoundException("CSRF protection is off.");
    }

    private static String required(Map<String, Object> input, String field) {
        String value = Credentials.text(input, field);
        if (value.isEmpty()) {
            throw invalid(field, "The " + field + " is required.");
        }
        return value;
    }

    private static List<String> scopes(Map<String, Object> input) {
        if (input.getOrDefault("scopes", List.of()) instanceof List<?> scopes
                && scopes.stream().allMatch(String.class::isInstance)) {
            return scopes.stream().map(String::valueOf).toList();
        }
        throw invalid("scopes", "The scopes must be a list of strings.");
    }

    private static @Nullable Duration lifetime(Map<String, Object> input) {
        String seconds = input.getOrDefault("expires_in", "").toString().strip();
        if (!seconds.matches("\\d{0,12}")) {
            throw invalid("expires_in", "The expires_in must be a whole number of seconds.");
        }
        return seconds.isEmpty() ? null : Duration.ofSeconds(Long.parseLong(seconds));
    }

    private static AppException invalid(String field, String message) {
        return new UnprocessableContentException(message, Map.of(field, List.of(message)));
    }

    /** Maps, so that the app's Jackson settings cannot rename a field or reformat a time. */
    private static Map<String, Object> device(Device device) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", device.id());
        json.put("guard", device.guard());
        json.put("address", device.address());
        json.put("user_agent", device.userAgent());
        json.put("created_at", device.createdAt().toString());
        json.put("last_used_at", device.lastUsedAt().toString());
        json.put("expires_at", device.expiresAt().toString());
        json.put("current", device.current());
        return json;
    }

    private static Map<String, @Nullable Object> key(ApiKeys.Key key) {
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
