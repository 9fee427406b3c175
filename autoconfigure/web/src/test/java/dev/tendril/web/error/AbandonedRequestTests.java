package dev.tendril.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.RunningApp;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A client that stops in the middle of its body, as on a cancelled upload, is not the app's error. */
@ExtendWith(OutputCaptureExtension.class)
class AbandonedRequestTests {

    private static final Semaphore READING = new Semaphore(0);

    @ParameterizedTest
    @ValueSource(strings = {"/caught", "/uncaught"})
    void nothingIsReported(String path, CapturedOutput output) throws IOException, InterruptedException {
        try (RunningApp app = RunningApp.start(Readers.class, "tendril.logging.enabled=true")) {
            for (boolean reset : List.of(false, true)) {
                try (Socket socket = new Socket("127.0.0.1", app.port())) {
                    socket.setSoLinger(reset, 0);
                    socket.getOutputStream()
                            .write(("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 900\r\n\r\nhalf")
                                    .getBytes(StandardCharsets.UTF_8));
                    assertThat(READING.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
                }
            }
            Awaitility.await()
                    .during(Duration.ofSeconds(1))
                    .untilAsserted(() -> assertThat(output.getAll()).doesNotContain("ERROR"));

            app.get("/disk");
            assertThat(output.getAll()).contains("ERROR", "The disk failed");
        }
    }

    @RestController
    static class Readers {

        @PostMapping("/uncaught")
        int uncaught(InputStream body) throws IOException {
            READING.release();
            return body.readAllBytes().length;
        }

        @PostMapping("/caught")
        int caught(InputStream body) {
            try {
                return uncaught(body);
            } catch (IOException ex) {
                throw new BadRequestException("The body did not arrive.", ex);
            }
        }

        @GetMapping("/disk")
        void disk() throws IOException {
            throw new IOException("The disk failed");
        }
    }
}
