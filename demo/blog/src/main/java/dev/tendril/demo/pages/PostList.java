package dev.tendril.demo.pages;

import dev.tendril.demo.model.Post;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.Orm;
import dev.tendril.wire.Action;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;

/** The posts, searched as you type. A page of any size takes the same four queries. */
@Wire
public class PostList extends WireComponent {

    private static final int PER_PAGE = 10;

    /** As many as fit the search field's 100 characters. */
    private static final int MAX_WORDS = 50;

    /** NUL is among them, since PostgreSQL's text cannot hold one. */
    private static final Pattern SEPARATORS = Pattern.compile("(?U)[\\s,\\x00]+");

    /** Leaves the focus alone if the user has begun another search meanwhile. */
    private static final String SHOW_FIRST_POST = """
            () => {
              $el.scrollIntoView();
              if (!document.activeElement.matches("input")) $el.querySelector(".teaser a")?.focus({preventScroll: true});
            }""";

    @QueryString
    public String search = "";

    @QueryString(history = true)
    public int page = 1;

    private final Orm orm;

    PostList(Orm orm) {
        this.orm = orm;
    }

    @Override
    protected void onRender(WireView view) {
        List<String> words = SEPARATORS
                .splitAsStream(search)
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        boolean tooMany = words.size() > MAX_WORDS;
        page = Math.max(page, 1);
        Page<Post> posts = tooMany ? Page.empty(PageRequest.ofSize(PER_PAGE)) : find(words);
        int last = Math.max(posts.getTotalPages(), 1);
        if (page > last) {
            page = last;
            posts = posts.getTotalElements() == 0 ? posts : find(words);
        }
        view.put("posts", posts);
        view.put(
                "advice",
                tooMany
                        ? "Search for up to " + MAX_WORDS + " words."
                        : "Nothing matches. Try “tomatoes” or “compost”.");
    }

    @Action
    public void goTo(int target) {
        page = Math.max(target, 1);
        js(SHOW_FIRST_POST);
    }

    @OnUpdate("search")
    void startOver() {
        page = 1;
    }

    /** Each word must be in the title or in a tag. */
    private Page<Post> find(List<String> words) {
        EntityQuery<Post> posts = orm.query(Post.class).with("author", "tags").withCount("comments");
        for (String word : words) {
            posts = posts.where(either ->
                    either.whereContains("title", word).orWhereHas("tags", tags -> tags.whereContains("name", word)));
        }
        return posts.scope(Post::newestFirst).paginate(PageRequest.of(page - 1, PER_PAGE));
    }
}
