package dev.tendril.mock.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.mock.Mocks;
import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import jakarta.validation.constraints.Min;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.ReadOnlyProperty;

/** Foreign keys with no relation, tables that need each other, and parents that are used again, all on a pool of one. */
class InheritedKeyTests {

    enum Tier {
        GOLD,
        IRON
    }

    record Buyer(@Id Long id, Tier tier, String countryCode) {}

    record Purchase(@Id Long id, long buyerId, String couponCode, String state) {}

    record Badge(@Id Long id, Long buyerId, String countryCode) {}

    record Team(
            @Id Long id,
            Long captainId,
            @BelongsTo One<Player> captain,
            @HasMany Many<Player> players) {}

    record Player(@Id Long id, long teamId, Long buyerId) {}

    record Folder(@Id Long id, Long parentId, Long buyerId) {}

    record Shelf(@Id Long id, Long shopId, String aisle) {}

    record Gauge(
            @Id Long id,
            @Min(200) int level,
            int latitude,
            @ReadOnlyProperty Integer twice,
            String unit) {}

    private static final Mocks MOCK = Mocks.create();

    private HikariDataSource pool;
    private Db db;
    private Schema schema;
    private Orm orm;
    private Factories factories;

    @BeforeEach
    void open(ScratchDatabase database) {
        pool = new HikariDataSource();
        pool.setJdbcUrl(database.url());
        pool.setUsername(database.username());
        pool.setPassword(database.password());
        pool.setMaximumPoolSize(1);
        pool.setConnectionTimeout(5000);
        db = Db.of(pool);
        schema = Schema.of(db);
        schema.create("region", t -> {
            t.id().unsigned();
            t.date("founded");
        });
        schema.create("country", t -> {
            t.string("code", 3).primary();
            t.foreignId("region_id").references("region");
            t.enumeration("side", "left", "right");
        });
        schema.create("buyer", t -> {
            t.id();
            t.string("tier");
            t.string("country_code", 3).references("country", "code");
        });
        orm = Orm.builder(db).build();
        factories = new Factories(orm, MOCK, List.of(), Clock.systemUTC());
    }

    @AfterEach
    void close() {
        pool.close();
    }

    @DatabaseTest
    void aForeignKeyAloneGetsItsParent() {
        createPurchases();
        List<Purchase> purchases = factories.of(Purchase.class).create(3);
        assertThat(orm.query(Buyer.class).get())
                .extracting(Buyer::id)
                .containsExactlyInAnyOrderElementsOf(
                        purchases.stream().map(Purchase::buyerId).toList());
        assertThat(purchases).extracting(Purchase::couponCode).containsOnlyNulls();
        assertThat(purchases).extracting(Purchase::state).isSubsetOf("nöw", "it's");
        assertThat(db.table("region").count()).isEqualTo(3);
        factories.of(Purchase.class).make();
        assertThat(orm.query(Buyer.class).count()).isEqualTo(3);
    }

    @DatabaseTest
    void theGivenPartOfAWiderKeyGoesToTheParent() {
        schema.create("aisle", t -> {
            t.bigInteger("shop_id");
            t.string("name", 9);
            t.primary("shop_id", "name");
        });
        schema.create("shelf", t -> {
            t.id();
            t.bigInteger("shop_id");
            t.string("aisle", 9);
            t.foreign("shop_id", "aisle").references("aisle", "shop_id", "name");
        });
        factories.of(Shelf.class).with("shopId", 7).create(2);
        assertThat(db.table("aisle").values("shop_id", Long.class)).containsExactly(7L, 7L);
        factories.of(Shelf.class).with("shopId", 8).recycleStored().create();
        assertThat(db.table("aisle").count()).isEqualTo(3);
    }

