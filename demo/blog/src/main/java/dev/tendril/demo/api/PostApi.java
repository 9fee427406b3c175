package dev.tendril.demo.api;

import dev.tendril.auth.AuthUser;
import dev.tendril.demo.model.Post;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.Fill;
import dev.tendril.orm.Includes;
import dev.tendril.orm.Orm;
import dev.tendril.validation.RuleSet;
import dev.tendril.validation.RuleValidator;
import dev.tendril.web.Paging;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.UseMiddleware;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class PostApi {

    private static final Includes INCLUDES =
            Includes.allow("author", "tags", "comments.author").allowExcluding("body");
    private static final RuleSet LISTING = RuleSet.of("comments_per_post", "integer|min:0|max:100");

    private final Orm orm;
    private final RuleValidator validator;

    PostApi(Orm orm, RuleValidator validator) {
        this.orm = orm;
        this.validator = validator;
    }

    @GetMapping("/api/posts")
    ResponseEntity<?> list(@RequestParam Map<String, String> query, HttpServletRequest request) {
        Paging paging = Paging.from(request, 20, 200);
        return Responses.ok()
                .page(posts(query)
                        .scope(Post::newestFirst)
                        .paginate(PageRequest.of(paging.page() - 1, paging.perPage())));
    }

    @GetMapping("/api/posts/{id}")
    Post show(@PathVariable String id, @RequestParam Map<String, String> query) {
        return posts(query).findOrFail(id);
    }

    @PostMapping("/api/posts")
    @UseMiddleware({"auth:api", "permission:post.publish", "audit:post.publish"})
    ResponseEntity<?> create(@RequestBody Map<String, Object> input, AuthUser user, HttpServletRequest request) {
        validator.validateOrFail(input, Post.RULES);
        Post draft = orm.make(Post.class, input, Fill.include("title", "body"));
        Post post = orm.save(orm.fill(draft, Map.of("authorId", user.longId())));
        return Responses.created(URI.create(request.getContextPath() + "/api/posts/" + post.id()))
                .json(post);
    }

    @GetMapping("/api/posts.csv")
    ResponseEntity<?> export() {
        return Responses.ok()
                .attachment("posts.csv")
                .csv(
                        List.of("id", "title", "author", "created_at"),
                        orm.query(Post.class).without("body").with("author").orderBy("id").stream(),
                        post -> Arrays.asList(
                                post.id(), post.title(), post.author().get().name(), post.createdAt()));
    }

    private EntityQuery<Post> posts(Map<String, String> query) {
        validator.validateOrFail(query, LISTING);
        String perPost = query.getOrDefault("comments_per_post", "").strip();
        boolean limited =
                !perPost.isEmpty() && query.getOrDefault("include", "").contains("comments");
        EntityQuery<Post> posts = orm.query(Post.class)
                .when(
                        limited,
                        all -> all.with(
                                Post::comments, comments -> comments.limit(new BigDecimal(perPost).longValue())));
        return INCLUDES.apply(posts, query.get("include"), query.get("exclude"));
    }
}
