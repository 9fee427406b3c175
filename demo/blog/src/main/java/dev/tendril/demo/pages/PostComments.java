package dev.tendril.demo.pages;

import dev.tendril.auth.AuthManager;
import dev.tendril.demo.model.Comment;
import dev.tendril.orm.Orm;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Trim;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Map;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;

/** A post's comments, and the form for another. */
@Wire
public class PostComments extends WireComponent {

    @Locked
    public long postId;

    @Trim
    @NotBlank(message = "Write something first.")
    @Size(max = 2000, message = "Keep it under 2,000 characters.")
    public String body = "";

    private final Orm orm;
    private final AuthManager auth;

    PostComments(Orm orm, AuthManager auth) {
        this.orm = orm;
        this.auth = auth;
    }

    /** Nothing here loads the authors. The template's first read of one loads them all. */
    @Computed
    public Page<Comment> comments() {
        return orm.query(Comment.class)
                .where("postId", postId)
                .orderByDesc("createdAt")
                .paginate(PageRequest.ofSize(100));
    }

    /** The post's byline has a count too. */
    @Override
    protected void onRender(WireView view) {
        Page<Comment> comments = computed("comments");
        dispatch("comments-counted", Map.of("count", comments.getTotalElements()));
    }

    @Action
    public void send() {
        long author = auth.userOrFail().longId();
        validateOrFail();
        orm.create(Comment.class, Map.of("postId", postId, "authorId", author, "body", body));
        reset("body");
        flash("status", "Your comment is posted.");
    }
}
