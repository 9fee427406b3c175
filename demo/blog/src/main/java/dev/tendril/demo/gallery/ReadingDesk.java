package dev.tendril.demo.gallery;

import dev.tendril.demo.model.Post;
import dev.tendril.orm.Orm;
import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;

/** An entity that travels as its key, and an action that needs a permission. */
@Wire
public class ReadingDesk extends WireComponent {

    private final Orm orm;

    public @Nullable Post post;

    @Locked
    public boolean recommended;

    ReadingDesk(Orm orm) {
        this.orm = orm;
    }

    @OnMount
    @Action
    public void next() {
        long after = post == null ? 0 : post.id();
        post = orm.query(Post.class)
                .where("id", ">", after)
                .orderBy("id")
                .first()
                .orElse(post);
        reset("recommended");
    }

    @Action
    @PreAuthorize("hasAuthority('post.publish')")
    public void recommend() {
        recommended = true;
    }
}
