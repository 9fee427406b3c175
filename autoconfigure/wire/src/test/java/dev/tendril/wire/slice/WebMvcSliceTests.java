package dev.tendril.wire.slice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class WebMvcSliceTests {

    @Autowired
    private MockMvcTester mvc;

    @SpringBootApplication
    static class Application {}

    @Test
    void sliceHasWireAndTheAppsComponents() {
        assertThat(mvc.get().uri("/"))
                .hasStatusOk()
                .bodyText()
                .contains(">Hello</p>", "wire:snapshot", "/wire/client.js");
        assertThat(mvc.get().uri("/wire/client.js")).hasStatusOk();
    }
}
