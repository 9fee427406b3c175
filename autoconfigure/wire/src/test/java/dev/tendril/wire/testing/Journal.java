package dev.tendril.wire.testing;

import dev.tendril.wire.WireRefusedEvent;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.event.EventListener;

/** What the components under test have done. */
public class Journal {

    private final List<String> entries = new CopyOnWriteArrayList<>();

    public void add(String entry) {
        entries.add(entry);
    }

    /** The entries since the last call. */
    public List<String> take() {
        List<String> taken = List.copyOf(entries);
        entries.clear();
        return taken;
    }

    @EventListener
    void refused(WireRefusedEvent event) {
        add("refused " + event.component() + " " + event.action() + " " + event.mounting());
    }
}
