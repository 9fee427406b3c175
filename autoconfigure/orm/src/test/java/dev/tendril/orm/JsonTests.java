package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.Role;
import dev.tendril.orm.Blog.User;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class JsonTests extends BlogTest {

    private final JsonMapper mapper =
            JsonMapper.builder().addModule(new OrmJacksonModule(() -> orm)).build();

    @DatabaseTest
    void writesWhatIsLoadedAndNeverQueries() {
        User bob = users.select("name")
                .with("posts:title:perPage=1", "roles:name")
                .withCount("reports")
                .findOrFail(2);
        assertThat(blog.inQueries(0, () -> mapper.writeValueAsString(bob))).isEqualTo("""
                {"id":2,"name":"Bob","countryId":1,"managerId":1,"reportsCount":1,"posts":[{"title":"Pinned"}],"postsCount":1,\
                "roles":[{"id":2,"name":"editor","pivot":{"note":"hired"}}]}""");
        JsonNode eve = mapper.rebuild()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build()
                .valueToTree(users.with("country", "manager")
                        .withSum("popularPosts", "views")
                        .findOrFail(5));
        assertThat(eve.propertyNames())
                .contains("popular_posts_sum_views", "manager")
                .doesNotContain("password", "posts");
        assertThat(eve.at("/country/name").asString()).isEqualTo("Nowhere");
    }

    @DatabaseTest(Engine.H2)
    void aMapperWithoutTheModuleStillNeverQueriesOrTellsSecrets() {
        User ann = users.with("roles").firstOrFail();
        assertThat(blog.inQueries(0, () -> new JsonMapper().writeValueAsString(ann)))
                .contains("\"posts\":null", "admin")
                .doesNotContain("secret");
    }

    @DatabaseTest(Engine.H2)
    void survivesACycle() {
        Post post = posts.with("author").firstOrFail();
        ((Holder<?>) post.author.get().posts()).fill(Holder.Loaded.of(List.of(post)), null);
        assertThat(mapper.valueToTree(post).at("/author/posts/0").toString()).isEqualTo("{\"title\":\"A1\"}");
    }

    @DatabaseTest(Engine.H2)
    void readingJsonPassesOverRelations() {
        assertThat(mapper.readValue("{\"name\":\"a\",\"permissions\":[{\"id\":1}]}", Role.class))
                .isEqualTo(new Role(null, "a", null, Many.empty()));
    }

    @DatabaseTest(Engine.H2)
    void aRequestChoosesOnlyFromTheAllowList() {
        Includes allowed = Includes.allow("comments.user").allowExcluding("title", "comments.body");
        JsonNode post = mapper.valueToTree(
                allowed.apply(posts, " comments , ", "title,comments.body").firstOrFail());
        assertThat(post.propertyNames()).containsExactly("comments");
        assertThat(post.at("/comments/0").propertyNames()).contains("id").doesNotContain("body", "user");
        assertThat(allowed.apply(posts, null, null).firstOrFail().comments.isLoaded())
                .isFalse();
        for (String forbidden : List.of("author", "comments.user.roles", "comments:perPage=9999")) {
            assertThatThrownBy(() -> allowed.apply(posts, forbidden, null)).isInstanceOf(InvalidInputException.class);
        }
        assertThatThrownBy(() -> allowed.apply(posts, null, "views")).isInstanceOf(InvalidInputException.class);
    }
}
