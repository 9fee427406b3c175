package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.On;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LazyTests {

    private final Visitor visitor = App.shared().visitor();
    private final Journal journal = App.shared().journal();

    record Period(@Locked long id, LocalDate from) {}

    @Wire(inline = "<!-- sales --><section><button wire:click=\"more\">[[${text}]]</button></section>")
    static class Report extends WireComponent {

        static final AtomicBoolean OPEN = new AtomicBoolean(true);

        private final Journal journal;
        public String text = "";

        Report(Journal journal) {
            this.journal = journal;
        }

        @Override
        protected boolean onSecure(Map<String, ?> params) {
            journal.add("secure " + params.get("year"));
            return OPEN.get();
        }

        @OnMount
        void mount(int year, Period period) {
            journal.add("mount " + isMounting());
            text = year + " " + period;
        }

        @Action
        @On("sold")
        public void more() {
            text += "!";
        }
    }

    @Wire(inline = """
            <div><wire:component name="report" lazy year="2030" th:period="${period}"/></div>""")
    static class ReportPage extends WireComponent {
        public Period period = new Period(Long.MAX_VALUE, LocalDate.of(2030, 1, 2));
    }

    @Wire(inline = "<p>[[${word}]]</p>", placeholder = "<p class='wait'>Soon</p>")
    static class Awaited extends WireComponent {
        @Locked
        public String word = "";
    }

    @Wire(inline = "<table></table>", placeholder = "pages/soon :: soon")
    static class Mismatched extends WireComponent {}

    @BeforeEach
    void reset() {
        Report.OPEN.set(true);
        journal.take();
    }

    private Live report() {
        return visitor.components(visitor.get("/c/report-page").body()).get(1);
    }

    @Test
    void aPlaceholderMountsLaterWithItsArguments() {
        Live waiting = report();
        assertThat(journal.take()).containsExactly("secure 2030");
        assertThat(waiting.html()).contains("<section wire:id=").doesNotContain("<button");
        assertThat(Visitor.attributes(waiting.html(), "x-intersect"))
                .containsExactly("$wire.__lazyLoad('" + waiting.id() + "')");
        assertThat(waiting.memo().get("lazyLoaded").asBoolean()).isFalse();
        assertThat(waiting.memo().get("lazyIsolated").asBoolean()).isTrue();
        assertThat(waiting.effects().has("listeners")).isFalse();

        Live loaded = waiting.call("__lazyLoad", waiting.id());
        assertThat(journal.take()).containsExactly("secure 2030", "mount true");
        assertThat(loaded.html())
                .contains("2030 Period[id=9223372036854775807, from=2030-01-02]")
                .doesNotContain("x-intersect");
        assertThat(loaded.memo().get("lazyLoaded").asBoolean()).isTrue();
        assertThat(loaded.effects().get("listeners")).hasToString("[\"sold\"]");

        assertThat(loaded.call("__lazyLoad", waiting.id()).effects().has("listeners"))
                .isFalse();
        assertThat(journal.take()).containsExactly("secure null");
    }

    @Test
    void theArgumentsCannotBeChanged() {
        Live waiting = report();
        String forged = waiting.snapshot().replace("\"year\":2030", "\"year\":1999");

        assertThat(waiting.tryCall("__lazyLoad", "another").statusCode()).isEqualTo(400);
        assertThat(forged).isNotEqualTo(waiting.snapshot());
        assertThat(waiting.withSnapshot(forged)
                        .tryCall("__lazyLoad", waiting.id())
                        .statusCode())
                .isEqualTo(419);
    }

    @Test
    void theSecureHookCanRefuseTheLoad() {
        Live waiting = report();
        journal.take();
        Report.OPEN.set(false);

        Live refused = waiting.call("__lazyLoad", waiting.id()).call("more");

        assertThat(refused.html()).doesNotContain("2030");
        assertThat(journal.take()).containsOnly("secure 2030", "refused report null true");
    }

    @Test
    void anActionCannotRunBeforeTheMount() {
        assertThat(report().call("more").value("text"))
                .asString()
                .startsWith("2030")
                .endsWith("!");
    }

    @Test
    void aComponentHasItsOwnPlaceholderAndCanLoadAtOnce() {
        Live waiting = visitor.open("/c/awaited?p.lazy=on-load&p.lazyBundled=true&p.word=here");

        assertThat(waiting.html()).contains("class='wait'>Soon</p>", " x-init=\"$wire.__lazyLoad(");
        assertThat(waiting.memo().get("lazyIsolated").asBoolean()).isFalse();
        assertThat(waiting.call("__lazyLoad", waiting.id()).html()).endsWith(">here</p>");
        assertThat(visitor.open("/c/awaited?p.lazy=false&p.word=now").html()).contains(">now</p>");
    }

    @Test
    void mistakesNameTheFix() {
        Live waiting = visitor.open("/c/mismatched?p.lazy=true");

        assertThat(waiting.html()).contains(">One moment</div>");
        assertThat(waiting.tryCall("__lazyLoad", waiting.id()).body())
                .contains("'mismatched'", "Give its placeholder the same root");
        assertThat(visitor.get("/c/awaited?p.lazy=soon").body()).contains("'awaited'", "visible, on-load");
    }
}
