package dev.tendril.wire.internal.core;

import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.JsonReader;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.json.Trees;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes snapshots with a signature of their exact text, and reads only those that have one. */
public final class SnapshotSigner {

    private static final String PURPOSE = "wire.snapshot";
    private static final Long VERSION = 1L;
    private static final String CHECKSUM = ",\"checksum\":\"";
    private static final String END = "\"}";

    private final AppSecret secret;

    public SnapshotSigner(AppSecret secret) {
        this.secret = secret;
    }

    String sign(Snapshot snapshot) {
        snapshot.memo().put("v", VERSION);
        StringBuilder text = new StringBuilder(1024).append("{\"data\":");
        JsonWriter.write(snapshot.data(), true, text);
        JsonWriter.write(snapshot.memo(), false, text.append(",\"memo\":"));
        String signature = secret.sign(PURPOSE, text.toString());
        return text.append(CHECKSUM).append(signature).append(END).toString();
    }

    Snapshot verify(String text) {
        int split = text.lastIndexOf(CHECKSUM);
        int start = split + CHECKSUM.length();
        int end = text.length() - END.length();
        if (split < 0
                || end < start
                || !text.endsWith(END)
                || !secret.verify(PURPOSE, text.substring(0, split), text.substring(start, end))) {
            throw Refusal.expired("The snapshot was changed, or was signed with another secret.");
        }
        Map<String, @Nullable Object> snapshot = Trees.map(JsonReader.readObject(text));
        Map<String, @Nullable Object> memo = Trees.map(snapshot.get("memo"));
        if (!VERSION.equals(memo.get("v"))) {
            throw Refusal.expired("The snapshot is from another version.");
        }
        Map<String, @Nullable Object> data = Trees.map(snapshot.get("data"));
        data.replaceAll((name, value) -> unwrap(value));
        return new Snapshot(data, memo);
    }

    /** Every container was wrapped, so every array at a value's place is a tuple. */
    private static @Nullable Object unwrap(@Nullable Object value) {
        if (!(value instanceof List<?> tuple)) {
            return value;
        }
        Object container = tuple.get(0);
        if (container instanceof List) {
            Trees.list(container).replaceAll(SnapshotSigner::unwrap);
        } else {
            Trees.map(container).replaceAll((key, child) -> unwrap(child));
        }
        return container;
    }
}
