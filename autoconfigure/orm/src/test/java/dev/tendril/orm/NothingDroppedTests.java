package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Blog.Country;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import dev.tendril.sql.Db;
import dev.tendril.sql.KeysetPage;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.schema.Schema;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Transient;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** All that a caller asks for is done, on the caller's own rows, and no more than that is shown. */
class NothingDroppedTests extends BlogTest {

    @Table("users")
    record Writer(
            @Id Long id,
            Long managerId,

            @HasMany(foreignKey = "authorId", scope = "inFull")
            Many<Article> articles,

            @HasMany(foreignKey = "managerId", scope = "withReports")
            Many<Writer> reports) {

        static EntityQuery<Writer> withReports(EntityQuery<Writer> writers) {
            return writers.with("reports");
        }
    }

    @Table("posts")
    record Article(
            @Id Long id,
            Long authorId,
            @Transient String byline,
            @BelongsTo One<User> author) {

        static EntityQuery<Article> inFull(EntityQuery<Article> articles) {
            return articles.with("author").addSubselect("byline", "author.name");
        }
    }

    @DatabaseTest
    void aSumOfNoRowsIsZeroInSqlToo() {
        EntityQuery<User> summed = orm.query(User.class).withSum("posts", "views");
        assertThat(labels(summed.where("postsSumViews", "<", 6).orderBy("id"))).isEqualTo("Bob Eve");
        assertThat(labels(summed.orderByDesc("postsSumViews"))).isEqualTo("Ann Cy Bob Eve");
        assertThat(posts.withSum("comments as total", "userId").findOrFail(2).total)
                .isZero();
    }

    @DatabaseTest
    void aPrimitiveThatWasNotReadCanBeSetToItsZero(ScratchDatabase database) {
        Post post = posts.select("title").findOrFail(1);
        database.execute("update posts set views = 11 where id = 1");
        post.published = false;
        orm.save(post);
        assertThat(posts.findOrFail(1))
                .extracting(row -> row.published, row -> row.views)
                .containsExactly(false, 11);

        post.published = true;
        orm.save(post);
        assertThat(posts.findOrFail(1).published).isTrue();
    }

    @DatabaseTest
    void aRelationsScopeMayLoadAndCompute() {
        Writer ann = orm.query(Writer.class).with("articles").findOrFail(1);
        assertThat(ann.articles())
                .hasSize(3)
                .allMatch(article ->
                        article.author().isLoaded() && article.byline().equals("Ann"));
        assertThat(ann.articles().query().get())
                .hasSize(3)
                .allMatch(article ->
                        article.author().isLoaded() && article.byline().equals("Ann"));
    }

    @DatabaseTest(Engine.H2)
    void aScopeThatLoadsItsOwnRelationEndsOnARing(ScratchDatabase database) {
        database.execute("update users set manager_id = 3 where id = 1");
        Writer ann = orm.query(Writer.class).with("reports").findOrFail(1);
        assertThat(ann.reports().list().get(0).reports().isLoaded()).isTrue();
    }

    @DatabaseTest
    void aCursorDoesNotShowAHiddenOrUnreadProperty() {
        EntityQuery<User> all = orm.query(User.class);
        for (EntityQuery<User> sorted : List.of(
                all.orderBy("password"), all.select("countryId").orderBy("name"), all.orderBy("country.name"))) {
            KeysetPage<User> first = sorted.paginateAfter(null, 1);
            assertThat(first.next()).startsWith("2.");
            assertThat(sorted.paginateAfter(first.next(), 9).items())
                    .hasSize(3)
                    .doesNotContainAnyElementsOf(first.items());
        }
        assertThat(all.orderBy("name").paginateAfter(null, 1).next()).startsWith("1.");
    }

    @DatabaseTest
    void aPathIsComparedInItsOwnType() {
        assertThat(posts.where("author.name", false).count()).isZero();
        assertThat(posts.where("author.name", 0).count()).isZero();
    }

    @DatabaseTest
    void rememberedRowsAreThoseOfTheirOwnDatabase(ScratchDatabase database) {
        try (ScratchDatabase other = database.engine().createDatabase()) {
            Blog.filled(other).db.table("countries").update(Map.of("name", "Other"));
            AtomicReference<DataSource> tenant = new AtomicReference<>(database.dataSource());
            AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
                @Override
                protected Object determineCurrentLookupKey() {
                    return tenant.get();
                }
            };
            routing.setTargetDataSources(
                    Map.of(database.dataSource(), database.dataSource(), other.dataSource(), other.dataSource()));
            routing.afterPropertiesSet();
            CacheManager caches = new ConcurrentMapCacheManager();
            EntityQuery<Country> routed = remembered(Db.of(routing), caches);

            assertThat(labels(remembered(blog.db, caches))).isEqualTo("Norway");
            assertThat(labels(remembered(Db.of(other.dataSource()), caches))).isEqualTo("Other");
            assertThat(labels(routed)).isEqualTo("Norway");
            tenant.set(other.dataSource());
            assertThat(labels(routed)).isEqualTo("Other");
        }
    }

    @DatabaseTest
    void rowsReadUnderASavepointThatIsUndoneAreNotRemembered() {
        EntityQuery<Country> first = remembered(blog.db, new ConcurrentMapCacheManager());
        blog.db.transaction(() -> assertThatThrownBy(() -> blog.db.transaction(() -> {
                    blog.db.table("countries").update(Map.of("name", "Undone"));
                    assertThat(labels(first)).isEqualTo("Undone");
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo"));
        assertThat(labels(first)).isEqualTo("Norway");
    }

    @DatabaseTest
    void aDryRunWritesNoEntity() {
        Migration rename = new Migration() {
            @Override
            public String name() {
                return "rename";
            }

            @Override
            public void up(Schema schema, Db db) {
                Orm dry = Orm.builder(db).entities(Blog.ENTITIES).build();
                List<Country> countries = dry.query(Country.class).get();
                countries.forEach(country -> country.name = "Renamed");
                dry.saveAll(countries);
                dry.create(Country.class, Map.of("name", "New"));
                db.select("delete from countries returning id");
            }
        };
        assertThat(Migrator.of(blog.db, List.of(rename)).dryRun())
                .contains("'Renamed'", "'New'", "delete from countries");
        assertThat(labels(orm.query(Country.class).orderBy("id"))).isEqualTo("Norway Chile Fiji");
    }

    private static EntityQuery<Country> remembered(Db db, CacheManager caches) {
        return Orm.builder(db)
                .entities(Blog.ENTITIES)
                .cacheManager(() -> Optional.of(caches))
                .build()
                .query(Country.class)
                .where("id", 1)
                .remember(Duration.ofHours(1));
    }
}
