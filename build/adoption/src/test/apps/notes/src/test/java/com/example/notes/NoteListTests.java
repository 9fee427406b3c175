package com.example.notes;

import dev.tendril.test.ActingAs;
import dev.tendril.test.QueryCounter;
import dev.tendril.test.WireTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class NoteListTests {

    @Test
    void addsANote(@Autowired WireTester wire, @Autowired ActingAs actingAs) {
        wire.component("note-list")
                .actingAs(actingAs.user("web", 1))
                .mount()
                .call("add")
                .assertHasErrors("draft")
                .set("draft", "Water the figs")
                .call("add")
                .assertSee("Water the figs, by ada");
    }

    @Test
    void loadsAllAuthorsInOneQuery(@Autowired WireTester wire, @Autowired QueryCounter queries) {
        queries.assertCount(2, () -> wire.mount("note-list"));
    }
}
