package dev.tendril.web.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.LoopbackProxy;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.sql.Db;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Query;
import dev.tendril.web.Responses;
import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import io.lettuce.core.ScriptOutputType;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** What real databases and a real Redis say, and the status that the client gets. */
class DataErrorsTests {

    private static final AtomicReference<Consumer<HttpServletRequest>> WORK = new AtomicReference<>();
    private static RunningApp app;

    @BeforeAll
    static void start() {
        app = RunningApp.start(App.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void theWordingOfARefusalBlamesNoClient() {
        assertThat(outcome("sort=name", request -> {
                    throw new InvalidQueryException("The update of 'name' has no table.");
                }))
                .startsWith("500");
    }

    @DatabaseTest
    void aClashIs409AndShowsNoSql(ScratchDatabase database) {
        Db db = shelves(database);

        assertThat(outcome("", request -> db.table("shelves").insert(Map.of("id", 1, "name", "b"))))
                .isEqualTo("409 duplicate_key");
        assertThat(outcome("", request -> db.table("books").insert(Map.of("shelf_id", 9))))
                .isEqualTo("409 foreign_key");
        assertThat(outcome("", request -> db.table("shelves").delete())).isEqualTo("409 foreign_key");
    }

    @DatabaseTest
    void aBadSortOrCursorIs400OnlyIfTheClientSentIt(ScratchDatabase database) {
        Query shelves = shelves(database).table("shelves");
        Consumer<HttpServletRequest> list = request -> shelves.orderBy(
                        Objects.toString(request.getParameter("sort"), "id"),
                        Objects.toString(request.getParameter("dir"), "asc"))
                .paginateAfter(
                        request.getParameter("after"),
                        Integer.parseInt(Objects.toString(request.getParameter("size"), "5")));

        assertThat(outcome("sort=name&dir=desc", list)).isEqualTo("200");
        assertThat(outcome("sort=colour", list)).isEqualTo("400 invalid_parameter sort");
        assertThat(outcome("sort=name%3Bdrop", list)).isEqualTo("400 invalid_parameter sort");
        assertThat(outcome("sort=name&dir=up", list)).isEqualTo("400 invalid_parameter dir");
        assertThat(outcome("after=" + "x".repeat(200), list)).isEqualTo("400 invalid_parameter after");
        assertThat(outcome("size=0", list)).isEqualTo("400 invalid_parameter size");
        assertThat(outcome("sort=name", request -> shelves.orderBy("name", "up").get()))
                .isEqualTo("500 internal_server_error");
        assertThat(outcome("sort=name", request -> shelves.orderBy("colour").get()))
                .isEqualTo("500 internal_server_error");
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.H2})
    void aValueThatDoesNotFitIs422(ScratchDatabase database) {
        Query shelves = shelves(database).table("shelves");

        assertThat(outcome("", request -> shelves.insert(Map.of("id", 2, "name", "x".repeat(11)))))
                .isEqualTo("422 unstorable_value");
        assertThat(outcome("", request -> shelves.insert(Map.of("id", Long.MAX_VALUE, "name", "b"))))
                .isEqualTo("422 unstorable_value");
    }

    @DatabaseTest
    void everyMalformedSortListIs400(ScratchDatabase database) {
        Query shelves = shelves(database).table("shelves");
        Consumer<HttpServletRequest> list = request -> shelves.orderBy(
                        request.getParameter("sort"), Objects.toString(request.getParameter("dir"), "asc"))
                .get();

        assertThat(List.of(
                        "name%7Cup",
                        "", "name%7Casc,", "name%7C", "x.name", "x.name%7Cdesc", "colour%7Cdesc", "a.b.name"))
                .allSatisfy(sort ->
                        assertThat(outcome("q=&sort=" + sort, list)).as(sort).isEqualTo("400 invalid_parameter sort"));
        assertThat(outcome("sort=name&dir=", list)).isEqualTo("400 invalid_parameter dir");
    }

    @DatabaseTest
    void aValueThatTheDatabaseRefusesIs422OnlyIfTheClientSentAny(ScratchDatabase database) {
        database.execute("create table shelves (name varchar(10) not null, size int check (size > 0), built date)");
        Query shelves = Db.of(database.dataSource()).table("shelves");
        List<Map<String, ?>> rows = new ArrayList<>(List.of(
                Collections.singletonMap("name", null),
                Map.of("size", 1),
                Map.of("name", "a", "size", -1),
                Map.of("name", "\ud83d")));
        if (database.engine() != Engine.SQLITE) {
            rows.addAll(List.of(Map.of("name", "a", "size", "abc"), Map.of("name", "a", "built", "2020-13-45")));
        }

        assertThat(rows)
                .allSatisfy(row -> assertThat(outcome("sent=1", request -> shelves.insert(row)))
                        .isEqualTo("422 unstorable_value"));
        assertThat(outcome("", request -> shelves.insert(rows.get(0)))).isEqualTo("500 internal_server_error");
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
    void malformedJsonAndAForeignCharacterAre422(ScratchDatabase database) {
        boolean charsets = database.engine() != Engine.POSTGRESQL;
        database.execute(
                "create table shelves (doc json, name varchar(10)" + (charsets ? " character set latin1)" : ")"));
        Query shelves = Db.of(database.dataSource()).table("shelves");

        assertThat(outcome("sent=1", request -> shelves.insert(Map.of("doc", "{a"))))
                .isEqualTo("422 unstorable_value");
        assertThat(outcome("sent=1", request -> shelves.insert(Map.of("name", "😀"))))
                .isEqualTo(charsets ? "422 unstorable_value" : "200");
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void nulIs422(ScratchDatabase database) {
        Query shelves = shelves(database).table("shelves");

        assertThat(reply("", request -> shelves.where("name", "a\0").get()).at("/detail"))
                .contains("NUL");
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB})
    void aDatabaseThatIsCutInsideATransactionIs503(ScratchDatabase database) {
        assertACutIs503(database, (db, status) -> db.table("shelves").count());
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB})
    void aCutThatIsNoticedAtTheCommitIs503(ScratchDatabase database) {
        assertACutIs503(
                database,
                (db, status) -> assertThatThrownBy(db.table("shelves")::count).isInstanceOf(DataAccessException.class));
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB})
    void aCutThatIsNoticedAtTheRollbackIs503(ScratchDatabase database) {
        assertACutIs503(database, (db, status) -> {
            assertThatThrownBy(db.table("shelves")::count).isInstanceOf(DataAccessException.class);
            status.setRollbackOnly();
        });
    }

