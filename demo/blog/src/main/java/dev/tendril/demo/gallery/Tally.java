package dev.tendril.demo.gallery;

import dev.tendril.demo.model.Comment;
import dev.tendril.demo.model.Post;
import dev.tendril.demo.model.Tag;
import dev.tendril.orm.Orm;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;

/** A component that is mounted lazily, so that its query does not hold up the page. */
@Wire(
        inline = "<li><span th:text=\"${label}\"></span><b th:text=\"${count}\"></b></li>",
        placeholder = "<li class=\"g-hint\">Counting…</li>")
public class Tally extends WireComponent {

    private final Orm orm;

    @Locked
    public String label = "";

    @Locked
    public long count;

    Tally(Orm orm) {
        this.orm = orm;
    }

    @OnMount
    void mount(Kind of) {
        label = of.label;
        count = orm.query(of.entity).count();
    }

    /** What can be counted. */
    public enum Kind {
        POSTS("Posts", Post.class),
        TAGS("Tags", Tag.class),
        COMMENTS("Comments", Comment.class);

        private final String label;
        private final Class<?> entity;

        Kind(String label, Class<?> entity) {
            this.label = label;
            this.entity = entity;
        }
    }
}
