package dev.tendril.demo.pages;

import dev.tendril.demo.model.Post;
import dev.tendril.orm.Orm;
import dev.tendril.web.Redirect;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.UseMiddleware;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
class PageController {

    private final Orm orm;
    private final Covers covers;

    PageController(Orm orm, Covers covers) {
        this.orm = orm;
        this.covers = covers;
    }

    @GetMapping("/")
    String home() {
        return "home";
    }

    @GetMapping("/posts/{id}")
    String post(@PathVariable String id, Model model) {
        Post post = orm.query(Post.class).with("author", "tags").findOrFail(id);
        model.addAttribute("post", post).addAttribute("hasCover", covers.has(post.id()));
        return "post";
    }

    @GetMapping("/posts/{id}/cover")
    ResponseEntity<byte[]> cover(@PathVariable long id) {
        return covers.show(id);
    }

    /** A guest who follows this link signs in first, and then lands back at the comments. */
    @GetMapping("/posts/{id}/reply")
    @UseMiddleware("auth")
    Redirect reply(@PathVariable long id) {
        return Responses.redirect("/posts/{id}#comments", id);
    }

    @GetMapping("/dashboard")
    @UseMiddleware("auth")
    String dashboard() {
        return "dashboard";
    }
}
