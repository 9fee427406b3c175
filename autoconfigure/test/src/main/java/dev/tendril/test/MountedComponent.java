package dev.tendril.test;

import dev.tendril.test.internal.Blocks;
import dev.tendril.test.internal.Client;
import dev.tendril.test.internal.RequestFailure;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.redirects.Redirects;
import dev.tendril.wire.internal.state.ObjectType;
import dev.tendril.wire.internal.state.StateType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.multipart.MultipartFile;

/**
 * A component under test. Each step is one request, and fails the test if that does not succeed. Events, redirects and
 * the like are those of the last request. Every failure shows the rendered HTML.
 */
public final class MountedComponent {

    private final Client client;

    MountedComponent(Client client) {
        this.client = client;
    }

    /** Sets a property by dotted path, as {@code wire:model} would. Text converts as typed input does. */
    public MountedComponent set(String path, @Nullable Object value) {
        return set(Collections.singletonMap(path, value));
    }

    /** Sets several in one request. */
    public MountedComponent set(Map<String, ? extends @Nullable Object> values) {
        client.send(values, null, List.of());
        return this;
    }

    public MountedComponent toggle(String path) {
        return set(path, !Boolean.TRUE.equals(get(path)));
    }

    public MountedComponent call(String action, @Nullable Object... arguments) {
        client.send(Map.of(), action, Arrays.asList(arguments));
        return this;
    }

    /** Delivers an event to the component's listeners. */
    public MountedComponent dispatch(String event) {
        return dispatch(event, Map.of());
    }

    /** Delivers an event whose payload is a map or a record. */
    public MountedComponent dispatch(String event, Object payload) {
        return call("__dispatch", event, payload);
    }

    /** Uploads one file. One that is refused leaves a field error, as in the browser. */
    public MountedComponent upload(String path, String fileName, byte[] content) {
        Blocks.run(() -> client.upload(path, List.of(new MockMultipartFile("file", fileName, null, content)), false));
        return this;
    }

    /** Uploads files as an input with {@code multiple} would. */
    public MountedComponent upload(String path, List<? extends MultipartFile> files) {
        Blocks.run(() -> client.upload(path, List.copyOf(files), true));
        return this;
    }

    /** Renders again. This also loads a lazy component. */
    public MountedComponent refresh() {
        return set(Map.of());
    }

    /** Gives a value in place of a {@code @Computed} method from now on, and renders again. */
    public MountedComponent computed(String name, @Nullable Object value) {
        client.pin(name, value);
        return refresh();
    }

    /** Sends the later requests as this user. A component that was mounted for another refuses them with 419. */
    public MountedComponent actingAs(RequestPostProcessor user) {
        client.actAs(user);
        return this;
    }

    /** The markup, normalized, and without the snapshots. */
    public String html() {
        return client.markup().html();
    }

    /** The Java value at a dotted path of the state. */
    public @Nullable Object get(String path) {
        ComponentInstance instance = client.probe().instance();
        StateType type = instance.type().state();
        Object value = instance.component();
        for (String key : path.split("\\.", -1)) {
            StateType.Slot slot = type.slot(key);
            if (slot == null) {
                throw client.failure("It has no property '" + path + "'.");
            }
            value = value == null ? null : child(type, value, key);
            type = slot.type();
        }
        return value;
    }

    /** The error messages by path. */
    public Map<String, List<String>> errors() {
        return client.probe().instance().state().errors().asMap();
    }

    /** The text is in what the user reads, with runs of white space as one space. */
    public MountedComponent assertSee(String text) {
        return check(client.markup().text().contains(text), "to see '" + text + "'");
    }

    public MountedComponent assertDontSee(String text) {
        return check(!client.markup().text().contains(text), "not to see '" + text + "'");
    }

    /** The markup is in {@link #html()}. */
    public MountedComponent assertSeeHtml(String markup) {
        return check(html().contains(markup), "the markup " + markup);
    }

    public MountedComponent assertDontSeeHtml(String markup) {
        return check(!html().contains(markup), "no markup " + markup);
    }

    /** The elements that a CSS selector finds have exactly these texts, in order. With no text, there are none. */
    public MountedComponent assertTexts(String selector, String... texts) {
        return same(List.of(texts), client.markup().texts(selector), "the texts of '" + selector + "'");
    }

    /** Values are compared as they travel, so 5 is 5L, and an entity is its key. */
    public MountedComponent assertSet(String path, @Nullable Object expected) {
        return same(expected, get(path), "'" + path + "'");
    }

    public MountedComponent assertNotSet(String path, @Nullable Object unexpected) {
        return check(
                !Trees.same(client.plain(unexpected), client.plain(get(path))),
                "'" + path + "' not to be " + unexpected);
    }

