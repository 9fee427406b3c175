package dev.tendril.library;

import dev.tendril.auth.AuthUser;
import dev.tendril.web.middleware.UseMiddleware;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DeskController {

    @GetMapping("/api/desk")
    @UseMiddleware({"auth:api", "role:librarian"})
    String desk(AuthUser user) {
        return String.valueOf(user.get("email"));
    }

    @GetMapping("/broken")
    @UseMiddleware("public")
    String broken() {
        throw new IllegalStateException("The shelf fell");
    }
}
