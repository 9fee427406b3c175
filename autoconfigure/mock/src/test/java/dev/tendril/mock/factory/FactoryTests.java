package dev.tendril.mock.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.mock.Mocks;
import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.BelongsToMany;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Json;
import dev.tendril.orm.Many;
import dev.tendril.orm.MorphMany;
import dev.tendril.orm.MorphTo;
import dev.tendril.orm.One;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.QueryLog;
import dev.tendril.sql.schema.Schema;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.Id;

class FactoryTests {

    enum Plan {
        FREE,
        PAID
    }

    record Author(
            @Id Long id,
            String name,
            @Email String contact,
            Plan plan,
            @Past LocalDate birthday,
            int age,
            @CreatedDate Instant createdAt,
            @HasMany Many<Story> stories) {}

    static class Story {
        @Id
        Long id;

        Long authorId;
        Long sequelId;
        String title;
        String status = "draft";

        @BelongsTo
        One<Author> author;

        @BelongsTo
        One<Story> sequel;

        @BelongsToMany
        Many<Tag> tags;

        @MorphMany("subject")
        Many<Remark> remarks;
    }

    record Tag(@Id String code, String name) {}

    record Remark(
            @Id UUID id,
            String body,
            String subjectType,
            Long subjectId,
            @MorphTo One<Object> subject) {}

    record Product(
            @Id Integer id,
            @Size(min = 40, max = 45) String name,
            @Pattern(regexp = "[A-Z]{2}-\\d{3}") String sku,
            @DecimalMin(value = "0", inclusive = false) BigDecimal price,
            @Min(5000) @Max(5002) int stock,
            @Negative long debt,
            @AssertTrue boolean checked,
            @Future Instant dueAt,
            String imageUrl,
            String description,
            Double weight,
            @Json List<String> labels) {}

    static class Authors implements FactoryDefinition<Author> {

        @Override
        public Factory<Author> define(Factory<Author> authors) {
            return authors.with("plan", Plan.FREE).defineState("paying", paying -> paying.with("plan", "PAID"));
        }
    }

    private static final Mocks MOCK = Mocks.create();

    private Db db;
    private Orm orm;
    private Factories factories;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Db.of(database.dataSource());
        Schema schema = Schema.of(db);
        schema.create("author", t -> {
            t.id();
            t.string("name");
            t.string("contact", 40).unique();
            t.string("plan");
            t.date("birthday");
            t.integer("age");
            t.timestamp("created_at");
        });
        schema.create("story", t -> {
            t.id();
            t.foreignId("author_id").references("author");
            t.foreignId("sequel_id").nullable().references("story");
            t.string("title", 12);
            t.string("status");
        });
        schema.create("tag", t -> {
            t.string("code", 3).primary();
            t.string("name", 8).unique();
        });
        schema.create("story_tag", t -> {
            t.foreignId("story_id").references("story");
            t.string("tag_id", 3).references("tag", "code");
            t.primary("story_id", "tag_id");
        });
        schema.create("remark", t -> {
            t.uuid("id").primary();
            t.text("body");
            t.morphs("subject");
        });
        orm = Orm.builder(db).entities(List.of(Story.class)).build();
        factories = new Factories(orm, MOCK, List.of(new Authors()), Clock.systemUTC());
    }

    @DatabaseTest
    void valuesMeetConstraintsAndFitColumns() {
        Schema.of(db).create("product", t -> {
            t.smallInteger("id").primary();
            List.of("name", "sku", "image_url").forEach(t::string);
            t.string("description", 20);
            t.decimal("price", 3, 1);
            t.integer("stock");
            t.smallInteger("debt");
            t.bool("checked");
            t.timestamp("due_at");
            t.doublePrecision("weight");
            t.json("labels");
        });
        List<Product> products = factories.of(Product.class).create(1500);
        Validator validator = Validation.buildDefaultValidatorFactory().getValidator();
        assertThat(products.stream().flatMap(product -> validator.validate(product).stream()))
                .isEmpty();
        assertThat(orm.query(Product.class).get()).hasSize(1500).isSubsetOf(products);
        assertThat(products).extracting(Product::stock).containsOnly(5000, 5001, 5002);
        assertThat(products.get(0).imageUrl()).matches("https://.*\\.(jpg|png|gif)");
    }

    @DatabaseTest
    void makeInfersFromNamesAndStoresNothing() {
        Author author = factories.of(Author.class).seed(3).make();
        assertThat(author)
                .isEqualTo(factories.of(Author.class).seed(3).make())
                .extracting(Author::id, Author::createdAt)
                .containsOnlyNulls();
        assertThat(author.contact()).startsWith(author.name().substring(0, 3).toLowerCase(Locale.ROOT));
        assertThat(author.age()).isBetween(18, 75);
        assertThat(factories.of(Story.class).make())
                .extracting("authorId", "status")
                .containsExactly(null, "draft");
        assertThat(orm.query(Author.class).count()).isZero();
    }

    @DatabaseTest
    void overridesStatesAndSequences() {
        Factory<Author> authors = factories.of(Author.class);
        assertThat(authors.state("paying")
                        .sequence("age", List.of(20, 30))
                        .supplying("name", (index, values) -> "A" + index)
                        .mocking("birthday", "date:2000-01-01:2000-01-01")
                        .create(3))
                .extracting(each ->
                        each.name() + each.age() + each.plan() + each.birthday().getYear())
                .containsExactly("A120PAID2000", "A230PAID2000", "A320PAID2000");
        assertThat(authors.create().plan()).isEqualTo(Plan.FREE);
        assertThatThrownBy(() -> authors.state("payin")).hasMessageContaining("Did you mean 'paying'?");
        assertThatThrownBy(() -> authors.with("nme", "x")).hasMessageContaining("Did you mean 'name'?");
    }

    @DatabaseTest
    void uniqueColumnsStayUniqueAcrossCalls() {
        for (int i = 0; i < 3; i++) {
            factories.of(Tag.class).seed(1).create(400);
            factories.of(Author.class).seed(1).create(20);
        }
        assertThat(orm.query(Tag.class).count() + orm.query(Author.class).count())
                .isEqualTo(1260);
    }

    @DatabaseTest
    void relatedRowsAreInsertedInBatches() {
        List<Tag> tags = factories.of(Tag.class).create(5);
        try (QueryLog log = db.startLog()) {
            factories
                    .of(Author.class)
                    .has(
                            "stories",
                            20,
                            stories -> stories.attach("tags", tags, 2, 2).has("remarks", 1))
                    .create(50);
            assertThat(log.queries())
                    .filteredOn(query -> query.sql().contains("insert into"))
                    .hasSize(5);
        }
        assertThat(orm.query(Author.class).has("stories", "=", 20).count()).isEqualTo(50);
        assertThat(orm.query(Story.class)
                        .has("tags", "=", 2)
                        .has("remarks", "=", 1)
                        .count())
                .isEqualTo(1000);
        assertThat(factories.of(Story.class).has("tags", 3).create().tags.list())
                .hasSize(3)
                .doesNotContainAnyElementsOf(tags);
    }

    @DatabaseTest
    void requiredParentsAreMadeUnlessGiven() {
        Story story = (Story) factories.of(Remark.class).create().subject().get();
        assertThat(story.sequel.isPresent()).isFalse();
        assertThat(factories
                        .of(Story.class)
                        .belongingTo("author", story.author.get())
                        .create(3))
                .allMatch(each -> each.authorId.equals(story.authorId));
        assertThatThrownBy(() -> factories.of(Story.class).with("status", null).create(2))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThat(orm.query(Author.class).count()).isEqualTo(1);
    }
}
