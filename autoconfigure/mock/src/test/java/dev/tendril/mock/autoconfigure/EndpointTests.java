package dev.tendril.mock.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.mock.MockType;
import dev.tendril.mock.Mocks;
import dev.tendril.mock.factory.Factories;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "spring.config.import=classpath:endpoint.yml")
class EndpointTests {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class App {

        @Bean
        MockType sku() {
            return MockType.of("sku", (index, values) -> "SKU" + index);
        }
    }

    private final HttpClient client = HttpClient.newHttpClient();
    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withConfiguration(AutoConfigurations.of(MockAutoConfiguration.class));

    @LocalServerPort
    int port;

    @Test
    void servesAQueryStringInEachFormat() throws Exception {
        assertThat(send(to("/mock?$num=2&sku&g=oneof:%20%C3%A9")).body())
                .isEqualTo("[{\"sku\":\"SKU1\",\"g\":\"é\"},{\"sku\":\"SKU2\",\"g\":\"é\"}]");
        assertThat(send(to("/mock?$num=2&sku&$format=NDJSON")).body())
                .isEqualTo("{\"sku\":\"SKU1\"}\n{\"sku\":\"SKU2\"}\n");
        HttpResponse<String> csv = send(to("/mock?$num=1&sku").header("Accept", "application/json;q=0.5, text/csv"));
        assertThat(csv.body() + csv.headers().firstValue("Content-Type").orElseThrow())
                .isEqualTo("sku\r\nSKU1\r\ntext/csv;charset=UTF-8");
    }

    @Test
    void reportsTheSeed() throws Exception {
        HttpResponse<String> first = send(to("/mock?name&uuid"));
        assertThat(send(to("/mock?name&uuid&$seed="
                                + first.headers().firstValue("X-Mock-Seed").orElseThrow()))
                        .body())
                .isEqualTo(first.body());
        assertThat(send(to("/mock?name&uuid")).body()).isNotEqualTo(first.body());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aTemplateAsPeopleSaveItGivesTheSame(String charset) throws Exception {
        String clean = post("{\"$num\":3,\"$seed\":7,\"é\":\"name\"}".getBytes(StandardCharsets.UTF_8))
                .body();
        assertThat(post("\ufeff{\r\n\t\"$num\": \" 3 \", // rows\r\n\t\"$seed\": \"7\",\r\n\t\"é\": \"Name \",\r\n}\r\n"
                                .getBytes(Charset.forName(charset)))
                        .body())
                .isEqualTo(clean)
                .startsWith("[{\"é\"");
    }

    @Test
    void limitsAreCheckedBeforeTheFirstByte() throws Exception {
        refused("{\"a\":[{\"$num\":2000,\"b\":[{\"$num\":2000,\"$type\":\"age\"}]}]}", 422, "max-row-size");
        refused("{\"a\":\"string:2000000000\"}", 422, "max-row-size");
        refused("{\"$num\":100000,\"a\":\"lorem:50\"}", 422, "max-output-size");
        refused("{\"$num\":20000000}", 422, "max-values");
        refused("{\"$num\":600000,\"uuid\":\"|unique\"}", 422, "max-unique-values");
        refused("{\"a\":".repeat(11) + "{}" + "}".repeat(11), 400, "max-depth");
        refused("{\"a\":".repeat(5000), 400, "not JSON");
        refused(" ".repeat(270_000), 413, "max-request-size");
        refused("{\"$num\":50000,\"a\":\"string-numeric:4|unique\"}", 400, "ran out");
        assertThat(send(to("/mock").DELETE()).statusCode()).isEqualTo(405);
    }

    @Test
    void aHundredThousandFlatRowsAreWithinTheDefaults() throws Exception {
        HttpRequest request = to("/mock?$num=100000&$format=ndjson&name&email=%7Cunique&uuid&age&lorem&date&url")
                .build();
        assertThat(client.send(request, HttpResponse.BodyHandlers.ofLines())
                        .body()
                        .count())
                .isEqualTo(100_000);
    }

    @Test
    void namedTemplatesAreRoutes() throws Exception {
        assertThat(send(to("/mock/users?page=2")).body())
                .matches("\\[(\\{\"fullName\":\"[^\"]+\",\"age\":\\d+,\"tags\":\\[(\"\\w+\",?){3}]},?){2}]");
        assertThat(send(to("/mock/inline?$num=2")).body()).isEqualTo("[{\"id\":1},{\"id\":2}]");
        assertThat(send(to("/api/users/7")).body()).startsWith("{\"home\":{\"city\":\"");
    }

    @Test
    void onlyListedOriginsMayCall() throws Exception {
        HttpRequest.Builder preflight = to("/mock")
                .method("OPTIONS", HttpRequest.BodyPublishers.noBody())
                .header("Access-Control-Request-Method", "POST");
        assertThat(send(preflight.copy().header("Origin", "https://app.example"))
                        .headers()
                        .firstValue("Access-Control-Allow-Origin"))
                .contains("https://app.example");
        assertThat(send(preflight.header("Origin", "https://other.example")).statusCode())
                .isEqualTo(403);
    }

    @Test
    void theEndpointIsOffUnlessEnabledAndBeansBackOff() {
        runner.run(context -> assertThat(context)
                .hasSingleBean(Mocks.class)
                .doesNotHaveBean("tendrilMockRoutes")
                .doesNotHaveBean(Factories.class));
        runner.withPropertyValues("tendril.mock.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(Mocks.class));
        runner.withBean("mine", Mocks.class, Mocks::create)
                .run(context -> assertThat(context).hasSingleBean(Mocks.class).hasBean("mine"));
        runner.withPropertyValues("tendril.mock.endpoint.enabled=true", "tendril.mock.templates.bad.a=nmae")
                .run(context -> assertThat(new InvalidTemplateFailureAnalyzer()
                                .analyze(context.getStartupFailure())
                                .getDescription())
                        .contains("templates.bad", "Did you mean 'name'?"));
    }

    private void refused(String template, int status, String reason) throws Exception {
        HttpResponse<String> response = post(template.getBytes(StandardCharsets.UTF_8));
        assertThat(response.body()).contains(reason);
        assertThat(response.statusCode()).isEqualTo(status);
    }

    private HttpResponse<String> post(byte[] body) throws Exception {
        return send(to("/mock")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    private HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