    @DatabaseTest
    void tablesThatNeedEachOtherAreFilledTogether() {
        createTeams();
        List<Team> teams = factories.of(Team.class).has("players", 2).create(3);
        assertThat(teams).allSatisfy(team -> {
            assertThat(team.captain().get().teamId()).isEqualTo(team.id());
            assertThat(team.players().list()).hasSize(3);
        });
        Player player = factories.of(Player.class).create();
        assertThat(orm.findOrFail(Team.class, player.teamId()).captainId()).isEqualTo(player.id());
        assertThatThrownBy(() -> db.table("player").insert(Map.of("team_id", 999)))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @DatabaseTest
    void aCircleIsStoredWholeOrNotAtAll() {
        createTeams();
        db.transaction(() -> {
            assertThatThrownBy(() ->
                            factories.of(Player.class).with("buyerId", 999).create(2))
                    .isInstanceOf(DataIntegrityViolationException.class);
            factories.of(Team.class).create();
        });
        assertThat(orm.query(Team.class).count()).isEqualTo(1);
        assertThatThrownBy(() -> db.transaction(() -> {
                    factories.of(Team.class).create();
                    db.table("player").insert(Map.of("team_id", 999));
                    throw new IllegalStateException("The foreign key was not checked.");
                }))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThat(orm.query(Player.class).count()).isEqualTo(1);
    }

    @DatabaseTest
    void aRowThatNeedsOneOfItsOwnKindPointsAtItself() {
        schema.create("folder", t -> {
            t.id();
            t.foreignId("parent_id").references("folder");
            t.foreignId("buyer_id").nullable().references("buyer");
        });
        assertThat(factories.of(Folder.class).create(3))
                .allSatisfy(folder -> assertThat(folder.parentId()).isEqualTo(folder.id()));
        assertThatThrownBy(() -> factories.of(Folder.class).with("buyerId", 999).create())
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThat(orm.query(Folder.class).count()).isEqualTo(3);
    }

    @DatabaseTest
    void givenEntitiesAreRecycled() {
        createPurchases();
        List<Buyer> buyers = factories.of(Buyer.class).create(3);
        assertThat(factories.of(Purchase.class).recycle(buyers.subList(0, 2)).create(40))
                .extracting(Purchase::buyerId)
                .containsOnly(buyers.get(0).id(), buyers.get(1).id());
        assertThat(factories.of(Purchase.class).recycle(buyers.get(2)).make().buyerId())
                .isEqualTo(buyers.get(2).id());
        assertThatThrownBy(() -> factories
                        .of(Purchase.class)
                        .recycle(factories.of(Buyer.class).make()))
                .hasMessageContaining("not a stored entity");
    }

    @DatabaseTest
    void storedRowsAreRecycledAtAnyDepth() {
        createPurchases();
        db.execute("insert into region values (1, '2000-01-01')");
        db.execute("insert into country values ('NOR', 1, 'right')");
        factories.of(Purchase.class).recycleStored().create(2);
        factories.of(Purchase.class).recycleStored().create(9);
        assertThat(orm.query(Buyer.class).get()).extracting(Buyer::countryCode).containsExactly("NOR", "NOR");
    }

    @DatabaseTest
    void recyclingKeepsAUniqueKeyUnique() {
        schema.create("badge", t -> {
            t.id();
            t.foreignId("buyer_id").references("buyer");
            t.string("country_code", 3).references("country", "code");
            t.unique("buyer_id");
        });
        List<Buyer> buyers = factories.of(Buyer.class).create(4);
        factories.of(Badge.class).recycle(buyers).create(2);
        factories.of(Badge.class).recycle(buyers).create(3);
        assertThat(orm.query(Buyer.class).count()).isEqualTo(5);
    }

    @DatabaseTest
    void aPartialUniqueKeyGetsUniqueValues() {
        schema.create("shelf", t -> {
            t.id();
            t.bigInteger("shop_id").nullable();
            t.string("aisle", 3);
            t.unique("aisle").whereRaw("shop_id is null");
        });
        factories.of(Shelf.class).create(300);
        assertThat(orm.query(Shelf.class).count()).isEqualTo(300);
    }

    @DatabaseTest
    void aTableOfPlainDdlKeepsItsRules(ScratchDatabase database) {
        boolean unsigned = database.engine().speaksMySql();
        db.execute("create table unit (name varchar(9) primary key, kind varchar(9) default 'si' not null)");
        db.execute("create table gauge (id bigint primary key, level " + (unsigned ? "tinyint unsigned" : "smallint")
                + " not null, latitude " + (unsigned ? "int unsigned" : "int") + " not null,"
                + " twice int generated always as (level * 2)" + (database.engine() == Engine.H2 ? "" : " stored")
                + ", unit varchar(9) not null, foreign key (unit) references unit" + (unsigned ? " (name))" : ")"));
        factories.of(Gauge.class).create(30);
        assertThat(orm.query(Gauge.class).get())
                .hasSize(30)
                .allSatisfy(gauge ->
                        assertThat(gauge.twice()).isEqualTo(gauge.level() * 2).isGreaterThanOrEqualTo(400));
        assertThat(db.table("unit").values("kind", String.class)).hasSize(30).containsOnly("si");
    }

    private void createPurchases() {
        schema.create("purchase", t -> {
            t.id();
            t.foreignId("buyer_id").references("buyer");
            t.string("coupon_code", 3).nullable().references("country", "code");
            t.enumeration("state", "nöw", "it's");
        });
    }

    private void createTeams() {
        schema.create("player", t -> {
            t.id();
            t.foreignId("team_id");
            t.foreignId("buyer_id").nullable().references("buyer");
        });
        schema.create("team", t -> {
            t.id();
            t.foreignId("captain_id").unique().references("player");
        });
        schema.alter("player", t -> t.foreign("team_id").references("team", "id"));
    }
}
