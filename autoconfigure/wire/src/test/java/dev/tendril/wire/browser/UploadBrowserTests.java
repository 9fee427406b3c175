package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import dev.tendril.wire.Action;
import dev.tendril.wire.Upload;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UploadBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    private final List<Route> held = new ArrayList<>();

    @Wire(inline = """
            <form wire:submit="save">
              <input id="one" type="file" wire:model="photo"> <input id="many" type="file" multiple wire:model="notes">
              <i id="busy" wire:loading wire:target="photo">busy</i> <i id="other" wire:loading wire:target="notes">busy</i>
              <img th:if="${photo?.image}" th:src="${photo.previewUrl}" alt="">
              <p id="error" th:text="${#wire.getError('photo')}"></p>
              <a th:each="note : ${notes}" th:text="${note.name}" th:wire:click="${#wire.call('$removeUpload', 'notes', note.id)}"></a>
              <button wire:loading.attr="disabled">Save</button> <b th:text="${saved}"></b>
            </form>""")
    static class Uploader extends WireComponent {
        public Upload photo;
        public List<Upload> notes = List.of();
        public String saved = "";

        @Action
        public void save() {
            saved = photo.getName() + " " + photo.getBytes().length;
            photo.destroy();
            reset("photo");
        }
    }

    @BeforeEach
    void open() {
        tab.open("uploader");
        tab.start("""
                window.seen = [];
                window.file = name => new File(['hi'], name);
                for (const name of ['start', 'progress', 'finish', 'error', 'cancel'])
                  addEventListener('livewire-upload-' + name, e => seen.push(name + (e.detail.progress ?? '')))""");
    }

    private void choose(String name, byte[] content) {
        tab.at("#one").setInputFiles(new FilePayload(name, "image/png", content));
    }

    private Route chooseAndHold() {
        tab.page().route("**/wire/upload?*", held::add, new com.microsoft.playwright.Page.RouteOptions().setTimes(1));
        choose("a.png", Samples.image("png", 0));
        tab.page().waitForCondition(() -> !held.isEmpty());
        return held.get(0);
    }

    @Test
    void aLargePhotoUploadsPreviewsAndSaves() {
        choose("ferie på øya.jpg", Samples.image("jpg", 5 << 20));
        tab.expect("img").hasJSProperty("naturalWidth", 3);
        assertThat(tab.js("seen.join(' ')")).asString().matches("start (progress\\d+ )*progress100 finish");

        tab.at("button").click();
        tab.expect("b").hasText("ferie på øya.jpg " + (5 << 20));
        tab.expect("#one").hasValue("");
    }

    @Test
    void loadingStatesLastUntilTheUploadIsCancelled() {
        chooseAndHold();
        tab.expect("#busy").isVisible();
        tab.expect("button").isDisabled();
        tab.expect("#other").isHidden();

        tab.start("w.$cancelUpload('photo')");
        tab.expect("#busy").isHidden();
        tab.expect("button").isEnabled();
        tab.expect("#one").hasValue("");
        assertThat(tab.js("[seen.at(-1), w.photo]")).isEqualTo(Arrays.asList("cancel", null));

        choose("b.png", Samples.image("png", 0));
        tab.expect("img").isAttached();
    }

    @Test
    void everyFailureIsAFieldErrorAndTheNextUploadWorks() {
        chooseAndHold().abort();
        tab.expect("#error").hasText("The upload failed. Try again.");
        choose("fake.png", Samples.text("<html>"));
        tab.expect("#error").hasText("The content of fake.png does not match its extension.");
        tab.start("w.$upload('photo', new File([new Uint8Array(13 << 20)], '<b>.png'), null, () => seen.push('told'))");
        tab.expect("#error").hasText("_b_.png is larger than the limit of 12 MB.");
        assertThat(tab.js("seen.filter(name => /error|told/.test(name))")).isEqualTo(List.of("error", "error", "told"));

        choose("写".repeat(200) + ".png", Samples.image("png", 0));
        tab.expect("img").isAttached();
        tab.expect("#error").isEmpty();
    }

    @Test
    void severalFilesUploadAndOneIsRemoved() {
        tab.at("#many").setInputFiles(new FilePayload[] {
            new FilePayload("a.txt", "text/plain", Samples.text("a")),
            new FilePayload("b.txt", "text/plain", Samples.text("b"))
        });
        tab.expect("a").hasText(new String[] {"a.txt", "b.txt"});

        tab.at("a").first().click();
        tab.expect("a").hasText(new String[] {"b.txt"});
    }

    @Test
    void scriptsUploadInOrderAndRemove() {
        tab.js("""
                new Promise(done => {
                  w.$uploadMultiple('notes', [file('a.txt'), file('b.txt')]);
                  w.upload('notes', file('c.txt'), reference => done(window.last = reference), null, e => seen.push(e.detail.progress))
                })""");
        tab.expect("a").hasText(new String[] {"a.txt", "b.txt", "c.txt"});
        assertThat(tab.js("seen.at(-1)")).isEqualTo(100);

        tab.js("new Promise(done => w.$removeUpload('notes', last, done))");
        tab.expect("a").hasText(new String[] {"a.txt", "b.txt"});
    }
}
