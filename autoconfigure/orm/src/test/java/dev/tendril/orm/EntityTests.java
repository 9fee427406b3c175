package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import dev.tendril.sql.Db;
import dev.tendril.sql.schema.ColumnDefinition;
import dev.tendril.sql.schema.Schema;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.core.convert.converter.Converter;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.annotation.Version;
import org.springframework.data.convert.ReadingConverter;
import org.springframework.data.convert.WritingConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.convert.JdbcTypeFactory;
import org.springframework.data.jdbc.core.convert.MappingJdbcConverter;
import org.springframework.data.jdbc.core.mapping.JdbcMappingContext;
import org.springframework.data.relational.core.mapping.Embedded;
import org.springframework.data.relational.core.mapping.Sequence;
import org.springframework.util.Assert;

@UnderEverySetting
class EntityTests {

    enum Tier {
        FREE,
        PAID
    }

    record Money(long cents) {}

    record Address(String city, Integer zip) {}

    record Account(
            @Id Long id,
            String email,
            Tier tier,
            LocalDate born,
            @Guarded boolean admin,
            Money balance,
            @Embedded.Nullable(prefix = "home_") Address home,
            @Json Map<String, List<Integer>> scores,
            @Version Long version,
            @CreatedDate Instant createdAt,
            @LastModifiedDate Instant updatedAt,
            @SoftDelete Instant deletedAt) {}

    static class Ticket {
        @Id
        UUID id;

        String title;
    }

    record Currency(@Id String code, String name) {}

    record Numbered(@Id @Sequence("numbers") Long id) {}

    @WritingConverter
    static class MoneyToCents implements Converter<Money, Long> {
        @Override
        public Long convert(Money money) {
            return money.cents();
        }
    }

    @ReadingConverter
    static class CentsToMoney implements Converter<Long, Money> {
        @Override
        public Money convert(Long cents) {
            return new Money(cents);
        }
    }

    class Audit implements EntityListener<Currency> {

        @Override
        public Currency creating(Currency currency) {
            return new Currency(currency.code(), currency.name().strip());
        }

        @Override
        public void created(Currency currency) {
            Assert.isTrue(!currency.name().isEmpty(), "nameless");
            events.add("created " + currency.name());
        }

        @Override
        public void updated(Currency currency) {
            events.add("updated " + currency.name());
        }

        @Override
        public void deleted(Currency currency) {
            events.add("deleted " + currency.name());
        }
    }

