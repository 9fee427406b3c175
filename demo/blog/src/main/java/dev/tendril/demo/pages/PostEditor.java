package dev.tendril.demo.pages;

import dev.tendril.auth.AuthManager;
import dev.tendril.demo.model.Post;
import dev.tendril.orm.Orm;
import dev.tendril.validation.RuleSet;
import dev.tendril.wire.Action;
import dev.tendril.wire.Trim;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Map;
import org.springframework.security.access.prepost.PreAuthorize;

/** Writes a post. */
@Wire
public class PostEditor extends WireComponent {

    @Trim
    public String title = "";

    @Trim
    public String body = "";

    private final Orm orm;
    private final AuthManager auth;

    PostEditor(Orm orm, AuthManager auth) {
        this.orm = orm;
        this.auth = auth;
    }

    @Override
    protected RuleSet rules() {
        return Post.RULES;
    }

    @Action
    @PreAuthorize("hasAuthority('post.publish')")
    public void publish() {
        validateOrFail();
        Post post =
                orm.create(Post.class, Map.of("authorId", auth.userOrFail().longId(), "title", title, "body", body));
        redirect("/posts/" + post.id());
    }
}
