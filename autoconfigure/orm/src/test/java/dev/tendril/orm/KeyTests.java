package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.Map;
import org.springframework.data.annotation.Id;

/** Composite keys, and text keys that the database compares in its own way. */
class KeyTests {

    record ShelfId(String room, Integer place) {}

    @MorphType("shelf")
    record Shelf(
            @Id ShelfId id,
            String name,
            @HasMany Many<Book> books,
            @HasOne(orderBy = "pages|desc") One<Book> thickest,
            @Through("books.sequels") Many<Book> sequels,

            @MorphMany(
                    value = "subject",
                    foreignKey = {"room", "place"})
            Many<Note> notes) {}

    record BookId(Long series, Long volume) {}

    static class Book {
        @Id
        BookId id;

        String title;
        int pages;
        String room;
        Integer place;

        @BelongsTo
        One<Shelf> shelf;

        @BelongsToMany(
                table = "sequel",
                relatedPivotKey = {"next_series", "next_volume"})
        Many<Book> sequels;
    }

    record Note(
            @Id Long id,
            String body,
            String subjectType,
            String room,
            Integer place,
            @MorphTo(foreignKey = {"room", "place"}) One<Object> subject) {}

    record Team(
            @Id String code,
            String name,
            @HasMany(foreignKey = "teamCode") Many<Player> players) {}

    record Player(
            @Id Long id,
            String name,
            String teamCode,
            @BelongsTo(foreignKey = "teamCode") One<Team> team) {}

    @DatabaseTest
    void compositeKeysWorkInEveryRelation(ScratchDatabase database) {
        database.execute(
                "create table shelf (room varchar(9), place int, name varchar(9), primary key (room, place))",
                "create table book (series bigint, volume bigint, title varchar(9), pages int, room varchar(9), place int, primary key (series, volume))",
                "create table sequel (series bigint, volume bigint, next_series bigint, next_volume bigint)",
                "insert into shelf values ('a', 1, 'a1'), ('a', 2, 'a2'), ('b', 1, 'b1')",
                "insert into book values (1, 1, 'x', 10, 'a', 1), (1, 2, 'y', 20, 'a', 1), (2, 1, 'z', 5, 'b', 1), (2, 2, 'w', 7, 'a', null)");
        Db db = Db.of(database.dataSource());
        Schema.of(db).create("note", t -> {
            t.id();
            List.of("body", "subject_type", "room").forEach(t::string);
            t.integer("place");
        });
        Orm orm = Orm.builder(db).build();
        EntityQuery<Shelf> shelves = orm.query(Shelf.class).orderBy("name");
        Book x = orm.findOrFail(Book.class, new BookId(1L, 1L));
        Book y = orm.findOrFail(Book.class, List.of(1, 2));
        orm.relation(x, "sequels").sync(List.of(y, new BookId(2L, 2L)));
        orm.relation(x, "sequels").sync(List.of(y, List.of(2, 1)));
        orm.relation(y, "sequels").attach(new BookId(2L, 1L));
        Note note = orm.relation(shelves.firstOrFail(), Shelf::notes).create(Map.of("body", "dusty"));

        List<Shelf> all = Blog.inQueries(db, 5, shelves.with("books", "thickest", "notes", "sequels:perPage=5")::get);
        assertThat(BlogTest.each(all, Shelf::books)).containsExactly("x y", "", "z");
        assertThat(BlogTest.each(all, Shelf::thickest)).containsExactly("y", "", "z");
        assertThat(BlogTest.each(all, Shelf::sequels)).containsExactly("y z", "", "");
        assertThat(BlogTest.each(all, Shelf::notes)).containsExactly("dusty", "", "");
        assertThat(note.subject().get()).isEqualTo(all.get(0));
        assertThat(Blog.inQueries(
                        db,
                        2,
                        () -> BlogTest.each(
                                orm.query(Book.class).orderBy("title").get(), book -> book.shelf)))
                .containsExactly("", "a1", "a1", "b1");
        assertThat(shelves.withSum("sequels", "pages").firstOrFail().sequels().sum("pages"))
                .isEqualByComparingTo("25");
        assertThat(shelves.firstOrFail().sequels().count()).isEqualTo(2);
        assertThat(BlogTest.labels(
                        shelves.has("sequels", "=", 2).whereHas("thickest", book -> book.where("pages", 20))))
                .isEqualTo("a1");

        Shelf made = orm.save(new Shelf(new ShelfId("c", 3), "new", null, null, null, null));
        orm.relation(made, Shelf::books).set(List.of(x));
        assertThat(BlogTest.labels(
                        orm.update(made, Map.of("name", "c3")).books().query()))
                .isEqualTo("x");
        assertThat(orm.relation(x, "shelf")
                        .associate(new ShelfId("a", 2))
                        .shelf
                        .get()
                        .name())
                .isEqualTo("a2");
        assertThat(orm.delete(made) && shelves.count() == 3).isTrue();
    }

    @DatabaseTest
    void theDatabasesCollationDecidesWhichKeysMatch(ScratchDatabase database) {
        String text = switch (database.engine()) {
            case H2 -> "varchar_ignorecase(9)";
            case SQLITE -> "text collate nocase";
            case MARIADB, MYSQL -> "varchar(9) collate utf8mb4_unicode_ci";
            case POSTGRESQL -> "varchar(9) collate any_case";
        };
        if (database.engine() == Engine.POSTGRESQL) {
            database.execute(
                    "create collation any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
        }
        database.execute(
                "create table team (code " + text + " primary key, name varchar(9))",
                "create table player (id bigint primary key, name varchar(9), team_code " + text + ")",
                "insert into team values ('Red', 'red'), ('blue', 'blue')",
                "insert into player values (1, 'a', 'RED'), (2, 'b', 'red'), (3, 'c', 'Blue'), (4, 'd', 'none')");
        Orm orm = Orm.builder(Db.of(database.dataSource())).build();
        EntityQuery<Team> teams = orm.query(Team.class).orderBy("name");
        EntityQuery<Player> players = orm.query(Player.class).orderBy("id");
        assertThat(BlogTest.each(teams.with("players").get(), Team::players))
                .isEqualTo(BlogTest.each(teams.get(), Team::players))
                .containsExactly("c", "a b");
        assertThat(BlogTest.each(players.with("team").get(), Player::team))
                .isEqualTo(BlogTest.each(players.get(), Player::team))
                .containsExactly("red", "red", "blue", "");
        assertThat(teams.withCount("players").get())
                .extracting(team -> team.players().count())
                .containsExactly(1L, 2L);
    }
}
