package dev.tendril.wire.browser;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** The line between a browser and an app, on loopback. It is as slow and as unreliable as a test says. */
final class Relay implements AutoCloseable {

    /** What becomes of one request. */
    enum Fate {
        PASS,
        LOSE_REQUEST,
        LOSE_REPLY,
        /** A gateway answers 502, and the app never hears of it. */
        REFUSE,
        /** The app runs it, and a gateway answers 502 all the same. */
        SPOIL_REPLY,
        /** The app runs it, and nothing ever comes back. */
        HANG
    }

    /** Is not passed on. */
    static final String BODY_HEADER = "x-body";

    private static final Set<String> OWN_HEADERS = Set.of(
            BODY_HEADER,
            "connection",
            "content-length",
            "expect",
            "host",
            "keep-alive",
            "transfer-encoding",
            "upgrade");
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final String contextPath;
    private final Queue<Fate> next = new ConcurrentLinkedQueue<>();
    private volatile Supplier<String> target;
    private volatile IntSupplier delay = () -> 0;
    private volatile Supplier<Fate> fates = () -> Fate.PASS;

    Relay(String app) {
        target = () -> app;
        contextPath = URI.create(app).getPath();
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 50);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        server.setExecutor(threads);
        server.createContext("/", this::relay);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + contextPath;
    }

    /** Adds milliseconds to each round trip. */
    void delay(int milliseconds) {
        delay(() -> milliseconds);
    }

    void delay(IntSupplier milliseconds) {
        delay = milliseconds;
    }

    /** The fates of the client's next requests. What the browser loads by itself always passes. */
    void next(Fate... some) {
        next.addAll(List.of(some));
    }

    /** The fate of each request after those. */
    void always(Supplier<Fate> each) {
        fates = each;
    }

    /** Sends each request to the app at the address given, as a load balancer does. */
    void leadTo(Supplier<String> app) {
        target = app;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    /** An exception makes the server drop the connection, which is how a request or a reply is lost. */
    private void relay(HttpExchange exchange) throws IOException {
        boolean ofTheClient = exchange.getRequestHeaders().keySet().stream()
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).startsWith("x-livewire"));
        Fate planned = ofTheClient ? next.poll() : Fate.PASS;
        Fate fate = planned != null ? planned : fates.get();
        int half = delay.getAsInt() / 2;
        try {
            HttpRequest request = copyOf(exchange);
            Thread.sleep(half);
            if (fate == Fate.LOSE_REQUEST || fate == Fate.REFUSE) {
                fail(exchange, fate);
                return;
            }
            HttpResponse<InputStream> response = CLIENT.send(request, HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = response.body()) {
                Thread.sleep(fate == Fate.HANG ? Long.MAX_VALUE : half);
                if (fate == Fate.PASS) {
                    pass(exchange, response, body);
                } else {
                    body.transferTo(OutputStream.nullOutputStream());
                    fail(exchange, fate);
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private HttpRequest copyOf(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(target.get()).resolve(exchange.getRequestURI()))
                .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
        exchange.getRequestHeaders().forEach((name, values) -> {
            if (!OWN_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
                values.forEach(value -> request.header(name, value));
            }
        });
        // On a connection that it has used before, a browser would repeat a lost request by itself.
        exchange.getResponseHeaders().add("Connection", "close");
        return request.build();
    }

    private void pass(HttpExchange exchange, HttpResponse<?> response, InputStream body) throws IOException {
        String origin = response.uri().resolve("/").toString();
        response.headers().map().forEach((name, values) -> {
            if (!OWN_HEADERS.contains(name)) {
                values.forEach(value -> exchange.getResponseHeaders().add(name, value.replace(origin, "/")));
            }
        });
        boolean empty = exchange.getRequestMethod().equals("HEAD") || response.statusCode() == 304;
        exchange.sendResponseHeaders(response.statusCode(), empty ? -1 : 0);
        byte[] buffer = new byte[16_384];
        for (int length = body.read(buffer); length >= 0; length = body.read(buffer)) {
            exchange.getResponseBody().write(buffer, 0, length);
            exchange.getResponseBody().flush();
        }
        exchange.close();
    }

    private static void fail(HttpExchange exchange, Fate fate) throws IOException {
        if (fate == Fate.LOSE_REQUEST || fate == Fate.LOSE_REPLY) {
            throw new IOException("Lost on purpose");
        }
        exchange.sendResponseHeaders(502, -1);
        exchange.close();
    }
}
