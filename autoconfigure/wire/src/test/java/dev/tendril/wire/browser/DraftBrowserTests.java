package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.Cookie;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireUserResolver;
import dev.tendril.wire.testing.App;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.web.util.WebUtils;

/** What was typed outlives an expired page. A cookie says who the user is. */
class DraftBrowserTests {

    private static App app;

    @RegisterExtension
    final Tab tab = new Tab(() -> app);

    @Wire(inline = """
            <form wire:submit="save">
              <textarea id="body" wire:model.live="body"></textarea><input id="more" wire:model="more">
              <input id="pin" type="password" wire:model="pin"><input id="card" autocomplete="cc-number" wire:model="card">
              <input id="subject" th:if="${postId != null}" wire:model="subject"><button>save</button>
              <p x-data="{r: $wire.entangle('rich'), k: $wire.entangle('key')}"><input id="rich" x-model="r"><input id="key" type="password" x-model="k"></p>
            </form>""")
    static class Letter extends WireComponent {
        public String body = "";
        public String more = "";
        public String pin = "";
        public String card = "";
        public String subject = "";
        public String rich = "";
        public String key = "";
        public Integer postId;

        @Action
        public void save() {}

        @Action
        public void edit(int id) {
            postId = id;
        }
    }

    static class CookieUsers implements WireUserResolver {
        @Override
        public String currentUser(jakarta.servlet.http.HttpServletRequest request) {
            jakarta.servlet.http.Cookie cookie = WebUtils.getCookie(request, "user");
            return cookie == null || cookie.getValue().isEmpty() ? null : cookie.getValue();
        }
    }

    @BeforeAll
    static void start() {
        app = App.start(List.of(Letter.class, CookieUsers.class), App.NO_SECURITY);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void open() {
        tab.page().onDialog(Dialog::dismiss);
        signIn("ada");
        tab.open("letter");
        tab.at("#body").fill("A long draft");
        tab.js("w.$commit()");
    }

    private void signIn(String user) {
        tab.page()
                .context()
                .addCookies(List.of(new Cookie("user", user).setUrl(tab.line().url())));
    }

    private void expire() {
        signIn("");
        tab.at("form button").click();
        tab.expect("#wire-notice").containsText("This page has expired");
    }

    @Test
    void theDraftComesBackForItsUserUntilItIsSentAndSecretsAreNeverStored() {
        tab.at("#pin").fill("hunter2");
        tab.start("pin.type = 'text'");
        tab.at("#pin").pressSequentially("!");
        tab.at("#card").fill("4242");
        tab.at("#key").fill("opensesame");
        tab.at("#rich").fill("Entangled");
        expire();
        tab.at("#more").fill("typed after Cancel");

        tab.page()
                .waitForResponse(
                        "**/c/letter", () -> tab.at("#wire-notice button").click());
        tab.expect("#wire-notice").hasCount(0);
        tab.page().waitForFunction("window.Livewire?.first()");
        tab.expect("#body").hasValue("");
        assertThat(tab.js("JSON.stringify(sessionStorage)")).asString().doesNotContain("hunter2", "4242", "opensesame");
        signIn("ada");
        tab.open("letter");

        tab.expect("#body").hasValue("A long draft");
        tab.expect("#more").hasValue("typed after Cancel");
        tab.expect("#pin").hasValue("");
        tab.expect("#rich").hasValue("Entangled");
        tab.expect("#wire-notice").containsText("restored");
        tab.open("letter");
        tab.expect("#body").hasValue("A long draft");
        tab.js("w.save()");
        tab.open("letter");
        tab.expect("#body").hasValue("");
    }

    @Test
    void anotherUserGetsNothingAndEndsTheDraft() {
        expire();
        signIn("bob");

        tab.open("letter");

        tab.expect("#body").hasValue("");
        assertThat(tab.js("JSON.stringify(sessionStorage)")).asString().doesNotContain("long draft");
    }

    @Test
    void theDraftOutlivesARedirectToTheLoginPage() {
        tab.hold(() -> tab.at("form button").click())
                .fulfill(new Route.FulfillOptions().setStatus(302).setHeaders(Map.of("Location", "/t/plain")));
        tab.expect("body").hasText("Nothing live");

        tab.open("letter");

        tab.expect("#body").hasValue("A long draft");
    }

    @Test
    void aDraftWaitsForTheRecordThatItWasTypedFor() {
        tab.js("w.edit(7)");
        tab.at("#subject").fill("About seven");
        expire();
        signIn("ada");
        tab.open("letter");

        tab.js("w.edit(8)");
        tab.expect("#subject").hasValue("");
        tab.js("w.edit(7)");

        tab.expect("#subject").hasValue("About seven");
    }
}