    private final MovingClock clock = new MovingClock();
    private final List<String> events = new ArrayList<>();
    private Db db;
    private Orm orm;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Db.of(database.dataSource());
        Schema.of(db).create("account", t -> {
            t.id();
            t.string("email").unique();
            t.bool("admin");
            Stream.of(
                            t.string("tier"),
                            t.date("born"),
                            t.bigInteger("balance"),
                            t.string("home_city"),
                            t.integer("home_zip"),
                            t.json("scores"))
                    .forEach(ColumnDefinition::nullable);
            t.bigInteger("version");
            t.timestamps();
            t.softDeletes();
        });
        Schema.of(db).create("ticket", t -> {
            t.uuid("id").primary();
            t.string("title");
        });
        Schema.of(db).create("currency", t -> {
            t.string("code", 3).primary();
            t.string("name");
        });
        JdbcCustomConversions conversions = new JdbcCustomConversions(List.of(new MoneyToCents(), new CentsToMoney()));
        JdbcMappingContext context = new JdbcMappingContext();
        context.setSimpleTypeHolder(conversions.getSimpleTypeHolder());
        orm = Orm.builder(db)
                .clock(clock)
                .entityListeners(() -> List.of(new Audit()))
                .mapping(
                        new MappingJdbcConverter(
                                context, (id, path) -> List.of(), conversions, JdbcTypeFactory.unsupported()),
                        conversions)
                .build();
    }

    @DatabaseTest
    void castsGoThereAndBack() {
        Account saved = orm.save(new Account(
                null,
                "a",
                Tier.PAID,
                LocalDate.of(1990, 1, 2),
                true,
                new Money(150),
                new Address("Oslo", 1),
                Map.of("é", List.of(1, 2)),
                null,
                null,
                null,
                null));
        assertThat(orm.query(Account.class)
                        .where("balance", new Money(150))
                        .where("home.city", "Oslo")
                        .whereIn("tier", List.of("PAID"))
                        .get())
                .containsExactly(saved);
        assertThat(db.table("account").value("balance", Long.class)).contains(150L);
        assertThat(orm.fresh(create("b")).home()).isNull();
    }

    @DatabaseTest
    void stampsAndVersionsMoveWithEachWrite() {
        Account first = create("a");
        clock.advance(Duration.ofHours(1));
        Account second = orm.update(first, Map.of("email", "b"));
        assertThat(orm.fresh(first))
                .isEqualTo(second)
                .extracting(Account::version, Account::createdAt, Account::updatedAt)
                .containsExactly(1L, first.createdAt(), clock.instant());
        assertThatThrownBy(() -> orm.save(first)).isInstanceOf(OptimisticLockingFailureException.class);
        assertThatThrownBy(() -> orm.delete(first)).isInstanceOf(OptimisticLockingFailureException.class);
        clock.advance(Duration.ofHours(1));
        assertThat(orm.query(Account.class).update(Map.of("tier", Tier.FREE))).isEqualTo(1);
        assertThat(orm.fresh(first))
                .extracting(Account::version, Account::updatedAt)
                .containsExactly(2L, clock.instant());
    }

    @DatabaseTest
    void saveAllIsBatchedAndAtomic() {
        List<Account> fresh = IntStream.range(0, 1500)
                .mapToObj(i -> orm.make(Account.class, Map.of("email", "e" + i)))
                .toList();
        List<Account> saved = Blog.inQueries(db, 2, () -> orm.saveAll(fresh));
        assertThat(orm.findOrFail(Account.class, saved.get(1234).id()).email()).isEqualTo("e1234");
        List<Account> again = Blog.inQueries(db, 1, () -> orm.saveAll(saved.subList(0, 50)));
        assertThatThrownBy(() -> orm.saveAll(List.of(again.get(0), saved.get(1))))
                .isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(orm.query(Account.class).where("version", 1).count()).isEqualTo(50);
    }

    @DatabaseTest
    void keysMayBeUuidsOrAssigned() {
        Ticket ticket = new Ticket();
        ticket.title = "a";
        orm.save(ticket);
        ticket.title = "b";
        orm.save(ticket);
        assertThat(orm.findOrFail(Ticket.class, ticket.id.toString()).title).isEqualTo("b");
        orm.save(new Currency("NOK", " Krone "));
        orm.saveAll(List.of(new Currency("NOK", "Kroner"), new Currency("EUR", "Euro")));
        assertThatThrownBy(() -> orm.save(new Currency("XXX", " "))).hasMessage("nameless");
        assertThat(orm.delete(new Currency("EUR", "Euro"))).isTrue();
        assertThat(orm.query(Currency.class).get()).containsExactly(new Currency("NOK", "Kroner"));
        assertThat(events).containsExactly("created Krone", "created Euro", "updated Kroner", "deleted Euro");
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB})
    void keysMayComeFromASequence(ScratchDatabase database) {
        database.execute("create sequence numbers start with 70", "create table numbered (id bigint primary key)");
        assertThat(orm.save(new Numbered(null))).isEqualTo(orm.findOrFail(Numbered.class, 70));
    }

    @DatabaseTest
    void softDeletesCanBeRestored() {
        EntityQuery<Account> accounts = orm.query(Account.class);
        Account account = create("a");
        create("b");
        orm.delete(account);
        assertThat(accounts.onlyTrashed().values("email", String.class)).containsExactly("a");
        assertThat(orm.restore(orm.fresh(account)).deletedAt()).isNull();
        assertThat(accounts.delete() + " " + accounts.count() + " "
                        + accounts.where("email", "b").restore())
                .isEqualTo("2 0 1");
        assertThat(orm.forceDelete(account)).isTrue();
        assertThat(accounts.withTrashed().forceDelete()).isEqualTo(1);
    }

    @DatabaseTest(Engine.H2)
    void fillTakesARequestAsItComesButGuardsTheRest() {
        Map<String, Object> request = Map.of(
                "id",
                9,
                "admin",
                "on",
                "version",
                5,
                "deletedAt",
                "2020-01-01T00:00:00Z",
                "email",
                "a",
                "tier",
                " PAID ",
                "born",
                "",
                "home",
                Map.of("city", "Oslo", "zip", "12"),
                "scores",
                Map.of("x", List.of("3")),
                "balance",
                "150");
        assertThat(orm.make(Account.class, request))
                .isEqualTo(new Account(
                        null,
                        "a",
                        Tier.PAID,
                        null,
                        false,
                        new Money(150),
                        new Address("Oslo", 12),
                        Map.of("x", List.of(3)),
                        null,
                        null,
                        null,
                        null));
        Account blank = orm.make(Account.class, Map.of());
        assertThat(orm.fill(blank, request, Fill.include("email", "admin")))
                .extracting(Account::email, Account::tier, Account::admin)
                .containsExactly("a", null, false);
        assertThat(orm.fill(blank, request, Fill.exclude("home")).home()).isNull();
        assertThat(orm.fill(blank, Map.of("_csrf", "x", "born", new String[] {"2000-02-03"}), Fill.ALL.ignoreUnknown())
                        .born())
                .isEqualTo("2000-02-03");
        assertThatThrownBy(() -> orm.fill(blank, Map.of("emial", "a")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Did you mean 'email'?");
        assertThatThrownBy(() -> orm.fill(blank, Map.of("home.zip", 1.5)))
                .hasMessageContaining("'home.zip' takes a value of type Integer");
    }

    @DatabaseTest
    void findsOrMakes() {
        Map<String, String> email = Map.of("email", "a");
        assertThat(orm.firstOrNew(Account.class, email, Map.of("tier", "FREE")))
                .extracting(Account::id, Account::email, Account::tier)
                .containsExactly(null, "a", Tier.FREE);
        Account made = orm.firstOrCreate(Account.class, email, Map.of("tier", "FREE"));
        assertThat(orm.firstOrCreate(Account.class, email, Map.of("tier", "PAID")))
                .isEqualTo(made);
        assertThat(orm.updateOrCreate(Account.class, email, Map.of("tier", "PAID")))
                .extracting(Account::id, Account::tier)
                .containsExactly(made.id(), Tier.PAID);
        assertThat(orm.updateOrCreate(Account.class, Map.of("email", "b"), Map.of())
                        .id())
                .isNotEqualTo(made.id());
        assertThat(orm.findOrNew(Account.class, 99, email).id()).isNull();
        assertThat(orm.findOrCreate(Currency.class, "NOK", Map.of("name", "Krone")))
                .isEqualTo(orm.findOrNew(Currency.class, "NOK", Map.of()))
                .isEqualTo(new Currency("NOK", "Krone"));
    }

    @DatabaseTest
    void hydratesWithNoQuery() {
        Account stored = orm.create(Account.class, Map.of("email", "a", "tier", "PAID"));
        Account known =
                Blog.inQueries(db, 0, () -> orm.hydrate(Account.class, Map.of("id", "1", "email", "b", "version", 0)));
        orm.save(known);
        assertThat(orm.fresh(stored)).extracting(Account::email, Account::tier).containsExactly("b", Tier.PAID);
        assertThatThrownBy(() -> orm.hydrateAll(Account.class, List.of(Map.of("id", 1), Map.of("email", "c"))))
                .hasMessageContaining("without its key 'id'");
    }

    /** Both find nothing before either inserts. SQLite has one writer at a time, so there they race outside transactions. */
    @DatabaseTest
    void racingFirstOrCreateMakesOneRow(ScratchDatabase database) {
        CountDownLatch bothLooked = new CountDownLatch(2);
        Db waiting = db.withListeners(query -> {
            bothLooked.countDown();
            Awaitility.await().pollDelay(Duration.ZERO).until(() -> bothLooked.getCount() == 0);
        });
        Orm racing = Orm.builder(waiting).build();
        Schema.of(db).alter("ticket", t -> t.unique("title"));
        Supplier<UUID> work = () -> {
            UUID id = racing.firstOrCreate(Ticket.class, Map.of("title", "one"), Map.of()).id;
            // It sorts after the first, since InnoDB makes the waiting loser lock the gap before that.
            racing.create(Ticket.class, Map.of("title", "then " + UUID.randomUUID()));
            return id;
        };
        Supplier<UUID> racer = database.engine() == Engine.SQLITE ? work : () -> db.transaction(work);
        List<CompletableFuture<UUID>> ids = Stream.generate(
                        () -> CompletableFuture.supplyAsync(racer, task -> new Thread(task).start()))
                .limit(2)
                .toList();
        assertThat(ids.get(0).join()).isEqualTo(ids.get(1).join());
        assertThat(orm.query(Ticket.class).count()).isEqualTo(3);
    }

    @DatabaseTest
    void findFollowsATableThatIsMadeAgainWithOtherSpellings(ScratchDatabase database) {
        orm.insert(new Currency("NOK", "Krone"));
        assertThat(orm.find(Currency.class, "NOK")).isPresent();

        String quote = database.engine().speaksMySql() ? "`" : "\"";
        db.execute("drop table currency");
        db.execute("create table currency ('Code' varchar(3) primary key, 'Name' varchar(9))".replace("'", quote));
        db.execute("insert into currency values ('EUR', 'Euro')");

        assertThat(orm.find(Currency.class, "EUR")).contains(new Currency("EUR", "Euro"));
        assertThat(orm.find(Currency.class, "NOK")).isEmpty();
    }

    private Account create(String email) {
        return orm.create(Account.class, Map.of("email", email));
    }
}
