package dev.tendril.web.slice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class WebMvcSliceTests {

    @Autowired
    private MockMvcTester mvc;

    @Test
    void theSliceHasMiddlewareRulesErrorsAndStreams() {
        assertThat(mvc.get().uri("/codes?code=ab"))
                .hasStatusOk()
                .hasHeader("X-Stamp", "yes")
                .hasBodyTextEqualTo("{\"code\":\"ab\"}\n");
        assertThat(mvc.get().uri("/codes?code=abc"))
                .hasStatus(422)
                .bodyJson()
                .extractingPath("errors.code[0]")
                .isEqualTo("The code field is not valid.");
        assertThat(mvc.get().uri("/codes?code=ab")).hasStatus(429);
    }
}
