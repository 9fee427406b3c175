package dev.tendril.demo.gallery;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.StringUtils;

/** A form and a list. */
@Wire
public class TodoList extends WireComponent {

    public String draft = "";
    public List<String> items = new ArrayList<>();

    /** Each item's id. Its index changes when another is removed, and two items may have one text. */
    @Locked
    public List<Integer> ids = new ArrayList<>();

    @Locked
    public int lastId;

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
            number();
            items.remove(index);
            ids.remove(index);
        }
    }

    /** Does nothing if that item has gone already. */
    @Action
    public void removeItem(int id) {
        remove(ids.indexOf(id));
    }

    @OnUpdate("items")
    void forgetIds() {
        ids.clear();
    }

    @Override
    protected void onRender(WireView view) {
        number();
    }

    private void number() {
        while (ids.size() < items.size()) {
            ids.add(++lastId);
        }
    }
}
