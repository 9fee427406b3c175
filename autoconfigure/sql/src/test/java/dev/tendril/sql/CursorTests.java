package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A cursor tells a client nothing that the rows do not, and goes on working where it should. */
class CursorTests {

    private static final String SECRET = "the-first-secret-of-32-characters";
    private static final String NEXT_SECRET = "the-second-secret-of-32-characters";

    /** What the first release gave after Bob, for {@code select("id").orderBy("email")}. */
    private static final String FIRST_RELEASE = "1.sYm9iQGV4YW1wbGUuY29t.lMg";

    /** The same cursor in version 2, under the first secret. */
    private static final String SEALED =
            "2.TMlP9MZktpH3a9GJPxzYR3E4nwYeOfthy2ROblVENxNhlwctuazCpJe1nCY0scTYiuqZA_RanN34h3WjO6YPzOlxJ4lIP-1oHUNsJjhH0i_yCKIfa-nhuCLwMWs";

    record Card(long id, String name) {}

    private Db db;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Shop.open(database);
    }

    @DatabaseTest
    void aValueThatIsNotShownCannotBeReadFromIt() {
        Query sorted = db.table("users").orderBy("email");
        for (Results<?> rows :
                List.of(sorted.select("id").as((row, number) -> row.getLong(1)), sorted.as(Card.class))) {
            String cursor = rows.paginateAfter(null, 2).next();
            assertThat(cursor).startsWith("2.");
            assertThat(new String(Base64.getUrlDecoder().decode(cursor.substring(2)), StandardCharsets.ISO_8859_1))
                    .doesNotContain("bob", "Ym9i");
            assertThat(rows.paginateAfter(cursor, 9).items())
                    .isEqualTo(rows.get().subList(2, 4));
        }
        assertThat(sorted.select("id", "email").paginateAfter(null, 2).next()).startsWith("1.sYm9iQGV4YW1wbGUuY29t.");
    }

    @DatabaseTest(Engine.H2)
    void aSealedCursorOpensOnEveryNodeWithTheSecret() {
        String cursor = ids(db.withCursorSecrets(List.of(SECRET)))
                .paginateAfter(null, 2)
                .next();

        assertThat(cursor).isEqualTo(SEALED);
        assertThat(ids(db.withCursorSecrets(List.of(NEXT_SECRET, SECRET)))
                        .paginateAfter(cursor, 9)
                        .items())
                .extracting(Shop::id)
                .containsExactly(3L, 4L);
        assertThatThrownBy(() -> ids(db.withCursorSecrets(List.of(NEXT_SECRET))).paginateAfter(cursor, 9))
                .isInstanceOf(InvalidQueryException.class);
        assertThatThrownBy(() -> ids(db).paginateAfter(cursor, 9)).hasMessageContaining("set tendril.secret");
        for (String broken : List.of("2.", "2.AAAA", cursor.substring(0, 30) + "AAAA" + cursor.substring(34))) {
            assertThatThrownBy(() -> ids(db.withCursorSecrets(List.of(SECRET))).paginateAfter(broken, 9))
                    .isInstanceOf(InvalidQueryException.class);
        }
    }

    @DatabaseTest(Engine.H2)
    void anUnselectedRowNumberIsSealedOnlyWhereThereIsASecret() {
        assertThat(db.table("users")
                        .select("name")
                        .orderBy("name")
                        .paginateAfter(null, 2)
                        .next())
                .startsWith("1.");
        assertThat(db.withCursorSecrets(List.of(SECRET))
                        .table("users")
                        .select("name")
                        .orderBy("name")
                        .paginateAfter(null, 2)
                        .next())
                .startsWith("2.");
    }

    @DatabaseTest
    void aCursorOfTheFirstReleaseOpensUnlessCursorsAreStrict() {
        assertThat(ids(db).paginateAfter(FIRST_RELEASE, 9).items())
                .extracting(Shop::id)
                .containsExactly(3L, 4L);
        assertThatThrownBy(() -> ids(db.withStrictCursors()).paginateAfter(FIRST_RELEASE, 9))
                .isInstanceOf(InvalidQueryException.class);
    }

    /** The first release put the label, here M, into the cursor. */
    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void anOldCursorOverAnEnumGoesOnInTheEnumsOrder(ScratchDatabase database) {
        database.execute(
                "create table shirts (id bigint primary key, size enum('S', 'M', 'L'))",
                "insert into shirts values (1, 'L'), (2, 'M'), (3, 'S')");
        assertThat(db.table("shirts")
                        .orderBy("size")
                        .paginateAfter("1.sTQ.lMg", 9)
                        .items())
                .extracting(Shop::id)
                .containsExactly(1L);
    }

    private static Query ids(Db db) {
        return db.table("users").select("id").orderBy("email");
    }
}
