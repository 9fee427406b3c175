package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.tendril.fixtures.Chromium;
import dev.tendril.fixtures.Firefox;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Visitor;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;

/**
 * A fresh tab on the shared app for each test, through a {@link Relay}. A script error in it fails the test. The system
 * property {@code line.delay} adds that many milliseconds to each round trip, and {@code line.firefox} takes Firefox for
 * Chromium.
 */
final class Tab implements BeforeEachCallback, AfterEachCallback {

    private static final boolean FIREFOX = Boolean.getBoolean("line.firefox");
    private static final int PATIENCE = Integer.getInteger("line.patience", 20_000);

    private final List<String> problems = new ArrayList<>();
    private final List<JsonNode> requests = new ArrayList<>();
    private final Deque<Route> held = new ArrayDeque<>();
    private boolean holding;
    private final Supplier<App> app;
    private Relay line;
    private Page page;

    Tab() {
        this(App::shared);
    }

    Tab(Supplier<App> app) {
        this.app = app;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        Session session = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Session.class, key -> new Session(), Session.class);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE);
        line = new Relay(app.get().url());
        line.delay(Integer.getInteger("line.delay", 0));
        page = session.context.newPage();
        page.setDefaultTimeout(PATIENCE);
        page.onPageError(problems::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("warning")) {
                problems.add(message.text());
            }
        });
        if (FIREFOX) {
            // Firefox does not show a request's body, so the page repeats it in a header.
            page.addInitScript("""
                    (real => window.fetch = (url, options) => real(url, !options?.body ? options
                        : {...options, headers: {...options.headers, '%s': encodeURIComponent(options.body)}}))(fetch)
                    """.formatted(Relay.BODY_HEADER));
        }
        page.route("**/wire/update", route -> {
            Request request = route.request();
            requests.add(Visitor.JSON.readTree(
                    FIREFOX
                            ? URLDecoder.decode(request.headers().get(Relay.BODY_HEADER), StandardCharsets.UTF_8)
                            : request.postData()));
            if (holding) {
                held.add(route);
            } else {
                route.resume();
            }
        });
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (page != null) {
            page.context().setOffline(false);
            page.close();
            line.close();
        }
        assertThat(problems).isEmpty();
    }

    Page page() {
        return page;
    }

    /** Skips the test in another browser. */
    CDPSession chromium() {
        onlyInChromium("Only Chromium has this protocol");
        return page.context().newCDPSession(page);
    }

    void onlyInChromium(String reason) {
        assumeFalse(FIREFOX, reason);
    }

    Relay line() {
        return line;
    }

    void visit(String path) {
        page.navigate(line.url() + path);
    }

    /** Opens a component as a page, with {@code w} as its {@code $wire}. */
    void open(String component) {
        visit("/c/" + component);
        page.evaluate("() => { window.w = Livewire.first() }");
    }

    /** Makes the page's timers stand still, so that only {@link #pass} moves them. Call it before opening. */
    void stopTime() {
        page.addInitScript("""
                (() => {
                  const timers = new Map(), real = [setTimeout.bind(window), clearTimeout.bind(window)];
                  let now = 0, ids = 1e6;
                  const add = (run, wait, every) => (timers.set(++ids, {run, at: now + wait, every}), ids);
                  window.setTimeout = (run, wait, ...args) => wait > 20 ? add(() => run(...args), wait) : real[0](run, wait, ...args);
                  window.setInterval = (run, wait) => add(run, wait, wait);
                  window.clearTimeout = window.clearInterval = id => timers.delete(id) || real[1](id);
                  window.pass = time => {
                    for (const end = now + time; now < end; ) {
                      now++;
                      for (const [id, timer] of [...timers].filter(([, each]) => each.at <= now)) {
                        timer.every ? timer.at += timer.every : timers.delete(id);
                        timer.run();
                      }
                    }
                  };
                })()""");
    }

    void pass(int milliseconds) {
        page.evaluate("time => pass(time)", milliseconds);
    }

    Object js(String expression) {
        return page.evaluate(expression);
    }

    /** Starts a script without waiting for the promise that it may give. */
    void start(String statements) {
        page.evaluate("() => { " + statements + " }");
    }

    Locator at(String selector) {
        return page.locator(selector);
    }

    LocatorAssertions expect(String selector) {
        return PlaywrightAssertions.assertThat(at(selector));
    }

    /** Waits until all that the page has asked for is answered, and returns the first entry of each request since the last call. */
    List<JsonNode> sent() {
        js("async () => { await new Promise(done => setTimeout(done, 15)); await w.$call('$commit') }");
        List<JsonNode> entries = requests.subList(0, requests.size() - 1).stream()
                .map(body -> body.at("/components/0"))
                .toList();
        JsonNode last = requests.get(requests.size() - 1).at("/components/0");
        requests.clear();
        return last.get("calls").isEmpty()
                ? entries
                : Stream.concat(entries.stream(), Stream.of(last)).toList();
    }

    /** The bodies of the requests so far. */
    List<JsonNode> requests() {
        return requests;
    }

    /** Does something that sends a request, and keeps that request in flight. */
    Route hold(Runnable trigger) {
        holding = true;
        trigger.run();
        page.waitForCondition(() -> !held.isEmpty());
        holding = false;
        return held.remove();
    }

    /** One browser for the whole run. */
    private static final class Session implements AutoCloseable {

        private final Runnable quit;
        private final BrowserContext context;

        Session() {
            Browser browser;
            if (FIREFOX) {
                Firefox firefox = Firefox.launch();
                browser = firefox.browser();
                quit = firefox::close;
            } else {
                Chromium chromium = Chromium.launch();
                browser = chromium.browser();
                quit = chromium::close;
            }
            context = browser.newContext(new Browser.NewContextOptions().setLocale("en"));
        }

        @Override
        public void close() {
            quit.run();
        }
    }
}
