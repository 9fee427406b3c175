package dev.tendril.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.library.Book;
import dev.tendril.wire.Upload;
import dev.tendril.wire.WireException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.security.test.context.support.WithMockUser;

@InLibrary
class WireTesterTests {

    private static final byte[] TEXT = {104, 105};

    @Autowired
    private WireTester wire;

    @Autowired
    private ActingAs actingAs;

    /** The assertion fails, says why, and shows the markup. */
    private static void fails(Runnable assertion, String... reasons) {
        assertThatThrownBy(assertion::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(reasons)
                .hasMessageContainingAll("Component 'basket'", "Rendered HTML:", "</h1>")
                .hasMessageNotContaining("checksum");
    }

    @Test
    void markupIsReadAsAUserAndASelectorSeeIt() {
        MountedComponent basket = wire.mount("basket", Map.of("owner", "Ada"))
                .set("draft", "<Emma>")
                .call("add")
                .toggle("open");

        basket.assertSee("Ada's basket of 1")
                .assertSee("<Emma>")
                .assertSee("stamped")
                .assertDontSee("open");
        basket.assertSeeHtml("<h1 class=\"open\">").assertDontSeeHtml("<Emma>");
        basket.assertTexts("li", "<Emma>").assertTexts("table");
        fails(() -> basket.assertSee("open"), "to see 'open'");
        fails(() -> basket.assertDontSee("Ada's"), "not to see");
        fails(() -> basket.assertSeeHtml("<table"), "the markup <table");
        fails(() -> basket.assertDontSeeHtml("<li>"), "no markup <li>");
        fails(() -> basket.assertTexts("li"), "but it is [<Emma>]");
    }

    @Test
    void stateIsReachedByPathAndComparedAsItTravels() {
        MountedComponent basket = wire.mount("basket")
                .set(Map.of("loans.2030-01-02.days", "14", "titles", List.of("Emma")))
                .toggle("open")
                .toggle("open");

        basket.assertSet("loans.2030-01-02.days", 14)
                .assertSet("titles.0", "Emma")
                .assertSet("open", false);
        basket.assertNotSet("titles", List.of()).assertSet("loans.2030-01-03.days", null);
        assertThat(basket.get("loans.2030-01-02.days")).isEqualTo(14L);
        fails(() -> basket.assertSet("open", true), "'open' to be true, but it is false");
        fails(() -> basket.assertNotSet("titles.0", "Emma"), "not to be Emma");
        fails(() -> basket.assertSet("opne", null), "no property 'opne'");
    }

    @Test
    void errorsAreAssertedByPath() {
        MountedComponent basket = wire.mount("basket").assertNoErrors();
        fails(basket::assertHasErrors, "Expected errors");

        basket.call("add")
                .assertHasErrors()
                .assertHasErrors("draft")
                .assertError("draft", "blank")
                .assertNoErrors("titles");
        fails(() -> basket.assertHasErrors("draft", "titles"), "for draft, titles");
        fails(() -> basket.assertError("draft", "long"), "'long'", "must not be blank");
        fails(basket::assertNoErrors, "must not be blank");
        fails(() -> basket.assertNoErrors("draft"), "no errors for draft");
        fails(() -> basket.assertNoErrors("darft"), "no property 'darft'");
    }

    @Test
    void eventsGoInAndComeOut() {
        MountedComponent basket = wire.mount("basket")
                .dispatch("donated", Map.of("title", "Emma"))
                .assertNotDispatched("added");
        fails(() -> basket.assertDispatched("added"), "the event 'added'");

        basket.set("draft", "Persuasion").call("add").assertReturned(2);
        basket.assertDispatched("added").assertDispatched("added", Map.of("title", "Persuasion"));
        fails(() -> basket.assertDispatched("added", Map.of("title", "Emma")), "Persuasion");
        fails(() -> basket.assertNotDispatched("added"), "no event 'added'");
        fails(() -> basket.assertReturned(3), "but it is 2");
        fails(() -> basket.dispatch("unheard"), "400", "does not listen");
        fails(() -> basket.refresh().assertReturned(null), "Expected a call");
    }

    @Test
    void redirectsAndFlashValuesAreAsserted() {
        MountedComponent basket = wire.mount("basket").assertNoRedirect();
        fails(() -> basket.assertRedirect("/loans"), "but it is null");

        basket.call("checkOut").assertRedirect("/loans").assertFlashed("status", "Lent");
        fails(basket::assertNoRedirect, "but it is /loans");
        fails(() -> basket.assertFlashed("status", "Lost"), "but it is Lent");
    }

    @Test
    void streamsAndDownloadsAreAsserted() {
        MountedComponent basket = wire.mount("basket").call("export", false);

        basket.assertStreamed("log", "<1> 2").assertDownloaded("titles.txt", new byte[] {65});
        fails(() -> basket.assertStreamed("log", "old"), "but it is <1> 2");
        fails(() -> basket.assertDownloaded("other.txt", new byte[] {65}), "titles.txt");
        fails(() -> basket.assertDownloaded("titles.txt", TEXT), "content");
        fails(() -> basket.call("export", true), "500", "Out of paper");
    }

    @Test
    void filesGoThroughTheRealChecks() {
        MountedComponent basket = wire.mount("basket")
                .upload("cover", "../cover.txt", TEXT)
                .upload(
                        "scans",
                        List.of(
                                new MockMultipartFile("f", "a.txt", null, TEXT),
                                new MockMultipartFile("f", "b.txt", null, TEXT)))
                .assertNoErrors();

        assertThat(((Upload) basket.get("cover")).getBytes()).isEqualTo(TEXT);
        assertThat(((Upload) basket.get("scans.1")).getName()).isEqualTo("b.txt");
        basket.upload("cover", "a.png", TEXT).assertError("cover", "does not match");
        basket.upload("cover", "a.bin", new byte[13 << 20]).assertError("cover", "12 MB");
        fails(() -> basket.upload("draft", "a.txt", TEXT), "takes no files");
    }

    @Test
    void aComputedValueIsOverriddenForTemplateAndCode() {
        MountedComponent basket = wire.component("basket")
                .computed("total", 40)
                .query("q", "Emma")
                .mount();

        basket.assertSee("basket of 40").call("add").assertReturned(40).assertTexts("li", "Emma");
        basket.computed("total", 7).assertSee("basket of 7");
        fails(() -> basket.computed("totl", 1), "Did you mean 'total'?");
    }

    @Test
    void theUserIsHeldToTheRealGuards() {
        MountedComponent guest = wire.mount("basket").assertTexts("p", "");
        guest.assertFailsWith(403, basket -> basket.call("waive"))
                .assertFailsWith(403, basket -> basket.set("owner", "Me"));
        fails(() -> guest.assertFailsWith(403, MountedComponent::refresh), "every request succeeded");
        fails(() -> guest.assertFailsWith(400, basket -> basket.call("waive")), "Expected status 400", "403");

        wire.component("basket")
                .actingAs(actingAs.user("web", 1))
                .mount()
                .assertSee("one@example.com")
                .call("waive")
                .assertSet("owner", "The library")
                .actingAs(actingAs.user("web", 2))
                .assertFailsWith(419, MountedComponent::refresh);
    }

    @Test
    @WithMockUser(roles = "librarian")
    void springSecuritysMockUserCounts() {
        wire.mount("basket").call("waive").assertSee("The library");
    }

    @Test
    void aRefusalIsAssertedOnMountAndLater() {
        MountedComponent banned =
                wire.mount("basket", Map.of("owner", "Banned")).assertRefused();
        assertThatThrownBy(banned::refresh).hasMessageContaining("refused the user when it was mounted");

        MountedComponent basket = wire.mount("basket");
        fails(basket::assertRefused, "to be refused");
        basket.set("titles.0", "Forbidden").refresh().assertRefused().assertDontSee("Forbidden");
    }

    @Test
    void aLazyRowLoadsItsEntityAndReadsThePagesQuery() {
        wire.component("book-row")
                .query("note", "a & b")
                .mount(Map.of("book", new Book(1L, "Stale"), "lazy", true))
                .assertTexts("td")
                .refresh()
                .assertTexts("tr > td", "Emma a & b");
    }

    @Test
    void aMistakeKeepsItsCause() {
        assertThatThrownBy(() -> wire.mount("baskt"))
                .hasMessageContaining("Did you mean 'basket'?")
                .hasCauseInstanceOf(WireException.class);
    }
}
