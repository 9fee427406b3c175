package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.Upload;
import dev.tendril.wire.UploadStore;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.LeafType;
import dev.tendril.wire.internal.state.ReadScope;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets an {@link Upload} travel as its signed reference. One that has expired or was destroyed comes back as null. */
public final class UploadType implements LeafType {

    private final Tickets tickets;
    private final UploadStore store;
    private final UploadPreviews previews;

    public UploadType(Tickets tickets, UploadStore store, UploadPreviews previews) {
        this.tickets = tickets;
        this.store = store;
        this.previews = previews;
    }

    /** This, if the class is that of an upload. */
    public @Nullable LeafType ifFor(Class<?> type) {
        return type == Upload.class || type == StoredUpload.class ? this : null;
    }

    @Override
    public Class<?> javaType() {
        return Upload.class;
    }

    @Override
    public boolean perishable() {
        return true;
    }

    @Override
    public Object write(Object value, int depth) {
        if (value instanceof StoredUpload upload) {
            return upload.reference();
        }
        throw new CannotTravelException("it holds an Upload that did not come from the browser");
    }

    @Override
    public @Nullable Object read(Object tree, ReadScope scope) {
        return find(tree);
    }

    /** The browser may clear an upload, or move one of its own. */
    @Override
    public @Nullable Object accept(@Nullable Object input) {
        if (input == null || input.equals("")) {
            return null;
        }
        factsOf(input);
        return input;
    }

    @Nullable
    StoredUpload find(@Nullable Object reference) {
        Map<String, @Nullable Object> facts = factsOf(reference);
        if (!tickets.isCurrent(facts)) {
            return null;
        }
        StoredUpload upload = new StoredUpload(String.valueOf(reference), facts, store, previews::addressOf);
        return upload.exists() ? upload : null;
    }

    private Map<String, @Nullable Object> factsOf(@Nullable Object reference) {
        Map<String, @Nullable Object> facts =
                tickets.open(Tickets.Kind.FILE, Exchange.current().request(), reference);
        if (facts == null) {
            throw Refusal.forbidden("That is not a file that this browser has uploaded.");
        }
        return facts;
    }
}
