package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.Upload;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.browser.Relay.Fate;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import dev.tendril.wire.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests and replies that are lost, late or refused. */
class NetworkBrowserTests {

    private static final Semaphore FINISH = new Semaphore(0);
    private static final String NOTICE = "#wire-notice[role=alert]";

    private static App first;
    private static App second;

    @RegisterExtension
    final Tab tab = new Tab(() -> first);

    @Wire(inline = """
            <div>
              <b>[[${count}]]</b><input id="text" wire:model="text"><button id="post" wire:click="post">post</button>
              <input id="odd" type="checkbox" wire:model="frozen">
              <input th:each="size : ${ {'s', 'm'} }" th:id="${size}" type="checkbox" th:value="${size}" wire:model="sizes">
              <p th:if="${polling}" wire:poll.100ms="tick">[[${ticks}]]</p>
              <wire:component th:if="${report}" name="late-report" lazy="on-load"/>
              <dialog id="modal"></dialog><input type="file" wire:model="file">
              <a th:href="@{/t/plain}" wire:navigate>away</a>
            </div>""")
    static class Pinboard extends WireComponent {
        private final Journal journal;
        public int count;
        public int ticks;
        public String text = "";
        public List<String> sizes;
        public boolean polling;
        public boolean report;
        public Upload file;

        @Locked
        public boolean frozen;

        Pinboard(Journal journal) {
            this.journal = journal;
        }

        @Action
        public void post() {
            journal.add("post " + ++count);
        }

        @Action
        public void slowPost() throws InterruptedException {
            post();
            assertThat(FINISH.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
        }

        @Action
        public void tick() {
            ticks++;
        }
    }

    @Wire(inline = "<em>report</em>", placeholder = "<em>...</em>")
    static class LateReport extends WireComponent {}

    @BeforeAll
    static void start() {
        Supplier<App> node = () -> App.start(
                List.of(Pinboard.class, LateReport.class),
                App.NO_SECURITY,
                "tendril.wire.request-timeout=2s",
                "spring.messages.basename=notices");
        first = node.get();
        second = node.get();
    }

    @AfterAll
    static void stop() {
        first.close();
        second.close();
    }

    @BeforeEach
    void open() {
        tab.open("pinboard");
        posts();
    }

    private static List<String> posts() {
        return Stream.of(first, second)
                .flatMap(app -> app.journal().take().stream())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = "PASS", mode = EnumSource.Mode.EXCLUDE)
    void eachClickRunsOnceAndInOrderWhateverIsLost(Fate fate) {
        tab.line().next(fate, Fate.PASS, fate);

        tab.start("w.post(); setTimeout(() => w.post(), 20)");

        tab.expect("b").hasText("2");
        tab.expect(NOTICE + ", #livewire-error").hasCount(0);
        assertThat(posts()).containsExactly("post 1", "post 2");
    }

    @Test
    void withNoConnectionTheUserIsToldAndTheClickWaitsForIt() {
        tab.page().context().setOffline(true);
        tab.at("#post").click();
        tab.expect(NOTICE).containsText("You are offline");
        tab.at("#text").pressSequentially("still typing");

        tab.page().context().setOffline(false);

        tab.expect("b").hasText("1");
        tab.expect(NOTICE).hasCount(0);
        tab.expect("#text").hasValue("still typing");
    }

    @Test
    void theNoticeHasTheAppsWordsAndStyleAndCanRetryAtOnce() {
        tab.page().addStyleTag(new Page.AddStyleTagOptions().setContent("div { color: rgb(1, 2, 3) }"));
        tab.line().always(() -> Fate.REFUSE);
        tab.at("#post").click();
        tab.expect(NOTICE).hasText("Ingen <kontakt>Try now");
        tab.expect(NOTICE).hasCSS("color", "rgb(1, 2, 3)");

        tab.start("window.setTimeout = (set => (run, wait) => wait > 20 || set(run, wait))(setTimeout)");
        tab.page().waitForTimeout(2500);
        tab.line().always(() -> Fate.PASS);
        tab.at(NOTICE + " button").click();

        tab.expect("b").hasText("1");
    }

    @Test
    void theNoticeCanBeUsedWhileAModalDialogIsOpenAndAfterIt() {
        tab.start("modal.showModal(); w.$set('frozen', true)");
        tab.at(NOTICE + " button").click();
        tab.expect(NOTICE).hasCount(0);

        tab.js("w.$set('frozen', true).catch(() => w.$refresh())");
        tab.start("modal.close()");

        tab.expect("html > " + NOTICE).isVisible();
    }

    @Test
    void anUploadThatHangsSaysSoAndFailsInTheEnd() {
        tab.page().route("**/wire/upload?*", route -> {});
        tab.start("addEventListener('livewire-upload-error', () => window.failed = true)");

        tab.at("[type=file]").setInputFiles(new FilePayload("a.txt", "text/plain", Samples.text("a")));

        tab.expect(NOTICE).containsText("longer than usual");
        tab.page().waitForFunction("window.failed");
        tab.expect(NOTICE).hasCount(0);
    }

