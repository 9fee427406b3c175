package dev.tendril.wire;

import dev.tendril.validation.RuleSet;
import dev.tendril.wire.internal.children.Children;
import dev.tendril.wire.internal.computed.ComputedValues;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.downloads.Downloads;
import dev.tendril.wire.internal.events.Events;
import dev.tendril.wire.internal.navigate.Navigation;
import dev.tendril.wire.internal.redirects.Redirects;
import dev.tendril.wire.internal.scripts.Scripts;
import dev.tendril.wire.internal.streaming.Streams;
import dev.tendril.wire.internal.validation.Validation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.MediaType;
import org.springframework.web.util.HtmlUtils;

/**
 * The base of a {@link Wire} component. Its public fields are its state, which the browser can read and, unless it is
 * {@link Locked}, change. The server keeps nothing else between requests.
 */
public abstract class WireComponent {

    private @Nullable ComponentInstance instance;

    /**
     * Decides, before any other hook and on every request, whether the user may have this component. If not, the
     * refusal fragment is shown and a {@link WireRefusedEvent} is published.
     *
     * @param params the mount parameters on first load; on an update it is empty, and the state is restored instead
     */
    protected boolean onSecure(Map<String, ?> params) {
        return true;
    }

    /** Runs before each render. */
    protected void onRender(WireView view) {}

    /**
     * Runs when an upload has failed or was refused. The messages are the property's errors by then.
     *
     * @param multiple whether the browser sent it as an upload of several files
     */
    protected void onUploadError(String property, List<String> messages, boolean multiple) {}

    /** The rules of the state, such as {@code RuleSet.of("email", "required|email")}, besides any annotations. */
    protected RuleSet rules() {
        return RuleSet.create();
    }

    /** The id of this instance in the page. */
    protected final String wireId() {
        return instance().id();
    }

    /** Whether this is the first load or, for a lazy component, the request that loads it. */
    protected final boolean isMounting() {
        return instance().isMounting();
    }

    /** Gives these properties, or with no name all of them, the values of a new instance, and drops their errors. */
    protected final void reset(String... properties) {
        instance().state().reset(properties.length == 0 ? instance().state().allExcept() : List.of(properties));
    }

    /** Resets every property but these. */
    protected final void resetExcept(String... properties) {
        instance().state().reset(instance().state().allExcept(properties));
    }

    /** The properties whose values differ from those that this request began with. */
    protected final Set<String> changedProperties() {
        return instance().state().changed();
    }

    /** The cached result of a {@link Computed} method. Calling the method itself bypasses the cache. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    protected final <T extends @Nullable Object> T computed(String name) {
        return (T) ComputedValues.of(instance()).get(name);
    }

    /** Drops these computed values, or with no name all of them, so that they are computed again. */
    protected final void forgetComputed(String... names) {
        ComputedValues.of(instance()).forget(names);
    }

    /** Leaves the markup as it is for this request. The state still travels. */
    protected final void skipRender() {
        instance().skipRender();
    }

    /** Sends the browser to an HTTP address. One that starts with a single slash is within the context path. */
    protected final void redirect(String url) {
        Redirects.redirect(instance(), url);
    }

    /** Like {@link #redirect}, but the browser follows it as it does a {@code wire:navigate} link. */
    protected final void navigate(String url) {
        Navigation.navigate(instance(), url);
    }

    /**
     * Appends text to the {@code wire:stream} elements of a name at once, while the action goes on.
     *
     * @return false if the browser has left, so that a long action can stop
     */
    protected final boolean stream(String name, String text) {
        return stream(name, text, false);
    }

    /** Streams text that, with {@code replace}, takes the place of what is there. */
    protected final boolean stream(String name, String text, boolean replace) {
        return streamHtml(name, HtmlUtils.htmlEscape(text, "UTF-8"), replace);
    }

    /** Streams markup. Escape any user's text in it. */
    protected final boolean streamHtml(String name, String html, boolean replace) {
        return Streams.send(instance(), name, html, replace);
    }

    /** Has the browser save a file. Its type follows from the name. */
    protected final void download(String name, byte[] content) {
        download(name, new ByteArrayResource(content), null);
    }

    /** Has the browser save a resource or stream, with a type or, if that is null, the one that follows from the name. */
    protected final void download(String name, InputStreamSource content, @Nullable MediaType type) {
        instance().pipeline().feature(Downloads.class).offer(instance(), name, content, type);
    }

    /** Sets a value for the page that this request redirects to or, with no redirect, for this render. */
    protected final void flash(String name, Object value) {
        Redirects.flash(instance(), name, value);
    }

    /**
     * Runs JavaScript in the browser. Never build it from users' text: write a function and pass the text as an
     * argument, as in {@code js("name => alert(name)", name)}.
     */
    protected final void js(String code, @Nullable Object... arguments) {
        Scripts.run(instance(), code, arguments);
    }

    /** Dispatches an event to every listening component and script. */
    protected final void dispatch(String event) {
        dispatch(event, Map.of());
    }

    /** Dispatches an event whose payload is a map or a record. */
    protected final void dispatch(String event, Object payload) {
        Events.dispatch(instance(), event, payload, Map.of());
    }

    /** Dispatches an event to the components of one name. */
    protected final void dispatchTo(String component, String event) {
        dispatchTo(component, event, Map.of());
    }

    protected final void dispatchTo(String component, String event, Object payload) {
        Events.dispatchTo(instance(), component, event, payload);
    }

    /** Dispatches an event to this instance alone. */
    protected final void dispatchSelf(String event) {
        dispatchSelf(event, Map.of());
    }

    protected final void dispatchSelf(String event, Object payload) {
        Events.dispatch(instance(), event, payload, Map.of("self", true));
    }

    /** Has the nested components render again after this request. They keep their state. */
    protected final void refreshChildren() {
        Children.refresh(instance());
    }

    /** Checks the state against its annotations and {@link #rules()}, replaces the errors, and says whether it passed. */
    protected final boolean validate() {
        return validation().validate(instance(), rules());
    }

    /** Checks the state against these rules alone. */
    protected final boolean validate(RuleSet rules) {
        return validation().validateRules(instance(), rules);
    }

    /** Checks one dotted path and what is beneath it, and leaves the other errors as they are. */
    protected final boolean validateOnly(String path) {
        return validation().validateOnly(instance(), rules(), path);
    }

    /** Like {@link #validate()}, but a failure ends the action. The component still renders, with its errors. */
    protected final void validateOrFail() {
        Validation.endUnless(validate());
    }

    protected final void validateOrFail(RuleSet rules) {
        Validation.endUnless(validate(rules));
    }

    protected final void addError(String path, String message) {
        errors().add(path, message);
    }

    protected final WireErrors errors() {
        return instance().state().errors();
    }

    private Validation validation() {
        return instance().pipeline().feature(Validation.class);
    }

    private ComponentInstance instance() {
        if (instance == null) {
            throw new WireException(
                    getClass().getSimpleName() + " is not mounted, so it has no request to work on.",
                    "Move this call from the constructor to an @OnMount method, and let Tendril create the component.");
        }
        return instance;
    }
}