    /** Each path has an error, at it or beneath it. With no path, there is some error. */
    public MountedComponent assertHasErrors(String... paths) {
        boolean all = !errors().isEmpty()
                && Arrays.stream(paths).noneMatch(path -> messages(path).isEmpty());
        return check(all, "errors" + forPaths(paths));
    }

    /** A message of the path has this text in it. */
    public MountedComponent assertError(String path, String text) {
        return check(
                messages(path).stream().anyMatch(message -> message.contains(text)),
                "an error with '" + text + "'" + forPaths(path));
    }

    /** None of the paths has an error. With no path, there is none at all. */
    public MountedComponent assertNoErrors(String... paths) {
        boolean none = paths.length == 0
                ? errors().isEmpty()
                : Arrays.stream(paths).allMatch(path -> messages(path).isEmpty());
        return check(none, "no errors" + forPaths(paths));
    }

    public MountedComponent assertDispatched(String event) {
        return check(!client.payloads(event).isEmpty(), "the event '" + event + "'" + events());
    }

    /** The event was dispatched with exactly this payload, a map or a record. */
    public MountedComponent assertDispatched(String event, Object payload) {
        boolean found = client.payloads(event).stream().anyMatch(sent -> Trees.same(sent, client.plain(payload)));
        return check(found, "the event '" + event + "' with " + payload + events());
    }

    public MountedComponent assertNotDispatched(String event) {
        return check(client.payloads(event).isEmpty(), "no event '" + event + "'" + events());
    }

    /** The component redirects or navigates to this address. */
    public MountedComponent assertRedirect(String url) {
        return same(url, client.effect("redirect"), "the redirect");
    }

    public MountedComponent assertNoRedirect() {
        return same(null, client.effect("redirect"), "the redirect");
    }

    /** The value was flashed, for this render or for the page redirected to. */
    public MountedComponent assertFlashed(String name, Object value) {
        Object flashed = Redirects.flashed(client.probe().instance(), name);
        return check(value.equals(flashed), "the flash '" + name + "' to be " + value + ", but it is " + flashed);
    }

    /** The last call returned this. */
    public MountedComponent assertReturned(@Nullable Object value) {
        Object returns = client.effect("returns");
        return check(!Trees.list(returns).isEmpty(), "a call")
                .same(value, Trees.child(returns, "0"), "the return value");
    }

    /** The {@code wire:stream} elements of this name had this text when the action ended. */
    public MountedComponent assertStreamed(String name, String text) {
        return same(text, client.streamed(name), "the stream '" + name + "'");
    }

    public MountedComponent assertDownloaded(String fileName, byte[] content) {
        Object download = client.effect("download");
        return same(fileName, Trees.child(download, "name"), "the download")
                .same(
                        Base64.getEncoder().encodeToString(content),
                        Trees.child(download, "content"),
                        "its content in Base64");
    }

    /** The secure hook, or {@code @PreAuthorize} on the class, turned the user away. */
    public MountedComponent assertRefused() {
        return check(client.probe().refused(), "the user to be refused");
    }

    /** The steps end in a request that fails with this status. The component is then as it was before that request. */
    public MountedComponent assertFailsWith(int status, Consumer<MountedComponent> steps) {
        try {
            steps.accept(this);
        } catch (RequestFailure failure) {
            if (failure.status() == status) {
                return this;
            }
            throw new AssertionError("Expected status " + status + ". " + failure.getMessage(), failure.getCause());
        }
        return check(false, "status " + status + ", but every request succeeded");
    }

    private @Nullable Object child(StateType type, Object value, String key) {
        if (type instanceof ObjectType object) {
            return Objects.requireNonNull(object.properties().get(key)).getter().apply(value);
        }
        if (value instanceof Map<?, ?> map) {
            return map.keySet().stream()
                    .filter(each -> key.equals(String.valueOf(client.plain(each))))
                    .findFirst()
                    .map(map::get)
                    .orElse(null);
        }
        return Trees.child(new ArrayList<>((Collection<?>) value), key);
    }

    /** A misspelt path must not pass for one with no errors. */
    private List<String> messages(String path) {
        List<String> messages = client.probe().instance().state().errors().get(path);
        if (messages.isEmpty()) {
            get(path);
        }
        return messages;
    }

    private String forPaths(String... paths) {
        return (paths.length == 0 ? "" : " for " + String.join(", ", paths)) + ", but the errors are " + errors();
    }

    private String events() {
        return ", but the events are " + Trees.list(client.effect("dispatches"));
    }

    private MountedComponent same(@Nullable Object expected, @Nullable Object actual, String what) {
        return check(
                Trees.same(client.plain(expected), client.plain(actual)),
                what + " to be " + expected + ", but it is " + actual);
    }

    private MountedComponent check(boolean passed, String expected) {
        if (!passed) {
            throw client.failure("Expected " + expected + ".");
        }
        return this;
    }
}
