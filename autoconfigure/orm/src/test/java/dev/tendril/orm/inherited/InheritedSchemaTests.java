package dev.tendril.orm.inherited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.BelongsToMany;
import dev.tendril.orm.EntityNotFoundException;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Json;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.orm.Orm;
import dev.tendril.orm.RelationWriter;
import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.core.convert.converter.Converter;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.annotation.Id;
import org.springframework.data.convert.ReadingConverter;
import org.springframework.data.convert.WritingConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.convert.JdbcTypeFactory;
import org.springframework.data.jdbc.core.convert.MappingJdbcConverter;
import org.springframework.data.jdbc.core.mapping.JdbcMappingContext;
import org.springframework.data.relational.core.mapping.Table;

/** Entities over tables that other programs made, and still write. */
class InheritedSchemaTests {

    record Line(String sku, int count) {}

    record Details(String colour, List<Line> lines) {}

    @Table("orders")
    record Order(
            @Id Long id,
            String note,
            @Json Details details,
            @Json Map<String, Object> extras) {}

    @Table("flags")
    record Flag(@Id Long id, String note, Boolean active) {}

    @Table("people")
    record Person(@Id Long id, LocalDate born, LocalDate hired) {}

    @Table("depots")
    record Depot(
            @Id String code,
            @HasMany(foreignKey = "depotCode") Many<Van> vans,

            @BelongsToMany(table = "routes", foreignPivotKey = "origin", relatedPivotKey = "goal")
            Many<Depot> goals) {}

    @Table("vans")
    record Van(
            @Id Long id,
            String depotCode,
            @BelongsTo(foreignKey = "depotCode") One<Depot> depot) {}

    @Table("tokens")
    record Token(@Id String id, String note) {}

    @Table("devices")
    record Device(
            @Id UUID id, @HasMany(foreignKey = "parentId") Many<Device> parts, UUID parentId) {}

    @Table("boxes")
    record Box(@Id Long id, Integer side, Integer area) {}

    record Card(int id, String number) {}

    record Spare(String number) {}

    record Cards(Spare main, List<Card> cards, List<Spare> spares) {}

    @Table("wallets")
    record Wallet(@Id Long id, @Json Cards held) {}

    @Table("visits")
    record Visit(@Id Long id, Date seen) {}

    @Table("bare")
    record Bare(@Id Long id) {}

    @Table("tagged")
    record Tagged(@Id Long id, List<Integer> sizes, @Json List<String> tags, String note) {}

    @WritingConverter
    static class ToGerman implements Converter<LocalDate, String> {
        @Override
        public String convert(LocalDate day) {
            return DateTimeFormatter.ofPattern("dd.MM.uuuu").format(day);
        }
    }

    @ReadingConverter
    static class FromGerman implements Converter<String, LocalDate> {
        @Override
        public LocalDate convert(String text) {
            return LocalDate.parse(text, DateTimeFormatter.ofPattern("dd.MM.uuuu"));
        }
    }

