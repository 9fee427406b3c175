package dev.tendril.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class DatabaseRulesTests {

    private static final String TOKEN = "123e4567-e89b-12d3-a456-426614174000";

    private ScratchDatabase database;
    private RuleValidator validator;

    @BeforeEach
    void createTables(ScratchDatabase database) {
        this.database = database;
        this.validator =
                RuleValidator.builder().dataSource(database::dataSource).build();
        database.execute(
                "create table users (id bigint primary key, email varchar(80), nick_name varchar(40), token "
                        + (database.engine() == Engine.MYSQL ? "char(36)" : "uuid")
                        + ", born date, score decimal(5,2))",
                "insert into users values (5, 'Ann@example.com', 'o''neil', '" + TOKEN + "', '2000-01-02', 1.5)",
                "insert into users (id, email) values (6, 'bob@example.com')");
    }

    @DatabaseTest
    void uniqueRefusesATakenAddressInAnyLetterCase() {
        RuleSet rules = RuleSet.of("email", "required|email|min:8|unique:users,email");
        assertThat(validator
                        .validate(Map.of("email", " ann@EXAMPLE.com "), rules)
                        .first("email"))
                .contains("The email field has a value that is already taken.");
        assertThat(validator.validate(Map.of("email", "cy@example.com"), rules).isValid())
                .isTrue();
    }

    @DatabaseTest
    void uniqueIgnoresOneRow() {
        Rules r = Rules.create();
        for (Rules rules : List.of(
                r.unique("users", "email", 6L),
                r.unique("users", "email", "6", "id"),
                Rules.parse("unique:users,email,6"),
                Rules.parse("unique:users,email,{id},id"))) {
            assertThat(validator
                            .validate(Map.of("id", "6", "v", "bob@example.com"), RuleSet.of("v", rules))
                            .isValid())
                    .isTrue();
            assertThat(validator
                            .validate(Map.of("id", "6", "v", "Ann@example.com"), RuleSet.of("v", rules))
                            .isValid())
                    .isFalse();
        }
        assertThat(passes(r.unique("users", "email", null), "bob@example.com")).isFalse();
        assertThat(passes(r.unique("users", "email", "6 or 1=1"), "bob@example.com"))
                .isFalse();
        assertThat(passes(r.unique("users", "email", "o'neil", "nick_name"), "bob@example.com"))
                .as("a null key is not the ignored one")
                .isFalse();
    }

    @DatabaseTest
    void valuesAreComparedInTheColumnsType() {
        Map<String, List<Object>> found = Map.of(
                "id",
                List.of("5", 5, " 05 "),
                "token",
                List.of(TOKEN.toUpperCase(Locale.ROOT), UUID.fromString(TOKEN)),
                "born",
                List.of("2000-01-02", LocalDate.of(2000, 1, 2)),
                "score",
                List.of("1.50", 1.5),
                "nick_name",
                List.of("o'neil"));
        found.forEach((column, values) -> {
            Rules exists = Rules.create().exists("users", column);
            values.forEach(value ->
                    assertThat(passes(exists, value)).as(column + " " + value).isTrue());
            for (Object value :
                    List.of("5abc", 0, 5.5, "9".repeat(40), "' or ''='", "%", "a\0b", "😀", List.of(5), true)) {
                assertThat(passes(exists, value)).as(column + " " + value).isFalse();
            }
        });
    }

    @DatabaseTest
    void theColumnDefaultsToTheFieldsName() {
        Map<String, Object> input = Map.of("people", List.of(Map.of("nickName", "new"), Map.of("nickName", "o'neil")));
        assertThat(validator
                        .validate(input, RuleSet.of("people.*.nickName", "unique:USERS"))
                        .errors())
                .containsOnlyKeys("people.1.nickName");
    }

    @DatabaseTest
    void reservedAndMixedCaseNamesAreQuoted() {
        String quote = database.engine().speaksMySql() ? "`" : "\"";
        database.execute(
                "create table \"Order\" (\"group\" varchar(9))".replace("\"", quote),
                "insert into \"Order\" values ('a')".replace("\"", quote));
        assertThat(passes(Rules.parse("exists:Order,group"), "a")).isTrue();
        assertThat(passes(Rules.parse("exists:Order,group"), "group")).isFalse();
    }

    @DatabaseTest
    void aMisspeltNameIsAnErrorRatherThanAPass() {
        assertThatThrownBy(() -> passes(Rules.parse("unique:users,emial"), "a"))
                .isInstanceOf(InvalidRuleException.class)
                .hasMessageContaining("has no column 'emial'");
        assertThatThrownBy(() -> passes(Rules.parse("unique:user_,email"), "a"))
                .isInstanceOf(InvalidRuleException.class)
                .hasMessageContaining("no table 'user_'");
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
    void aTableMayNameItsSchema() {
        String schema = database.engine().speaksMySql()
                ? database.url().substring(database.url().lastIndexOf('/') + 1)
                : "public";
        assertThat(passes(Rules.create().exists(schema + ".users", "id"), 5)).isTrue();
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void anEnumColumnIsComparedAsText() {
        database.execute(
                "create type mood as enum ('calm')",
                "create table days (mood mood)",
                "insert into days values ('calm')");
        assertThat(passes(Rules.parse("exists:days,mood"), "calm")).isTrue();
        assertThat(passes(Rules.parse("exists:days,mood"), "other")).isFalse();
    }

    @DatabaseTest
    void theCallersTransactionIsSeen() {
        new TransactionTemplate(new JdbcTransactionManager(database.dataSource())).executeWithoutResult(transaction -> {
            new JdbcTemplate(database.dataSource()).update("insert into users (id) values (7)");
            assertThat(passes(Rules.parse("exists:users,id"), 7)).isTrue();
            transaction.setRollbackOnly();
        });
    }

    private boolean passes(Rules rules, Object value) {
        return validator.validate(Map.of("v", value), RuleSet.of("v", rules)).isValid();
    }
}
