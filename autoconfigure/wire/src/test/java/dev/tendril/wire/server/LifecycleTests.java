package dev.tendril.wire.server;

import static dev.tendril.wire.testing.Live.action;
import static dev.tendril.wire.testing.Live.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.OnHydrate;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.PropertyChange;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import jakarta.servlet.http.HttpServletRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LifecycleTests {

    private final App app = App.shared();
    private final Visitor visitor = app.visitor();

    record Address(String city, int zip) {}

    @Wire(inline = "<div>[[${total}]] [[${total}]] [[${extra}]]</div>")
    static class Hooked extends WireComponent {
        public int count = 1;
        public Address address = new Address("Oslo", 1);
        private final Journal journal;

        Hooked(Journal journal) {
            this.journal = journal;
        }

        @Override
        protected boolean onSecure(Map<String, ?> params) {
            journal.add("secure " + isMounting() + " " + params + " " + count);
            return true;
        }

        @OnMount
        void mount(int start, String missing, Map<String, Object> params) {
            count = start;
            journal.add("mount " + start + " " + missing + " " + params);
        }

        @OnHydrate
        void aHydrated() {
            journal.add("hydrate");
        }

        @OnHydrate("count")
        void countHydrated(int value) {
            journal.add("hydrate count " + value);
        }

        @OnUpdate
        void anyUpdated(List<PropertyChange> changes) {
            journal.add("update "
                    + changes.stream()
                            .map(change -> change.path() + " " + change.oldValue() + ">" + change.newValue())
                            .toList());
        }

        @OnUpdate("count")
        void countUpdated(int now, int before) {
            journal.add("update count " + before + ">" + now);
        }

        @OnUpdate("address")
        void movedAnywhere(Address now, Address before) {
            journal.add("update address " + before.city() + ">" + now.city());
        }

        @OnUpdate("address.zip")
        private void movedZip(int now) {
            journal.add("update zip " + now);
        }

        @Action
        public void act() {
            journal.add("action");
        }

        @Action
        public int recount(boolean forget) {
            int before = computed("total");
            count++;
            if (forget) {
                forgetComputed("total");
            }
            return before;
        }

        @Computed
        public int total() {
            journal.add("computed");
            return count * 10;
        }

        @Computed
        public int unused() {
            throw new AssertionError("Nothing reads this");
        }

        @Override
        protected void onRender(WireView view) {
            journal.add("render");
            view.put("extra", "more");
        }
    }

    @Wire(
            refusal = "fragments :: members",
            inline = "<section>Diary of [[${owner}]] <wire:component name=\"counter\"/></section>")
    static class Diary extends WireComponent {
        public String owner = "";
        private final HttpServletRequest request;
        private final Journal journal;

        Diary(HttpServletRequest request, Journal journal) {
            this.request = request;
            this.journal = journal;
        }

        @Override
        protected boolean onSecure(Map<String, ?> params) {
            return owner.equals(request.getHeader("X-Name"));
        }

        @Action
        public void burn() {
            journal.add("burnt");
        }
    }

    @BeforeEach
    void forgetEarlierTests() {
        app.journal().take();
    }

    @Test
    void firstLoadRunsSecureMountRender() {
        Live hooked = visitor.open("/c/hooked?p.start=4&p.count=99");

        assertThat(app.journal().take())
                .containsExactly(
                        "secure true {start=4, count=99} 1", "mount 4 null {start=4, count=99}", "render", "computed");
        assertThat(hooked.html()).contains("40 40 more");
        assertThat(hooked.snapshot()).doesNotContain("total", "extra");
    }

    @Test
    void updateRunsSecureHydrateUpdateActionsRender() {
        Live hooked = visitor.open("/c/hooked?p.start=4");
        app.journal().take();

        hooked.send(map("count", "5", "address.city", "Bergen"), List.of(action("act")));

        assertThat(app.journal().take())
                .containsExactly(
                        "secure false {} 4",
                        "hydrate count 4",
                        "hydrate",
                        "update count 4>5",
                        "update address Oslo>Bergen",
                        "update [count 4>5, address.city Oslo>Bergen]",
                        "action",
                        "render",
                        "computed");
    }

    @Test
    void hookForAPathAlsoSeesItChangeWithinAWholeValue() {
        Live hooked = visitor.open("/c/hooked?p.start=4");

        hooked.set("address", map("city", "Bodø", "zip", 1));
        assertThat(app.journal().take()).noneMatch(entry -> entry.startsWith("update zip"));
        hooked.set("address", map("city", "Bodø", "zip", 2));
        assertThat(app.journal().take()).contains("update zip 2");
        hooked.set("count", "abc");
        assertThat(app.journal().take()).noneMatch(entry -> entry.startsWith("update"));
    }

    @Test
    void computedValueIsCachedForTheRequestUnlessForgotten() {
        Live hooked = visitor.open("/c/hooked?p.start=4");
        app.journal().take();

        assertThat(hooked.call("recount", false).html()).contains("40 40");
        assertThat(app.journal().take()).containsOnlyOnce("computed");
        assertThat(hooked.call("recount", true).html()).contains("50 50");
    }

    @Test
    void refusedMountShowsTheFragmentAndNoState() {
        HttpResponse<String> page = visitor.get("/c/diary?p.owner=Ada");

        assertThat(page.statusCode()).isEqualTo(403);
        assertThat(page.body()).contains("<p>Members only</p>").doesNotContain("Ada", "wire:snapshot");
        assertThat(app.journal().take()).containsExactly("refused diary null true");
    }

    @Test
    void refusedUpdateRunsNothingAndShowsTheFragmentInTheSameRoot() {
        Live diary = visitor.header("X-Name", "Ada").open("/c/diary?p.owner=Ada");
        visitor.header("X-Name", "Bo");

        Live refused = diary.send(map("owner", "Bo"), List.of(action("burn")));

        assertThat(refused.html()).isEqualTo("<section wire:id=\"" + diary.id() + "\"><p>Members only</p></section>");
        assertThat(refused.value("owner")).isEqualTo("Ada");
        assertThat(refused.memo().get("children")).isEmpty();
        assertThat(refused.effects().get("returns")).hasToString("[null]");
        assertThat(app.journal().take()).containsExactly("refused diary null false");
        visitor.header("X-Name", "Ada");
        assertThat(refused.refresh().html()).contains("Diary of Ada", "wire:snapshot");
    }
}
