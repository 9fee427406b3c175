package dev.tendril.auth.promises;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;

/** An OAuth 2 provider on a loopback port, which vouches for whichever address the parameter {@code as} names. */
final class IdentityProvider implements AutoCloseable {

    private final HttpServer server;

    IdentityProvider() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        server.createContext("/authorize", exchange -> {
            String query = exchange.getRequestURI().getRawQuery();
            exchange.getResponseHeaders()
                    .add(
                            "Location",
                            field(query, "redirect_uri") + "?code="
                                    + HexFormat.of()
                                            .formatHex(field(query, "as").getBytes(StandardCharsets.UTF_8)) + "&state="
                                    + URLEncoder.encode(field(query, "state"), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        server.createContext(
                "/token",
                exchange -> json(
                        exchange,
                        Map.of(
                                "token_type",
                                "Bearer",
                                "access_token",
                                field(
                                        new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8),
                                        "code"))));
        server.createContext(
                "/user",
                exchange -> json(
                        exchange,
                        Map.of(
                                "email",
                                new String(
                                        HexFormat.of()
                                                .parseHex(exchange.getRequestHeaders()
                                                        .getFirst("Authorization")
                                                        .substring("Bearer ".length())),
                                        StandardCharsets.UTF_8))));
        server.start();
    }

    /** Takes a browser through the app and the provider, and returns the app's last answer. */
    static Reply signIn(RunningApp app, Client browser, String email) {
        String atProvider = browser.get("/oauth2/authorization/idp").header("Location");
        return browser.get(new Client(atProvider)
                .get("&as=" + email)
                .header("Location")
                .substring(app.base().length()));
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static String field(String form, String name) {
        return URLDecoder.decode(("&" + form).replaceFirst(".*&" + name + "=([^&]*).*", "$1"), StandardCharsets.UTF_8);
    }

    private static void json(HttpExchange exchange, Map<String, String> body) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(Reply.JSON.writeValueAsBytes(body));
        exchange.close();
    }
}
