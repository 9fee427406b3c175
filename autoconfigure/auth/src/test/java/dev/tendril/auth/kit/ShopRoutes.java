package dev.tendril.auth.kit;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.AuthUser;
import dev.tendril.sql.Db;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.middleware.UseMiddleware;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.concurrent.DelegatingSecurityContextRunnable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** The same few handlers lie under every prefix that the rules mention. */
@RestController
public class ShopRoutes {

    private final AuthManager auth;
    private final Db db;
    private final MiddlewarePipeline pipeline;

    ShopRoutes(AuthManager auth, Db db, MiddlewarePipeline pipeline) {
        this.auth = auth;
        this.db = db;
        this.pipeline = pipeline;
    }

    @RequestMapping({"/who", "/*/who", "/*/*/who"})
    String who(Optional<AuthUser> user) {
        return user.map(AuthUser::toString).orElse("guest");
    }

    @GetMapping("/*/required")
    AuthUser required(AuthUser user) {
        return user;
    }

    @GetMapping("/*/spring")
    String spring(@AuthenticationPrincipal Object principal, Principal servlet, Authentication authentication) {
        return principal + " " + servlet.getName() + " "
                + new TreeSet<>(AuthorityUtils.authorityListToSet(authentication.getAuthorities()));
    }

    @GetMapping("/*/dump")
    Map<String, Object> dump(Authentication authentication) {
        return Map.of("json", authentication, "text", authentication.toString());
    }

    @GetMapping("/*/publishers")
    @PreAuthorize("hasRole('author') and hasAuthority('post.publish')")
    String publishers() {
        return "yes";
    }

    @GetMapping("/*/fresh")
    @PreAuthorize("isFullyAuthenticated()")
    String fresh() {
        return "yes";
    }

    @GetMapping("/open/annotated")
    @UseMiddleware({"auth:api", "permission:post.publish"})
    String annotated(AuthUser user) {
        return user.toString();
    }

    @GetMapping("/open/page")
    ModelAndView page() {
        return new ModelAndView("who");
    }

    @GetMapping("/open/forward")
    ModelAndView forward() {
        return new ModelAndView("forward:/who");
    }

    @GetMapping("/*/teapot")
    void teapot(HttpServletResponse response) throws IOException {
        response.sendError(418);
    }

    @GetMapping("/*/doubt")
    void doubt() {
        throw new UnauthorizedException("Who are you?");
    }

    @GetMapping("/*/broken")
    void broken() {
        throw new IllegalStateException("broken on purpose");
    }

    @PostMapping("/*/cookie-user")
    String cookieUser() {
        return auth.guard("web").user().map(AuthUser::toString).orElse("guest");
    }

    @PostMapping({"/register/{guard}", "/open/register/{guard}"})
    @Transactional
    AuthResult register(@PathVariable String guard, @RequestParam String email) {
        return auth.guard(guard).login(db.table("users").insertGetId(Map.of("email", email)));
    }

    @PostMapping("/hook/refresh")
    @Transactional
    AuthResult refreshInTransaction(@RequestBody Map<String, String> body) {
        return auth.guard("mobile").refresh(body.get("refresh_token"));
    }

    @PostMapping("/*/servlet-logout")
    void servletLogout(HttpServletRequest request) throws ServletException {
        request.logout();
    }

    @GetMapping("/*/cart")
    String cart(HttpSession session, @RequestParam Optional<String> add) {
        add.ifPresent(item -> session.setAttribute("cart", item));
        return String.valueOf(session.getAttribute("cart"));
    }

    /** Its own login is revoked half way. */
    @GetMapping("/*/stream")
    StreamingResponseBody stream(AuthUser user) {
        return out -> {
            out.write("begun ".getBytes(StandardCharsets.UTF_8));
            out.flush();
            auth.guard("api").logoutAll(user.id());
            out.write(("ended " + auth.userOrFail()).getBytes(StandardCharsets.UTF_8));
        };
    }

    /** Its own login is revoked before the request's thread has left the filters, as happens when that thread is slow. */
    @GetMapping("/*/hasty")
    DeferredResult<String> hasty(AuthUser user) {
        DeferredResult<String> result = new DeferredResult<>();
        RequestAttributes request = RequestContextHolder.currentRequestAttributes();
        CompletableFuture.runAsync(new DelegatingSecurityContextRunnable(() -> {
                    RequestContextHolder.setRequestAttributes(request);
                    try {
                        auth.guard("api").logoutAll(user.id());
                        result.setResult("ended " + auth.userOrFail());
                    } finally {
                        RequestContextHolder.resetRequestAttributes();
                    }
                }))
                .join();
        return result;
    }

    @GetMapping("/*/later")
    Callable<String> later() {
        return () -> auth.userOrFail().toString();
    }

    @GetMapping("/*/thread")
    String thread(AuthUser user) {
        return user + " " + Thread.currentThread().toString().startsWith("VirtualThread");
    }

    @GetMapping("/*/recorded")
    List<String> recorded(HttpServletRequest request) {
        return pipeline.persistent(request);
    }

    /** Does what a live component's update does with its page's middleware. */
    @GetMapping("/open/replay")
    void replay(@RequestParam String specs, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        List<String> seen = new ArrayList<>();
        pipeline.replay(List.of(specs.split("~")), request, response, (in, out) -> seen.add(who(auth.user())));
        if (!seen.isEmpty()) {
            response.getWriter().write(seen.get(0) + " then " + who(auth.user()));
        }
    }
}
