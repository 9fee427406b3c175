package dev.tendril.demo.api;

import dev.tendril.demo.model.Comment;
import dev.tendril.demo.model.Post;
import dev.tendril.demo.model.User;
import dev.tendril.orm.Orm;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.UseMiddleware;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SampleApi {

    private final Orm orm;

    SampleApi(Orm orm) {
        this.orm = orm;
    }

    @GetMapping("/api/admin/stats")
    Map<String, Long> stats() {
        return Map.of(
                "users",
                orm.query(User.class).count(),
                "posts",
                orm.query(Post.class).count(),
                "comments",
                orm.query(Comment.class).count());
    }

    @GetMapping("/api/limited")
    @UseMiddleware({"public", "throttle:5/1m"})
    Map<String, String> limited() {
        return Map.of("message", "This route answers five requests a minute.");
    }

    @GetMapping("/files/sample")
    ResponseEntity<?> sample() {
        return Responses.ok()
                .attachment("sowing-calendar.txt")
                .file(new ClassPathResource("files/sowing-calendar.txt"));
    }
}
