package dev.tendril.auth.internal.flow.login;

import dev.tendril.auth.Device;
import dev.tendril.auth.Guard;
import dev.tendril.auth.internal.endpoint.Replies;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.spi.Access;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.auth.spi.FlowCall;
import dev.tendril.auth.spi.FlowRoutes;
import dev.tendril.web.error.NotFoundException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.security.web.csrf.CsrfToken;

/** What every login can do, however it came about. */
public record LoginRoutes(BaseGuard base) implements AuthFlow {

    @Override
    public void mount(FlowRoutes routes) {
        Guard guard = routes.guard();
        if (routes.loginPage().isPresent()) {
            routes.route(HttpMethod.POST, base.plan().logoutPath(), Access.ANYONE, call -> {
                guard.logout();
                return call.wantsPage()
                        ? call.redirect(base.plan().afterLogout()).toEntity()
                        : Replies.done();
            });
        }
        routes.endpoints().ifPresent(path -> {
            if (routes.loginPage().isPresent()) {
                routes.route(HttpMethod.GET, path + "/csrf", Access.ANYONE, LoginRoutes::csrfToken);
                routes.route(HttpMethod.POST, path + "/refresh", Access.ANY_USER, call -> Replies.ok(guard.refresh()));
            } else {
                routes.route(
                        HttpMethod.POST,
                        path + "/refresh",
                        Access.ANYONE,
                        call -> Replies.ok(guard.refresh(call.required("refresh_token"))));
            }
            routes.route(HttpMethod.POST, path + "/logout", Access.ANY_USER, doing(guard::logout));
            routes.route(HttpMethod.POST, path + "/logout-all", Access.ANY_USER, doing(guard::logoutAll));
            routes.route(HttpMethod.POST, path + "/logout-others", Access.ANY_USER, doing(guard::logoutOthers));
            routes.route(HttpMethod.GET, path + "/me", Access.USER, call -> Replies.ok(call.user()));
            routes.route(
                    HttpMethod.GET,
                    path + "/devices",
                    Access.USER,
                    call -> Replies.ok(Map.of(
                            "data",
                            guard.devices().stream().map(LoginRoutes::json).toList())));
            routes.route(
                    HttpMethod.DELETE,
                    path + "/devices/{id}",
                    Access.USER,
                    call -> Replies.found(guard.revoke(call.variable("id")), "device"));
        });
    }

    private static FlowRoutes.Handler doing(Runnable action) {
        return call -> {
            action.run();
            return Replies.done();
        };
    }

    private static ResponseEntity<Object> csrfToken(FlowCall call) {
        if (call.request().getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token) {
            return Replies.ok(Map.of("header", token.getHeaderName(), "token", token.getToken()));
        }
        throw new NotFoundException("CSRF protection is off.");
    }

    /** A map, so that the app's Jackson settings cannot rename a field or reformat a time. */
    private static Map<String, Object> json(Device device) {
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
}
