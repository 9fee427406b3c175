package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireErrors;
import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.FileNames;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Call;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Invocation;
import dev.tendril.wire.internal.events.Events;
import dev.tendril.wire.internal.json.JsonReader;
import dev.tendril.wire.internal.json.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Answers the calls with which a client starts, finishes, fails and removes an upload. */
public final class Uploads implements Feature {

    private static final String FAILED = "The upload failed. Try again.";
    private static final Method ON_ERROR = Objects.requireNonNull(
            ReflectionUtils.findMethod(WireComponent.class, "onUploadError", String.class, List.class, boolean.class));

    static {
        ReflectionUtils.makeAccessible(ON_ERROR);
    }

    private final Tickets tickets;
    private final UploadType files;
    private final UploadSettings settings;
    private final Endpoints endpoints;

    public Uploads(Tickets tickets, UploadType files, UploadSettings settings, Endpoints endpoints) {
        this.tickets = tickets;
        this.files = files;
        this.settings = settings;
        this.endpoints = endpoints;
    }

    @Override
    public @Nullable Invocation resolve(ComponentType type, Call call, Allowance allowance) {
        if (!List.of("_startUpload", "_finishUpload", "_uploadErrored", "_removeUpload")
                .contains(call.method())) {
            return null;
        }
        UploadTarget target = UploadTarget.of(type, Trees.child(call.params(), "0"));
        Object subject = Trees.child(call.params(), "1");
        boolean multiple = Boolean.TRUE.equals(Trees.child(call.params(), "2"));
        return switch (call.method()) {
            case "_startUpload" -> start(target, counted(type, target, subject), multiple);
            case "_finishUpload" -> step(finish(target, counted(type, target, subject), multiple));
            case "_uploadErrored" -> step(instance -> fail(instance, target, messagesIn(subject), multiple));
            default -> step(instance -> remove(instance, target, String.valueOf(subject)));
        };
    }

    private static Invocation step(Consumer<ComponentInstance> work) {
        return instance -> {
            work.accept(instance);
            return null;
        };
    }

    /** The sizes are only the browser's claim, but refusing by them spares an honest user the wait. */
    private Invocation start(UploadTarget target, List<@Nullable Object> claims, boolean multiple) {
        List<String> problems = claims.size() > settings.maxFiles()
                ? List.of(settings.tooMany())
                : claims.stream()
                        .filter(claim -> Trees.child(claim, "size") instanceof Number size
                                && size.doubleValue()
                                        > (double) settings.maxSize().toBytes())
                        .map(claim -> settings.tooLarge(FileNames.safe(String.valueOf(Trees.child(claim, "name")))))
                        .toList();
        if (!problems.isEmpty()) {
            return step(instance -> fail(instance, target, problems, multiple));
        }
        return step(instance -> {
                    HttpServletRequest request = instance.exchange().request();
                    String url = request.getContextPath() + endpoints.upload() + "?"
                            + tickets.issue(
                                    Tickets.Kind.ADDRESS, request, settings.urlTtl(), Map.of("files", claims.size()));
                    tell(instance, "generatedSignedUrl", Map.of("name", target.path(), "url", url));
                })
                .withoutRender();
    }

    private Consumer<ComponentInstance> finish(UploadTarget target, List<@Nullable Object> sent, boolean multiple) {
        List<String> references = Trees.strings(sent);
        if (references.size() > settings.maxFiles()) {
            throw Refusal.malformed(settings.tooMany());
        }
        if (references.stream().map(files::find).filter(Objects::nonNull).count() < references.size()) {
            return instance -> fail(instance, target, List.of("The upload has expired. Try again."), multiple);
        }
        return instance -> {
            List<String> kept = target.list() && !multiple ? target.references(instance) : List.of();
            target.set(
                    instance,
                    Stream.concat(kept.stream(), references.stream()).distinct().toList());
            tell(instance, "finished", Map.of("name", target.path(), "tmpFilenames", references));
        };
    }

    private void remove(ComponentInstance instance, UploadTarget target, String named) {
        List<String> kept = new ArrayList<>(target.references(instance));
        for (String reference : List.copyOf(kept)) {
            StoredUpload upload = files.find(reference);
            if (upload != null && (named.equals(reference) || named.equals(upload.getId()))) {
                kept.remove(reference);
                target.set(instance, kept);
                upload.destroy();
            }
        }
        tell(instance, "removed", Map.of("name", target.path(), "tmpFilename", named));
    }

    private List<String> messagesIn(@Nullable Object body) {
        Object signed = Trees.child(JsonReader.readObject(String.valueOf(body)), "signed");
        Object errors = tickets.open(Tickets.Kind.ERRORS, Exchange.current().request(), signed);
        return errors == null ? List.of(FAILED) : Trees.strings(Trees.child(errors, "files"));
    }

    private static void fail(ComponentInstance instance, UploadTarget target, List<String> messages, boolean multiple) {
        WireErrors errors = instance.state().errors();
        errors.clear(target.path());
        messages.forEach(message -> errors.add(target.path(), message));
        tell(instance, "errored", Map.of("name", target.path()));
        ReflectionUtils.invokeMethod(ON_ERROR, instance.component(), target.path(), messages, multiple);
    }

    private static List<@Nullable Object> counted(ComponentType type, UploadTarget target, @Nullable Object given) {
        List<@Nullable Object> items = Trees.list(given);
        if (items.isEmpty() || (items.size() > 1 && !target.list())) {
            throw Refusal.malformed(type + " takes " + (target.list() ? "a list of files" : "one file") + " for "
                    + Refusal.quote(target.path()) + ".");
        }
        return items;
    }

    private static void tell(ComponentInstance instance, String event, Map<String, Object> payload) {
        Events.dispatch(instance, "upload:" + event, payload, Map.of("self", true));
    }
}
