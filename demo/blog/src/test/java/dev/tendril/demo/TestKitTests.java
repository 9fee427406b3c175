package dev.tendril.demo;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.tendril.logging.Severity;
import dev.tendril.test.ActingAs;
import dev.tendril.test.LogCapture;
import dev.tendril.test.QueryCounter;
import dev.tendril.test.WireTester;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.transaction.annotation.Transactional;

/** The blog as its own developers would test it: with the test kits, and with no server or browser. */
@SpringBootTest
@AutoConfigureMockMvc
@Transactional
class TestKitTests {

    private static final long AUTHOR = 1;
    private static final long READER = 2;

    @Autowired
    private WireTester wire;

    @Autowired
    private MockMvc mvc;

    @Autowired
    private ActingAs actingAs;

    @Autowired
    private QueryCounter queries;

    @Autowired
    private LogCapture logs;

    @Test
    void theCounterKeepsItsStep() {
        wire.mount("counter", Map.of("step", 3))
                .call("increment")
                .call("add", 4)
                .assertReturned(7)
                .assertFailsWith(403, counter -> counter.set("step", 100))
                .assertSet("step", 3);
    }

    @Test
    void aReaderCommentsAndAGuestCannot() {
        wire.component("post-comments")
                .actingAs(actingAs.user("web", READER))
                .mount(Map.of("postId", 7))
                .call("send")
                .assertError("body", "Write something first.")
                .set("body", " <b>Fine</b> figs ")
                .call("send")
                .assertNoErrors()
                .assertTexts("li:first-child .written", "<b>Fine</b> figs")
                .assertSet("body", "");

        wire.mount("post-comments", Map.of("postId", 7))
                .assertSee("Sign in to comment")
                .set("body", "Me too")
                .assertFailsWith(401, comments -> comments.call("send"));
    }

    @Test
    void thePhotoFrameBelievesTheContentAndNotTheName() {
        wire.mount("photo-frame")
                .upload("photo", "ivy.png", "No picture".getBytes(StandardCharsets.UTF_8))
                .assertHasErrors("photo")
                .assertSet("failures", 1);
    }

    @Test
    void eachGuardKnowsOnlyItsOwnUsers() throws Exception {
        mvc.perform(get("/api/admin/stats").with(actingAs.user("admin-api", 1)))
                .andExpect(jsonPath("$.users").value(50));
        mvc.perform(get("/api/admin/stats").with(actingAs.user("api", 1))).andExpect(status().isUnauthorized());
        publishAs(READER).andExpect(status().isForbidden());
    }

    @Test
    void aPageOfPostsTakesFourQueries() {
        queries.assertCount(4, () -> wire.mount("post-list").assertSee("1,000 posts"));
    }

    @Test
    void publishingIsAuditedWithoutItsText() {
        logs.during(() -> publishAs(AUTHOR).andExpect(status().isCreated()))
                .assertNothingReported()
                .assertNotLogged("Dug today")
                .channel("audit")
                .assertLogged(Severity.INFO, "post.publish");
    }

    private ResultActions publishAs(long user) throws Exception {
        return mvc.perform(post("/api/posts")
                .with(actingAs.user("api", user))
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"title\": \"A new bed\", \"body\": \"Dug today.\"}"));
    }
}
