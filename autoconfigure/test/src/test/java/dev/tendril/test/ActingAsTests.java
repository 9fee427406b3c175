package dev.tendril.test;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.tendril.auth.AuthUser;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.MockMvc;

@InLibrary
class ActingAsTests {

    @Autowired
    private MockMvc mvc;

    @Autowired
    private ActingAs actingAs;

    @Test
    void aUserHasTheirGuardAndTheirRolesAndNoOthers() throws Exception {
        mvc.perform(get("/api/desk").with(actingAs.user("api", 1)))
                .andExpect(content().string("one@example.com"));

        mvc.perform(get("/api/desk").with(actingAs.user("api", 2))).andExpect(status().isForbidden());
        mvc.perform(get("/api/desk").with(actingAs.user("web", 1))).andExpect(status().isUnauthorized());
        mvc.perform(get("/api/desk")).andExpect(status().isUnauthorized());
    }

    @Test
    void anUnknownGuardOrUserIsNamed() {
        assertThatThrownBy(() -> actingAs.user("api", 99)).hasMessageContaining("Guard 'api' has no enabled user 99");
        assertThatThrownBy(() -> actingAs.user("apii", AuthUser.of(1, Map.of())))
                .hasMessageContaining("apii");
    }
}
