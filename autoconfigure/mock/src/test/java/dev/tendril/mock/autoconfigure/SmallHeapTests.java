package dev.tendril.mock.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.SmallHeapApp;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Small templates that make much, sent side by side to an app with 256 MB of heap and the default limits. */
class SmallHeapTests {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static SmallHeapApp app;

    @BeforeAll
    static void start() throws IOException {
        app = new SmallHeapApp(App.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"$num":1,"a":[{"$num":1390000}]}                          | 422
            {"$num":1,"a":[{"$num":500000}]}                           | 200
            {"$num":1,"$format":"csv","a":[{"$num":250000,"b":{}}]}    | 200
            {"$num":500000,"a":{"$type":"uuid","$unique":true}}        | 200
            """)
    void noTemplateTakesTheHeap(String template, int status) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(app.url() + "/mock"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(template))
                .build();

        assertThat(SmallHeapApp.atOnce(
                        6,
                        () -> HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                                .join()
                                .statusCode()))
                .contains(status)
                .isSubsetOf(status, 503);
    }

    @EnableAutoConfiguration
    static class App {

        public static void main(String[] arguments) {
            SpringApplication.run(
                    App.class,
                    "--server.port=0",
                    "--server.address=127.0.0.1",
                    "--spring.config.import=classpath:endpoint.yml");
        }
    }
}
