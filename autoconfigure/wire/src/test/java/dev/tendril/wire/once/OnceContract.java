package dev.tendril.wire.once;

import static dev.tendril.wire.once.Sending.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every store. Retries go to {@link #other}, which is a second node where the store is shared. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnceContract {

    App node;
    App other;
    Live till;
    String store;

    static App start(Class<?> configuration, String... properties) {
        Stream<String> common = Stream.of(
                App.NO_SECURITY,
                "tendril.web.replies.max-size=1MB",
                "tendril.web.trusted-proxies=127.0.0.1",
                "tendril.web.routes[0].path=/c/**",
                "tendril.web.routes[0].middleware=open");
        return App.start(
                List.of(Till.class, Till.Guard.class, configuration),
                Stream.concat(common, Stream.of(properties)).toArray(String[]::new));
    }

    @BeforeEach
    void open() {
        till = node.visitor().open("/c/till");
        store = Sending.of(till, "pay", 0)
                .first(node, "")
                .headers()
                .firstValue("X-Wire-Store")
                .orElseThrow();
        ran();
    }

    List<String> ran() {
        return Stream.concat(node.journal().take().stream(), other.journal().take().stream())
                .toList();
    }

    @Test
    void aRetryGetsTheFirstReply() {
        Sending pay = Sending.of(till, "pay", 3);
        HttpResponse<String> first = pay.first(node, store);
        HttpResponse<String> again = pay.retry(other, store, 500);

        assertThat(outcome(first)).isEqualTo("200 ran");
        assertThat(outcome(again)).isEqualTo("200 replayed");
        assertThat(again.body()).isEqualTo(first.body()).contains("xxx");
        assertThat(again.headers().firstValue("Content-Type")).hasValue("application/json");
        assertThat(ran()).containsExactly("pay");
    }

    @Test
    void thePageNamesTheStore() {
        assertThat(Visitor.attributes(till.visitor().get("/c/till").body(), "data-store"))
                .containsExactly(store);
    }

    @Test
    void aRetryRunsIfTheFirstAttemptWasLostAndThatOneThenDoesNot() {
        Sending pay = Sending.of(till, "pay", 0);

        assertThat(outcome(pay.retry(other, store, 500))).isEqualTo("200 ran");
        assertThat(outcome(pay.first(node, store))).isEqualTo("200 replayed");
        assertThat(ran()).containsExactly("pay");
    }

    @Test
    void nothingRunsOnAStoreThatCannotKnow() {
        Sending pay = Sending.of(till, "pay", 0);

        assertThat(outcome(pay.first(node, "another"))).isEqualTo("409 elsewhere");
        assertThat(outcome(pay.retry(node, "another", 500))).isEqualTo("409 unknown");
        assertThat(outcome(pay.retry(node, "*", 500))).isEqualTo("409 unknown");
        assertThat(outcome(pay.retry(node, store, 590_000))).isEqualTo("409 unknown");
        assertThat(outcome(pay.retry(node, store, Long.MAX_VALUE))).isEqualTo("409 unknown");
        assertThat(ran()).isEmpty();
        assertThat(outcome(pay.first(node, "*"))).isEqualTo("200 ran");
    }

    @Test
    void attemptsAtTheSameMomentRunOnce() {
        Sending pay = Sending.of(till, "pay", 0);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<CompletableFuture<String>> outcomes = IntStream.range(0, 8)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> outcome(pay.retry(n % 2 == 0 ? node : other, store, 1)), threads))
                .toList();
        threads.shutdown();

        assertThat(outcomes.stream().map(CompletableFuture::join))
                .containsOnly("200 ran", "200 replayed")
                .containsOnlyOnce("200 ran");
        assertThat(ran()).containsExactly("pay");
    }

    @Test
    void aRetryWaitsAWhileForTheFirstAttempt() {
        Sending queue = Sending.of(till, "queue");
        CompletableFuture<HttpResponse<String>> first = begin(queue);
        try {
            assertThat(outcome(queue.retry(other, store, 1))).isEqualTo("503 running");
        } finally {
            CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(Till.GATE::release);
        }

        assertThat(queue.retry(other, store, 1).body()).isEqualTo(first.join().body());
        assertThat(ran()).containsExactly("queue");
    }

    CompletableFuture<HttpResponse<String>> begin(Sending queue) {
        CompletableFuture<HttpResponse<String>> first = CompletableFuture.supplyAsync(() -> queue.first(node, store));
        Awaitility.await().until(Till.GATE::hasQueuedThreads);
        return first;
    }

    @ParameterizedTest
    @CsvSource({"true, 404", "false, 500"})
    void anActionThatThrewIsNotRunAgain(boolean known, int status) {
        Sending crash = Sending.of(till, "crash", known);
        HttpResponse<String> first = crash.first(node, store);
        HttpResponse<String> again = crash.retry(other, store, 1);

        assertThat(outcome(first)).isEqualTo(status + " ran");
        assertThat(outcome(again)).isEqualTo(status + " replayed");
        assertThat(again.body()).isEqualTo(first.body());
        assertThat(ran()).containsExactly("crash");
    }

    @Test
    void aStreamedReplyIsReplayedWithoutItsFrames() {
        Sending print = Sending.of(till, "print");
        HttpResponse<String> first = print.first(node, store);
        HttpResponse<String> again = print.retry(other, store, 1);

        assertThat(outcome(first)).isEqualTo("200 ran");
        assertThat(first.body()).contains("Printing").endsWith(again.body());
        assertThat(again.body()).startsWith("{\"components\"");
        assertThat(again.headers().map()).doesNotContainKey("X-Livewire-Stream");
    }

    @Test
    void aReplayBringsItsCookiesThoughTheChecksWouldNowRefuse() {
        Sending signOut = Sending.of(till, "signOut");
        List<String> cookies = signOut.first(node, store).headers().allValues("Set-Cookie");
        till.visitor().header("X-Closed", "yes");
        HttpResponse<String> again =
                signOut.send(other, "stale", Map.of("id", signOut.id(), "store", store, "retry", true, "age", 1));

        assertThat(outcome(again)).isEqualTo("200 replayed");
        assertThat(again.headers().allValues("Set-Cookie")).isEqualTo(cookies).hasSize(2);
    }

    @Test
    void aRefusalClaimsNothing() {
        Sending pay = Sending.of(till, "pay", 0);
        till.visitor().header("X-Closed", "yes");
        assertThat(outcome(pay.first(node, store))).isEqualTo("403 -");
        till.visitor().header("X-Closed", null);
        assertThat(outcome(pay.send(node, "stale", Map.of("id", pay.id(), "store", store, "retry", false, "age", 0))))
                .isEqualTo("419 -");

        assertThat(outcome(pay.retry(other, store, 1))).isEqualTo("200 ran");
    }

    @Test
    void anIdHoldsForOneVisitorAndOneBody() {
        Sending pay = Sending.of(till, "pay", 1);
        pay.first(node, store);
        Live stranger = node.visitor().open("/c/till");

        assertThat(outcome(
                        new Sending(till, pay.id(), Sending.of(till, "pay", 2).entry()).retry(other, store, 1)))
                .isEqualTo("400 -");
        assertThat(outcome(new Sending(stranger, pay.id(), pay.entry()).retry(other, store, 1)))
                .isEqualTo("409 unknown");
        assertThat(ran()).containsExactly("pay");
    }

    @Test
    void aMalformedMemberIsRefused() {
        Sending pay = Sending.of(till, "pay", 0);

        assertThat(outcome(new Sending(till, "short", pay.entry()).first(node, store)))
                .isEqualTo("400 -");
        assertThat(outcome(pay.retry(node, store, -1))).isEqualTo("400 -");
        assertThat(ran()).isEmpty();
    }

    @Test
    void aReplyThatWasTooLargeToKeepIsUnknown() {
        Sending pay = Sending.of(till, "pay", 70_000);

        assertThat(outcome(pay.first(node, store))).isEqualTo("200 ran");
        assertThat(outcome(pay.retry(other, store, 1))).isEqualTo("409 unknown");
        assertThat(ran()).containsExactly("pay");
    }

    @Test
    void aRequestThatTheStoreHadToForgetIsNotRunAgain() {
        Sending forgotten = Sending.of(till, "pay", 0);
        forgotten.first(node, store);
        Sending overtaken = Sending.of(till, "pay", 0);
        overtaken.retry(node, store, 1);
        IntStream.range(0, 270).forEach(n -> Sending.of(till, "pay", 0).first(node, store));
        ran();

        assertThat(outcome(forgotten.retry(node, store, 1))).isEqualTo("409 unknown");
        assertThat(outcome(overtaken.first(other, store))).isEqualTo("409 unknown");
        assertThat(ran()).isEmpty();
        // Only a request that is really gone lets its id be used for another body.
        assertThat(outcome(new Sending(
                                till, forgotten.id(), Sending.of(till, "pay", 1).entry())
                        .first(node, store)))
                .isEqualTo("200 ran");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFloodPushesOutOnlyItsOwnReplies(boolean dropsCookies) {
        Sending mine = Sending.of(till, "pay", 0);
        mine.first(node, store);
        List<Sending> flood = new ArrayList<>();
        Live flooder = node.visitor().open("/c/till");
        for (int i = 0; i < 40; i++) {
            Live sender = dropsCookies
                    ? node.visitor().header("X-Forwarded-For", "192.0.2.1").open("/c/till")
                    : flooder;
            flood.add(Sending.of(sender, "pay", 40_000));
            flood.get(i).first(node, store);
        }
        ran();

        assertThat(outcome(mine.retry(other, store, 1))).isEqualTo("200 replayed");
        assertThat(outcome(flood.get(0).retry(other, store, 1))).isEqualTo("409 unknown");
        assertThat(outcome(flood.get(39).retry(other, store, 1))).isEqualTo("200 replayed");
        assertThat(ran()).isEmpty();
    }
}
