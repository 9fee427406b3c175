package dev.tendril.demo.pages;

import dev.tendril.demo.model.Post;
import dev.tendril.orm.Orm;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;

/** The posts, searched as you type. A page of any size takes the same four queries. */
@Wire
public class PostList extends WireComponent {

    private static final int PER_PAGE = 10;

    @QueryString
    public String search = "";

    @QueryString(history = true)
    public int page = 1;

    private final Orm orm;

    PostList(Orm orm) {
        this.orm = orm;
    }

    @Computed
    public Page<Post> posts() {
        // PostgreSQL's text cannot hold a NUL, so no post has one.
        String words = search.replace('\0', ' ').strip();
        return orm.query(Post.class)
                .with("author", "tags")
                .withCount("comments")
                .when(
                        !words.isEmpty(),
                        posts -> posts.whereContains("title", words)
                                .orWhereHas("tags", tags -> tags.whereContains("name", words)))
                .scope(Post::newestFirst)
                .paginate(PageRequest.of(Math.max(page, 1) - 1, PER_PAGE));
    }

    @Action
    public void goTo(int target) {
        page = Math.max(target, 1);
        js("$el.scrollIntoView()");
    }

    @OnUpdate("search")
    void startOver() {
        page = 1;
    }
}
