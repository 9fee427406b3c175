package dev.tendril.wire.entities;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.orm.Orm;
import dev.tendril.sql.ExecutedQuery;
import dev.tendril.sql.QueryListener;
import dev.tendril.validation.RuleSet;
import dev.tendril.wire.Action;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;

class EntityTests {

    private static App app;

    private final Visitor visitor = app.visitor();
    private final JdbcTemplate jdbc = app.context().getBean(JdbcTemplate.class);
    private final AtomicInteger queries = app.context().getBean(Queries.class).count;

    @Table("NOTES")
    record Note(@Id Long id, String title, String secret) {}

    record Seat(int line, int place) {}

    @Table("TICKETS")
    record Ticket(@Id Seat seat, String holder) {}

    record Pin(Note note, String label) {}

    static class Queries implements QueryListener {
        final AtomicInteger count = new AtomicInteger();

        @Override
        public void onQuery(ExecutedQuery query) {
            count.incrementAndGet();
        }
    }

    @Wire(inline = "<div>[[${note.title}]] [[${others.![title]}]] [[${pin.note.title}]] [[${ticket?.holder}]]</div>")
    static class Board extends WireComponent {
        public Note note;
        public List<Note> others;
        public Pin pin;
        public Ticket ticket;
        private final Orm orm;

        Board(Orm orm) {
            this.orm = orm;
        }

        @OnMount
        void mount(Note first) {
            note = first;
            others = orm.query(Note.class)
                    .whereIn("id", List.of(2, 3))
                    .orderByDesc("id")
                    .get();
            pin = new Pin(orm.findOrFail(Note.class, 9007199254740993L), "");
        }

        @Action
        public Note open(Note other) {
            note = other;
            return other;
        }

        @Action
        public void book() {
            ticket = orm.findOrFail(Ticket.class, new Seat(1, 2));
        }

        @Action
        public void draft() {
            note = new Note(null, "draft", "");
        }

        @Action
        @Transactional
        public void rename(String title) {
            note = orm.save(new Note(note.id(), title, note.secret()));
            validateOrFail(RuleSet.of("pin.label", "required"));
        }
    }

    @BeforeAll
    static void start() {
        app = App.start(List.of(Board.class, Queries.class), App.WITH_DATABASE);
        app.context().getBean(JdbcTemplate.class).execute("""
                create table notes (id bigint primary key, title varchar(50), secret varchar(50));
                create table tickets (line int, place int, holder varchar(50), primary key (line, place));
                insert into tickets values (1, 2, 'Ada')""");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private Live board() {
        jdbc.execute("""
                delete from notes;
                insert into notes values (1, 'one', 'hush'), (2, 'two', 'hush'), (3, 'three', 'hush'), (9007199254740993, 'big', 'hush')""");
        return visitor.open("/c/board?p.first=1");
    }

    @Test
    void entitiesTravelAsKeysAndAreReloadedInOneQuery() {
        Live board = board();
        assertThat(Stream.of("note", "others", "pin").map(board::value))
                .containsExactly(1, List.of(3, 2), Map.of("note", "9007199254740993", "label", ""));
        assertThat(board.html()).doesNotContain("hush");
        jdbc.update("update notes set title = upper(title)");
        queries.set(0);

        assertThat(board.set("pin.label", "x").html()).contains("ONE [THREE, TWO] BIG");
        assertThat(queries).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"note", "note.title", "note.id", "others.0", "others.0.title", "others.2", "pin.note", "ticket"})
    void entitiesCannotBeWrittenTo(String path) {
        assertThat(board().trySet(path, 2).statusCode()).isEqualTo(403);
    }

    @Test
    void containersOfEntitiesCannotBeReplaced() {
        assertThat(List.of(
                        board().trySet("others", List.of(1)),
                        board().trySet("others", null),
                        board().trySet("pin", Map.of("note", 1))))
                .allSatisfy(response -> assertThat(response.statusCode()).isEqualTo(403));
    }

    @Test
    void deletedEntityLeavesAListAndIsOtherwiseA404() {
        Live board = board();

        jdbc.update("delete from notes where id = 3");
        assertThat(board.refresh().value("others")).isEqualTo(List.of(2));
        jdbc.update("delete from notes where id = 1");
        assertThat(board.trySet().statusCode()).isEqualTo(404);
    }

    @Test
    void actionTakesAndReturnsAnEntityByKey() {
        Live board = board().call("open", "2");

        assertThat(board.html()).contains(">two [");
        assertThat(board.returned()).isEqualTo(2);
        assertThat(board.tryCall("open", 99).statusCode()).isEqualTo(404);
        assertThat(board.tryCall("open", "abc").statusCode()).isEqualTo(400);
    }

    @Test
    void compositeKeyTravelsToo() {
        assertThat(board().call("book").refresh().html()).contains("Ada");
    }

    @Test
    void unsavedEntityIsAMistake() {
        assertThat(board().tryCall("draft").body())
                .contains("Property 'note' of component 'board'", "has not been saved");
    }

    @Test
    void failedValidationRollsBackTheActionsTransaction() {
        Live board = board().call("rename", "lost");
        assertThat(board.refresh().html()).contains(">one [");

        assertThat(board.set("pin.label", "x").call("rename", "kept").refresh().html())
                .contains(">kept [");
    }
}