    private static void assertACutIs503(ScratchDatabase database, BiConsumer<Db, TransactionStatus> afterTheCut) {
        shelves(database);
        URI server = URI.create(database.url().substring("jdbc:".length()));
        try (LoopbackProxy line = new LoopbackProxy(server.getHost(), server.getPort());
                HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(
                    database.url().replace(server.getHost() + ":" + server.getPort(), "127.0.0.1:" + line.port()));
            pool.setUsername(database.username());
            pool.setPassword(database.password());
            pool.setMaximumPoolSize(1);
            Db db = Db.of(pool);

            assertThat(outcome(
                            "",
                            request -> new TransactionTemplate(new JdbcTransactionManager(pool))
                                    .executeWithoutResult(status -> {
                                        db.table("shelves").count();
                                        line.cut();
                                        afterTheCut.accept(db, status);
                                    })))
                    .isEqualTo("503 service_unavailable");
        }
    }

    @Test
    void aRedisThatTakesNoWritesIs503() {
        try (ScratchRedis redis = ScratchRedis.create()) {
            // The server is shared, so a script answers in its place.
            assertThat(Stream.of(
                                    "READONLY You cannot write",
                                    "OOM command not allowed",
                                    "WRONGTYPE Operation against a key")
                            .map(error -> outcome(
                                    "",
                                    request -> redis.commands()
                                            .eval(
                                                    "return redis.error_reply('" + error + "')",
                                                    ScriptOutputType.STATUS))))
                    .containsExactly("503 service_unavailable", "503 service_unavailable", "500 internal_server_error");
        }
    }

    @Test
    void aStaleVersionIs409AndAnImpossiblePage422() {
        assertThat(outcome("", request -> {
                    throw new OptimisticLockingFailureException("update shelves");
                }))
                .isEqualTo("409 stale_version");
        assertThat(reply(
                                "",
                                request -> Responses.ok()
                                        .page(new PageImpl<>(List.of(), PageRequest.of(Integer.MAX_VALUE, 20), 1)))
                        .at("/errors/page/0"))
                .contains("too large");
    }

    @ParameterizedTest
    @CsvSource({
        "\\ud83d,400",
        "a\\ude00,400",
        "\\ud83dx\\ude00,400",
        "\\ud83d\\ud83d\\ude00,400",
        "\\ud83d\\uDE00,200",
        "\\\\ud83d,200",
        "😀\\u00e9,200"
    })
    void halfACharacterIsRefused(String text, int status) {
        Reply reply = app.postJson("/text", "{\"a\": [\"" + text + "\"]}");

        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.body().contains("malformed_text")).isEqualTo(status == 400);
    }

    private static Db shelves(ScratchDatabase database) {
        database.execute(
                "create table shelves (id int primary key, name varchar(10))",
                "create table books (shelf_id int, foreign key (shelf_id) references shelves (id))",
                "insert into shelves values (1, 'a')",
                "insert into books values (1)");
        return Db.of(database.dataSource());
    }

    private static Reply reply(String query, Consumer<HttpServletRequest> work) {
        WORK.set(work);
        Reply reply = app.get("/work?" + query);
        assertThat(reply.body()).doesNotContainIgnoringCase("shelves");
        return reply;
    }

    private static String outcome(String query, Consumer<HttpServletRequest> work) {
        Reply reply = reply(query, work);
        return reply.status() == 200
                ? "200"
                : (reply.status() + " " + reply.at("/code") + " "
                                + reply.json().at("/details/parameter").asString(""))
                        .strip();
    }

    @RestController
    static class App {

        @GetMapping("/work")
        void work(HttpServletRequest request) {
            WORK.get().accept(request);
        }

        @PostMapping("/text")
        void text(@RequestBody Map<String, Object> body) {}
    }
}
