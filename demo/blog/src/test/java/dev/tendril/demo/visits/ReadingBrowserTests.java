package dev.tendril.demo.visits;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import dev.tendril.demo.model.Comment;
import dev.tendril.demo.model.Post;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class ReadingBrowserTests extends BlogVisit {

    @Test
    void errorPagesHaveTheLayout() {
        Assertions.assertThat(open("/posts/999999").status()).isEqualTo(404);
        assertThat(page.locator("header")).containsText("Sign in");
        assertThat(page.locator("h1")).hasText("Nothing grows here");
        picture("not-found", "header");

        signIn("reader@example.com");
        Assertions.assertThat(open("/no/such/page").status()).isEqualTo(404);
        assertThat(page.locator("header")).containsText("Sign out");
        Assertions.assertThat(open("/posts/first/cover").status()).isEqualTo(400);
        assertThat(page.locator("header")).containsText("Sign out");
    }

    @Test
    void aGuardsRefusalHasTheLayoutToo() {
        Assertions.assertThat(open("/api/admin/stats").status()).isEqualTo(401);
        assertThat(page.getByText("Back to the posts")).isVisible();
        assertThat(page.locator("header")).containsText("Tendril Journal");
        picture("refused", "header");
    }

    @Test
    void aPostKeepsItsLineBreaks() {
        Post post = post(1, "A list of jobs", "\n\nDig\nRake\r\nSow\r\n\r\nThen rest.");

        open("/posts/" + post.id());
        Assertions.assertThat(page.locator(".prose p").allInnerTexts()).containsExactly("Dig\nRake\nSow", "Then rest.");
        picture("lines", "header");
        open("/?search=list+of+jobs");
        Assertions.assertThat(page.locator(".teaser p").first().innerText()).isEqualTo("Dig\nRake\nSow");
    }

    @Test
    void bothCountsOfCommentsAgree() {
        Post post = post(1, "Counting", "One, two.");
        signIn("reader@example.com");
        open("/posts/" + post.id());
        page.getByLabel("Your comment").fill("First");
        button("Post comment").click();
        assertThat(page.locator("#comments h2")).hasText("Comments (1)");
        assertThat(page.locator("article .byline")).containsText(Pattern.compile("1 comment\\b"));

        orm.create(Comment.class, Map.of("postId", post.id(), "authorId", 1, "body", "Second"));
        settle("post-comments");
        assertThat(page.locator("#comments h2")).hasText("Comments (2)");
        assertThat(page.locator("article .byline")).containsText("2 comments");
    }

    @Test
    void pagingTakesTheKeyboardToTheFirstPost() {
        open("/");
        button("Older").press("Enter");

        assertThat(page.locator(".pager span")).containsText("Page 2 of");
        assertThat(page.locator(".teaser h2 a").first()).isFocused();
        assertThat(page.locator(".teaser h2 a").first()).isInViewport();
    }

    @Test
    void aPageBeyondTheEndIsTheLastPage() {
        IntStream.range(0, 12).forEach(number -> post(1, "Quince " + number, "Hard and yellow."));

        for (String number : List.of("50", "2147483647")) {
            open("/?search=quince&page=" + number);
            assertThat(page.locator(".pager span")).hasText("Page 2 of 2");
            assertThat(page.locator(".teaser")).hasCount(2);
        }
        picture("last-page", "header");
        button("Newer").click();
        assertThat(page.locator(".teaser")).hasCount(10);
    }

    @Test
    void aSearchFindsItsWordsInAnyOrderInTitlesAndTags() {
        open("/?search=FIGS,++mistakes");
        assertThat(page.locator(".teaser h2").first()).hasText("Five mistakes with figs");
        Assertions.assertThat(page.locator(".teaser h2").allInnerTexts()).containsOnly("Five mistakes with figs");

        open("/?search=tomatoes+compost");
        Assertions.assertThat(page.locator(".teaser").all()).isNotEmpty().allSatisfy(teaser -> {
            assertThat(teaser.locator("h2")).containsText("tomatoes");
            Assertions.assertThat(teaser.locator(".tag").allInnerTexts()).contains("compost");
        });

        open("/components?plant=pea+sweet");
        assertThat(page.locator("#plant-finder li")).hasText(new String[] {"Sweet pea"});
    }

    @Test
    void aSearchOfTooManyWordsSaysSo() {
        open("/?search=" + IntStream.range(0, 51).mapToObj(Integer::toString).collect(Collectors.joining("+")));

        assertThat(page.locator("main")).containsText("Search for up to 50 words.");
        assertThat(page.locator(".teaser")).hasCount(0);
    }

    @Test
    void longNamesFitAPhone() {
        String name = "W".repeat(50);
        db.table("users").where("id", 50).update(Map.of("name", name, "email", "wide@example.com"));
        Post post = post(50, name, name);
        orm.create(Comment.class, Map.of("postId", post.id(), "authorId", 50, "body", name));
        signIn("wide@example.com");
        picture("long-dashboard", "header");
        open("/?search=" + name);
        picture("long-home", "header");
        open("/posts/" + post.id());
        picture("long-post", "header");

        open("/components");
        page.getByLabel("E-mail").fill(name + "@example.com");
        button("Order for 2.50").click();
        assertThat(page.locator("#seed-order")).containsText("Ordered 1");
        picture("long-order", "#seed-order");
        picture("long-note", "#reading-desk");
    }

    private Post post(long author, String title, String body) {
        return orm.create(Post.class, Map.of("authorId", author, "title", title, "body", body));
    }
}
