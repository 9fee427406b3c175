package dev.tendril.demo.pages;

import dev.tendril.auth.AuthManager;
import dev.tendril.demo.model.Post;
import dev.tendril.orm.Orm;
import dev.tendril.validation.RuleSet;
import dev.tendril.wire.Action;
import dev.tendril.wire.Trim;
import dev.tendril.wire.Upload;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.Transactional;

/** Writes a post. */
@Wire
public class PostEditor extends WireComponent {

    @Trim
    public String title = "";

    @Trim
    public String body = "";

    @ValidateOnUpdate
    public @Nullable Upload cover;

    private final Orm orm;
    private final Covers covers;
    private final AuthManager auth;

    PostEditor(Orm orm, Covers covers, AuthManager auth) {
        this.orm = orm;
        this.covers = covers;
        this.auth = auth;
    }

    @Override
    protected RuleSet rules() {
        return Post.RULES.field("cover", "image|max:5MB");
    }

    @Action
    @PreAuthorize("hasAuthority('post.publish')")
    @Transactional
    public void publish() {
        validateOrFail();
        Post post =
                orm.create(Post.class, Map.of("authorId", auth.userOrFail().longId(), "title", title, "body", body));
        if (cover != null) {
            covers.add(post.id(), cover);
            removeCover();
        }
        redirect("/posts/" + post.id());
    }

    @Action
    public void removeCover() {
        if (cover != null) {
            cover.destroy();
        }
        reset("cover");
    }
}
