package dev.tendril.wire.server;

import static dev.tendril.wire.testing.Live.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.error.NotFoundException;
import dev.tendril.wire.Action;
import dev.tendril.wire.On;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.math.BigDecimal;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ActionTests {

    private final Visitor visitor = App.shared().visitor();

    record Order(long id, LocalDate day, List<BigDecimal> prices) {}

    @Wire(inline = "<div>[[${#wire.flash('status')}]]</div>")
    static class Desk extends WireComponent {
        public String heard = "";

        @OnMount
        void mount(String away) {
            if (away != null) {
                leave(away);
            }
        }

        @Action
        public Order ship(Order order, Integer days) {
            return new Order(order.id() + 1, order.day().plusDays(days == null ? 1 : days), order.prices());
        }

        @Action
        public Object echo(Map<String, Object> anything) {
            return anything;
        }

        @Action
        public void quietly() {
            heard = "hush";
            skipRender();
        }

        @Action
        public void leave(String url) {
            flash("status", "Saved <b>");
            redirect(url);
        }

        @Action
        public void stay() {
            flash("status", "Noted");
        }

        @Action
        public void greet(String name) {
            js("name => alert(name)", name);
        }

        @Action
        public void announce() {
            dispatch("shipped", new Order(Long.MAX_VALUE, null, List.of()));
            dispatchTo("admin/user-table", "reload");
            dispatchSelf("note", Map.of("text", "hi"));
        }

        @Action
        public void miss() {
            throw new NotFoundException("No such order");
        }

        @On({"shipped", "returned"})
        void onOrder(long id, String reason) {
            heard = id + " " + reason;
        }
    }

    private Live desk() {
        return visitor.open("/c/desk");
    }

    @Test
    void argumentsAndReturnValuesAreTyped() {
        Live desk = desk().call("ship", map("id", "9007199254740992", "day", "2026-12-31", "prices", List.of("1.10")));

        assertThat(desk.returned())
                .isEqualTo(map("id", "9007199254740993", "day", "2027-01-01", "prices", List.of("1.10")));
        assertThat(desk.call("echo", map("a", List.of(1, "b"))).returned()).isEqualTo(map("a", List.of(1, "b")));
    }

    @Test
    void argumentsThatDoNotFitAreA400() {
        Live counter = visitor.open("/c/counter");

        assertThat(List.of(
                        counter.tryCall("add"),
                        counter.tryCall("add", "x"),
                        counter.tryCall("add", 1, 2),
                        counter.tryCall("add", List.of()),
                        desk().tryCall("echo", 1)))
                .allSatisfy(response -> assertThat(response.statusCode()).isEqualTo(400));
        assertThat(counter.tryCall("add", "").body())
                .contains("Method 'add' of component 'counter' (argument 1) must be a whole number");
    }

    @Test
    void skippedRenderStillCarriesTheState() {
        Live desk = desk().call("quietly");

        assertThat(desk.effects().has("html")).isFalse();
        assertThat(desk.value("heard")).isEqualTo("hush");
    }

    @Test
    void redirectFollowsTheContextPathAndFlashLastsForOnePage() {
        Live desk = desk();

        assertThat(desk.call("leave", "/t/flash").effects())
                .hasToString("{\"redirect\":\"/shop/t/flash\",\"returns\":[null]}");
        desk.refresh();
        assertThat(visitor.get("/t/flash").body()).contains("<p>Saved &lt;b&gt;</p>", ">Saved &lt;b&gt;</div>");
        assertThat(visitor.get("/t/flash").body()).doesNotContain("Saved");
        assertThat(desk.call("leave", "https://example.com/a")
                        .effects()
                        .get("redirect")
                        .asString())
                .isEqualTo("https://example.com/a");
    }

    @Test
    void flashWithNoRedirectLastsForOneRender() {
        Live desk = desk().call("stay");

        assertThat(desk.html()).contains("Noted");
        assertThat(desk.refresh().html()).doesNotContain("Noted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"javascript:alert(1)", " JavaScript:alert(1)", "java\nscript:alert(1)", "data:text/html,x"})
    void redirectToAScriptIsRefused(String url) {
        assertThat(desk().tryCall("leave", url).body()).contains("is not an HTTP address");
    }

    @Test
    void redirectWhileMountingAPageIsAnHttpRedirect() {
        HttpResponse<String> page = visitor.get("/c/desk?p.away=/t/flash");

        assertThat(page.statusCode()).isEqualTo(302);
        assertThat(page.headers().firstValue("Location").orElseThrow()).endsWith("/shop/t/flash");
        assertThat(visitor.get("/t/flash").body()).contains("Saved");
    }

    @Test
    void javaScriptGetsItsArgumentsApartFromItsCode() {
        JsonNode script = desk().call("greet", "');evil('").effects().at("/xjs/0");

        assertThat(script.get("expression").asString()).isEqualTo("name => alert(name)");
        assertThat(script.get("params")).hasToString("[\"');evil('\"]");
    }

    @Test
    void dispatchesHaveTheirAddresses() {
        assertThat(desk().call("announce").effects().get("dispatches")).isEqualTo(Visitor.JSON.readTree("""
                [{"name": "shipped", "params": {"id": "9223372036854775807", "day": null, "prices": []}},
                 {"name": "reload", "params": {}, "to": "admin.user-table"},
                 {"name": "note", "params": {"text": "hi"}, "self": true}]"""));
    }

    @Test
    void listenersAreAnnouncedOnceAndTakeThePayloadByNameOrPosition() {
        Live desk = desk();

        assertThat(desk.effects().get("listeners")).hasToString("[\"returned\",\"shipped\"]");
        assertThat(desk.refresh().effects().has("listeners")).isFalse();
        assertThat(desk.call("__dispatch", "shipped", map("other", 1, "id", "7"))
                        .value("heard"))
                .isEqualTo("7 null");
        assertThat(desk.call("__dispatch", "returned", List.of(8, "torn", "extra"))
                        .value("heard"))
                .isEqualTo("8 torn");
        assertThat(desk.tryCall("__dispatch", "lost", Map.of()).body()).contains("does not listen for 'lost'");
    }

    @Test
    void exceptionOfAnActionKeepsItsStatus() {
        assertThat(desk().tryCall("miss").statusCode()).isEqualTo(404);
    }
}
