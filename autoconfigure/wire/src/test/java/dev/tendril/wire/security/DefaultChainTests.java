package dev.tendril.wire.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.server.Counter;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.prepost.PreAuthorize;

/** Spring Boot's own filter chain and no method security, with wire's settings changed. */
class DefaultChainTests {

    private static App app;

    private final Visitor user =
            app.visitor().header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth("user", "secret", null));

    @Wire(inline = "<div wire:click=\"missing\">[[${name}]]</div>")
    static class Unchecked extends WireComponent {
        public String name = "";

        @Action
        @PreAuthorize("hasRole('ADMIN')")
        public void promote() {}
    }

    @BeforeAll
    static void start() {
        app = App.start(
                List.of(Counter.class, Unchecked.class),
                "spring.security.user.password=secret",
                "server.servlet.context-path=/shop",
                "spring.mvc.servlet.path=/mvc",
                "tendril.wire.updatePath=/live/sync",
                "tendril.wire.client-path=/live/app.js",
                "tendril.wire.layout=layout",
                "tendril.wire.trim-strings=true",
                "tendril.wire.check-templates=false",
                "tendril.wire.max-calls=1");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void signedInUserUpdatesThroughTheConfiguredEndpoints() {
        Live counter = user.open("/mvc/c/counter");

        assertThat(counter.html())
                .contains(
                        "<main><div wire:id",
                        "src=\"/shop/mvc/live/app.js?v=",
                        "data-update-uri=\"/shop/mvc/live/sync\"");
        assertThat(counter.call("increment").value("count")).isEqualTo(1);
        assertThat(counter.attempt(Map.of(), Collections.nCopies(2, Live.action("increment")))
                        .statusCode())
                .isEqualTo(400);
        assertThat(app.visitor().get("/mvc/live/app.js").statusCode()).isEqualTo(200);
        assertThat(app.visitor().get("/mvc/c/counter").statusCode()).isEqualTo(401);
    }

    @Test
    void preAuthorizeHoldsWithoutMethodSecurity() {
        assertThat(user.open("/mvc/c/unchecked").tryCall("promote").statusCode())
                .isEqualTo(403);
    }

    @Test
    void trimmingAndChecksFollowTheSettings() {
        assertThat(user.open("/mvc/c/unchecked").set("name", " Ada ").value("name"))
                .isEqualTo("Ada");
    }
}
