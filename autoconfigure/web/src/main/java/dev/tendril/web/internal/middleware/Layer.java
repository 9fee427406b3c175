package dev.tendril.web.internal.middleware;

import java.util.List;
import java.util.Set;

/**
 * What one rule or annotation does to a route.
 *
 * @param without the names and specs that it lifts from other layers
 */
record Layer(List<Attachment> use, Set<String> without) {

    boolean lifts(Attachment attachment) {
        return without.contains(attachment.name()) || without.contains(attachment.spec());
    }

    boolean hasGate() {
        return use.stream().anyMatch(Attachment::gate);
    }
}
