package com.example.wire;

import dev.tendril.test.WireTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class CounterTests {

    @Test
    void counts(@Autowired WireTester wire) {
        wire.mount("counter").call("increment").assertTexts("b", "1");
    }
}