    private Db db;
    private Orm orm;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Db.of(database.dataSource());
        orm = Orm.builder(db).build();
    }

    @DatabaseTest
    void aSaveKeepsWhatAJsonPropertyCannotHold(ScratchDatabase database) {
        String details =
                "{\"colour\": \"red\", \"rush\": true, \"lines\": [{\"sku\": \"a\", \"count\": 1, \"bin\": 7}, {\"sku\": \"b\", \"count\": 2, \"bin\": 8}]}";
        String extras = "{\"rate\": 0.12345678901234567890123, \"gone\": 1}";
        database.execute(
                "create table orders (id bigint primary key, note varchar(9), details text, extras text)",
                "insert into orders values (1, 'a', '" + details + "', '" + extras + "')");
        Order read = orm.findOrFail(Order.class, 1);

        orm.save(new Order(1L, "b", read.details(), read.extras()));
        assertThat(db.table("orders").firstOrFail())
                .containsEntry("note", "b")
                .containsEntry("details", details)
                .containsEntry("extras", extras);

        orm.save(new Order(
                1L,
                "b",
                new Details("blue", List.of(read.details().lines().get(1))),
                Map.of("rate", read.extras().get("rate"))));
        assertThat(db.table("orders").firstOrFail())
                .containsEntry(
                        "details",
                        "{\"colour\":\"blue\",\"rush\":true,\"lines\":[{\"sku\":\"b\",\"count\":2,\"bin\":8}]}")
                .containsEntry("extras", "{\"rate\":0.12345678901234567890123}");
    }

    @DatabaseTest(Engine.H2)
    void anUnseenKeyStaysWithItsOwnObjectOrTheSaveIsRefused(ScratchDatabase database) {
        database.execute("create table wallets (id bigint primary key, held text)");
        db.table("wallets").insert(Map.of("id", 1, "held", """
                {"main": {"number": "0", "token": "m"}, "cards": [{"id": 1, "number": "1", "token": "a"}, {"id": 2, "number": "2", "token": "b"}],
                 "spares": [{"number": "3", "token": "c"}]}"""));
        Cards read = orm.findOrFail(Wallet.class, 1).held();

        assertThatThrownBy(() -> orm.save(new Wallet(1L, new Cards(new Spare("9"), read.cards(), read.spares()))))
                .hasMessageContaining("'held'");
        assertThatThrownBy(() ->
                        orm.save(new Wallet(1L, new Cards(read.main(), read.cards(), List.of(new Spare("9"))))))
                .hasMessageContaining("'held'");
        orm.save(new Wallet(1L, new Cards(read.main(), List.of(new Card(2, "8"), new Card(3, "9")), List.of())));
        assertThat(db.table("wallets").value("held", String.class).orElseThrow())
                .isEqualToIgnoringWhitespace("""
                {"main": {"number": "0", "token": "m"}, "cards": [{"id": 2, "number": "8", "token": "b"}, {"id": 3, "number": "9"}], "spares": []}""");
    }

    @DatabaseTest
    void aValueThatIsGivenOutrightIsWritten(ScratchDatabase database) {
        database.execute(
                "create table flags (id bigint primary key, note varchar(9), active int)",
                "insert into flags values (1, 'a', 2)");
        Flag flag = orm.save(orm.findOrFail(Flag.class, 1));
        assertThat(db.table("flags").value("active", Integer.class)).contains(2);
        orm.update(flag, Map.of("active", true));
        assertThat(db.table("flags").value("active", Integer.class)).contains(1);
    }

    @DatabaseTest
    void aLegacyDateComesBackInAnyZone() {
        TimeZone original = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try {
            Schema.of(db).create("visits", t -> {
                t.id();
                t.dateTime("seen");
            });
            Visit visit = orm.save(new Visit(null, Date.from(Instant.parse("2024-07-01T12:00:00Z"))));
            assertThat(orm.fresh(visit)).isEqualTo(visit);
        } finally {
            TimeZone.setDefault(original);
        }
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void theCollationDecidesWhatIsAttachedAlready(ScratchDatabase database) {
        database.execute(
                "create table depots (code varchar(6) primary key)",
                "insert into depots values ('ab'), ('cd')",
                "create table routes (origin varchar(6), goal varchar(6))",
                "insert into routes values ('ab', 'cd')");
        assertThat(orm.relation(orm.findOrFail(Depot.class, "ab"), Depot::goals).attach(List.of("CD", "ab")))
                .isEqualTo(1);
    }

    @DatabaseTest
    void aFlagKeepsItsSpelling(ScratchDatabase database) {
        database.execute(
                "create table flags (id bigint primary key, note varchar(9), active char(1))",
                "insert into flags values (1, 'a', 'N'), (2, 'a', 'y')");
        assertThat(orm.query(Flag.class).where("active", false).get()).containsExactly(new Flag(1L, "a", false));

        orm.saveAll(List.of(new Flag(1L, "b", true), new Flag(2L, "b", false)));
        assertThat(db.table("flags").orderBy("id").values("active", String.class))
                .containsExactly("Y", "n");
    }

    @DatabaseTest
    void aFlagMayBeANumber(ScratchDatabase database) {
        database.execute("create table flags (id bigint primary key, note varchar(9), active int)");
        orm.insertAll(List.of(new Flag(1L, "a", true), new Flag(2L, "a", false)));
        assertThat(db.table("flags").orderBy("id").values("active", Integer.class))
                .containsExactly(1, 0);
        assertThat(orm.query(Flag.class).where("active", true).get()).containsExactly(new Flag(1L, "a", true));
    }

    /** Row 2 is as the first release wrote it, without the converter. */
    @DatabaseTest
    void theApplicationsConvertersAreUsed(ScratchDatabase database) {
        database.execute(
                "create table people (id bigint primary key, born varchar(10), hired date)",
                "insert into people values (2, '1999-12-31', null)");
        JdbcCustomConversions conversions = new JdbcCustomConversions(List.of(new ToGerman(), new FromGerman()));
        JdbcMappingContext context = new JdbcMappingContext();
        context.setSimpleTypeHolder(conversions.getSimpleTypeHolder());
        Orm german = Orm.builder(db)
                .mapping(
                        new MappingJdbcConverter(
                                context, (identifier, path) -> List.of(), conversions, JdbcTypeFactory.unsupported()),
                        conversions)
                .build();
        LocalDate day = LocalDate.of(2024, 2, 1);

        german.save(german.insert(new Person(1L, day, day)));
        assertThat(db.table("people").where("id", 1).firstOrFail())
                .containsEntry("born", "01.02.2024")
                .containsEntry("hired", day);
        assertThat(german.query(Person.class)
                        .where("born", day)
                        .where("hired", day)
                        .get())
                .containsExactly(new Person(1L, day, day));
        assertThatThrownBy(
                        () -> german.query(Person.class).where("born", "<", day).count())
                .message()
                .containsIgnoringCase("'born'");
        assertThatThrownBy(() -> german.query(Person.class).orderBy("born")).hasMessageContaining("'born'");
        assertThat(german.query(Person.class)
                        .where("hired", "<=", day)
                        .orderBy("hired")
                        .count())
                .isEqualTo(1);
        assertThat(german.findOrFail(Person.class, 2).born()).isEqualTo(LocalDate.of(1999, 12, 31));
    }

    @DatabaseTest
    void aPaddedKeyFindsWhatAJoinFinds(ScratchDatabase database) {
        database.execute(
                "create table depots (code char(6) primary key)",
                "insert into depots values ('ab'), ('cd')",
                "create table vans (id bigint primary key, depot_code varchar(6))",
                "insert into vans values (1, 'ab'), (2, 'cd')",
                "create table routes (origin varchar(6), goal varchar(6))",
                "insert into routes values ('ab', 'cd')");
        Depot depot = orm.query(Depot.class).with("vans", "goals").findOrFail("ab");

        assertThat(depot.vans()).extracting(Van::id).containsExactly(1L);
        assertThat(depot.vans().query().count()).isEqualTo(1);
        assertThat(depot.goals()).hasSize(1);
        assertThat(orm.findOrFail(Van.class, 1).depot().isPresent()).isTrue();
        assertThat(orm.relation(depot, Depot::goals).sync(List.of("cd"))).isEqualTo(new RelationWriter.Synced(0, 0));
        assertThat(orm.relation(depot, Depot::goals).detach(depot.goals())).isEqualTo(1);
        assertThat(orm.relation(depot, Depot::vans).save(2).depotCode()).isEqualTo("ab");
    }

    @DatabaseTest
    void aKeyMayComeFromADefault(ScratchDatabase database) {
        String random = switch (database.engine()) {
            case POSTGRESQL -> "gen_random_uuid()";
            case MARIADB, MYSQL -> "replace(uuid(), '-', '')";
            case H2 -> "random_uuid()";
            case SQLITE -> "hex(randomblob(16))";
        };
        database.execute("create table tokens (id varchar(36) default (" + random + ") primary key, note varchar(9))");
        assertThat(orm.saveAll(List.of(new Token(null, "a"), new Token(null, "b"))))
                .isEqualTo(orm.query(Token.class).orderBy("note").get());
    }

    @DatabaseTest
    void aUuidMayBeSixteenBytes(ScratchDatabase database) {
        String bytes = database.engine() == Engine.POSTGRESQL ? "bytea" : "binary(16)";
        database.execute("create table devices (id " + bytes + " primary key, parent_id " + bytes + ")");
        Device parent = orm.save(new Device(null, null, null));
        Device part = orm.save(orm.save(new Device(null, null, parent.id())));

        assertThat(db.table("devices").values("id", byte[].class)).hasSize(2).allMatch(id -> id.length == 16);
        assertThat(orm.findOrFail(Device.class, parent.id().toString()).parts())
                .extracting(Device::id)
                .containsExactly(part.id());
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.H2})
    void anIdentityThatIsAlwaysGeneratedTakesAGivenIdAndASave(ScratchDatabase database) {
        database.execute("create table bare (id bigint generated always as identity primary key)");
        assertThat(orm.save(orm.insert(new Bare(5L)))).isEqualTo(new Bare(5L));
        assertThat(orm.save(new Bare(null))).isEqualTo(new Bare(6L));
        assertThatThrownBy(() -> orm.save(new Bare(9L))).isInstanceOf(EntityNotFoundException.class);
    }

    @DatabaseTest
    void aComputedColumnIsLeftToTheDatabaseAndAFailedCheckIsAViolation(ScratchDatabase database) {
        database.execute(
                "create table boxes (id bigint primary key, side int check (side > 0), area int generated always as (side * side)"
                        + (database.engine() == Engine.H2 ? ")" : " stored)"));
        orm.insert(new Box(1L, 2, null));
        orm.save(new Box(1L, 3, orm.findOrFail(Box.class, 1).area()));
        assertThat(orm.findOrFail(Box.class, 1)).isEqualTo(new Box(1L, 3, 9));
        assertThatThrownBy(() -> orm.save(new Box(1L, -1, null))).isInstanceOf(DataIntegrityViolationException.class);
    }

    @DatabaseTest(Engine.H2)
    void aListTakesEveryValueOfARequest() {
        Map<String, String[]> request = Map.of(
                "sizes", new String[] {"1", "2"}, "tags", new String[] {"a", "b"}, "note", new String[] {"a", "b"});
        assertThat(orm.make(Tagged.class, request)).isEqualTo(new Tagged(null, List.of(1, 2), List.of("a", "b"), "b"));
        assertThat(orm.make(Tagged.class, Map.of("tags", new String[] {"a"})).tags())
                .containsExactly("a");
        assertThat(orm.make(Tagged.class, Map.of("tags", new String[] {"[\"a\",\"b\"]"}))
                        .tags())
                .containsExactly("a", "b");
    }
}
