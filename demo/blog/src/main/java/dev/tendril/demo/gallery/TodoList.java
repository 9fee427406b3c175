package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.StringUtils;

/** A form and a list. */
@Wire
public class TodoList extends WireComponent {

    public String draft = "";
    public List<String> items = new ArrayList<>();

    @Action
    public void add() {
        if (StringUtils.hasText(draft)) {
            items.add(draft.strip());
        }
        reset("draft");
    }

    @Action
    public void remove(int index) {
        if (index >= 0 && index < items.size()) {
            items.remove(index);
        }
    }
}
