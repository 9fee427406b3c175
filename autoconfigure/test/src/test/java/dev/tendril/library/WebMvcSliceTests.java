package dev.tendril.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;

import dev.tendril.auth.AuthUser;
import dev.tendril.mock.Mocks;
import dev.tendril.sql.Db;
import dev.tendril.test.ActingAs;
import dev.tendril.test.LogCapture;
import dev.tendril.test.WireTester;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest
class WebMvcSliceTests {

    @Autowired
    private MockMvc mvc;

    @Autowired
    private ActingAs actingAs;

    @Test
    void guardsAndMiddlewareLoadWithNoDatabase(@Autowired ApplicationContext context) throws Exception {
        AuthUser librarian = AuthUser.of(5, Map.of("email", "five@example.com")).withRoles(List.of("librarian"));

        mvc.perform(get("/api/desk").with(actingAs.user("api", librarian)))
                .andExpect(content().string("five@example.com"));
        mvc.perform(get("/api/desk")).andExpect(jsonPath("status").value(401));
        assertThat(context.getBeanNamesForType(Db.class)).isEmpty();
        assertThat(context.getBeanNamesForType(Mocks.class)).hasSize(1);
    }

    @Test
    void componentsAndValidationLoad(@Autowired WireTester wire) {
        wire.mount("basket")
                .call("add")
                .assertHasErrors("draft")
                .set("draft", "Emma")
                .call("add")
                .assertTexts("li", "Emma");
    }

    @Test
    void errorsAreReported(@Autowired LogCapture logs) {
        logs.during(() ->
                        mvc.perform(get("/broken")).andExpect(jsonPath("status").value(500)))
                .assertReported(IllegalStateException.class);
    }
}
