package com.example.notes;

import dev.tendril.auth.AuthManager;
import dev.tendril.orm.Orm;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;

@Wire
public class NoteList extends WireComponent {

    @NotBlank(message = "Write something first.")
    @Size(max = 200)
    public String draft = "";

    private final Orm orm;
    private final AuthManager auth;

    NoteList(Orm orm, AuthManager auth) {
        this.orm = orm;
        this.auth = auth;
    }

    @Computed
    public List<Note> notes() {
        return orm.query(Note.class).orderByDesc("id").limit(50).get();
    }

    @Action
    public void add() {
        validateOrFail();
        orm.create(Note.class, Map.of("authorId", auth.userOrFail().longId(), "text", draft));
        reset("draft");
    }
}