    @Test
    void anAppCanReplaceTheNotice() {
        tab.start(
                "window.seen = []; Livewire.hook('notice', n => { n.preventDefault(); seen.push([n.kind, n.actions.length, document.querySelector('#wire-notice')].join()) })");
        tab.line().next(Fate.REFUSE, Fate.REFUSE);

        tab.js("w.post()");

        assertThat(tab.js("seen"))
                .asInstanceOf(org.assertj.core.api.InstanceOfAssertFactories.LIST)
                .contains("retrying,1,")
                .endsWith(",0,");
    }

    @Test
    void anActionThatOutlastsTheTimeoutRunsOnceAndStillAnswers() {
        tab.start("window.done = w.slowPost()");
        tab.expect(NOTICE).containsText("longer than usual");
        tab.page().waitForCondition(() -> tab.requests().size() > 1);

        FINISH.release();

        tab.expect("b").hasText("1");
        tab.expect(NOTICE).hasCount(0);
        assertThat(posts()).containsExactly("post 1");
    }

    @Test
    void aRetryThatReachesAnotherNodeIsNotRunAndTheUserIsTold() {
        AtomicInteger requests = new AtomicInteger();
        tab.line().leadTo(() -> (requests.getAndIncrement() == 0 ? first : second).url());
        tab.line().next(Fate.LOSE_REPLY);

        assertThat(tab.js("w.post().catch(error => error.status)")).isEqualTo(409);

        tab.expect(NOTICE).containsText("may or may not have been carried out");
        assertThat(posts()).containsExactly("post 1");
        tab.js("w.post()");
        tab.expect("b").hasText("1");
    }

    @Test
    void nodesWithoutASharedStoreTakeTurnsAndNeverRunAClickTwice() {
        AtomicInteger requests = new AtomicInteger(1);
        tab.line().leadTo(() -> (requests.getAndIncrement() % 2 == 0 ? first : second).url());

        tab.js("async () => { for (let i = 0; i < 4; i++) await w.post() }");
        tab.line().next(Fate.LOSE_REPLY);
        tab.js("w.post().catch(() => {})");

        assertThat(posts()).containsExactlyInAnyOrder("post 1", "post 2", "post 3", "post 4", "post 5");
        assertThat(tab.requests()).hasSize(8);
    }

    @Test
    void pollsAndLazyLoadsFailQuietlyAndRecover() {
        tab.start("window.told = []; Livewire.hook('notice', ({kind}) => kind === 'retrying' && told.push(kind))");
        AtomicInteger failures = new AtomicInteger();
        tab.line().next(Fate.PASS);
        tab.line().always(() -> failures.incrementAndGet() < 8 ? Fate.REFUSE : Fate.PASS);

        tab.js("w.report = true, w.$set('polling', true)");

        tab.expect("em").hasText("report");
        tab.expect("p").not().hasText("0");
        tab.expect("#livewire-error").hasCount(0);
        assertThat(tab.js("told")).isEqualTo(List.of());
    }

    @Test
    void aLazyComponentWhoseMountFailedTriesAgain() {
        Route load = tab.hold(() -> tab.start("w.$set('report', true)"));
        tab.hold(load::resume).fulfill(new Route.FulfillOptions().setStatus(500));

        tab.expect("em").hasText("report");
        tab.expect("#livewire-error").hasCount(0);
    }

    @Test
    void anUpdateThatTheServerRefusesIsUndoneAndTheRestIsKept() {
        tab.at("#text").fill("kept");
        tab.at("#odd").click();

        tab.at("#post").click();
        tab.expect(NOTICE).containsText("refused a change");
        tab.expect("#odd").not().isChecked();
        tab.at("#post").click();

        tab.expect("b").hasText("1");
        assertThat(tab.js("w.__instance.canonical.text")).isEqualTo("kept");
    }

    @Test
    void boxesThatShareANullPropertyMakeItAList() {
        tab.at("#m").click();

        assertThat(tab.js("w.$commit().then(() => w.__instance.canonical.sizes)"))
                .isEqualTo(List.of("m"));
    }

    @Test
    void aLinkFollowedWithNoConnectionWaitsForItInsteadOfLeavingThePage() {
        tab.page().waitForLoadState(com.microsoft.playwright.options.LoadState.NETWORKIDLE);
        tab.page().context().setOffline(true);
        tab.at("a").click();
        tab.expect(NOTICE).containsText("The page cannot be loaded");

        tab.page().context().setOffline(false);

        tab.expect("body").hasText("Nothing live");
        tab.expect(NOTICE).hasCount(0);
        assertThat(tab.js("typeof w")).isEqualTo("object");
    }

    @Test
    void leavingWithAClickThatHasNotBeenSentAsksFirst() {
        List<String> dialogs = new ArrayList<>();
        tab.page().onDialog(dialog -> {
            dialogs.add(dialog.type());
            dialog.dismiss();
        });
        Route request = tab.hold(() -> tab.at("#post").click());
        tab.at("#post").click();

        tab.start("setTimeout(() => location.reload(), 50)");
        tab.page().waitForCondition(() -> !dialogs.isEmpty());
        request.resume();

        tab.expect("b").hasText("2");
        assertThat(dialogs).containsExactly("beforeunload");
    }
}
