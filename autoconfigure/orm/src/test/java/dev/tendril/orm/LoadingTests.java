package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.orm.Blog.Permission;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;

class LoadingTests extends BlogTest {

    @DatabaseTest
    void nestedLoadsTakeOneQueryForEachRelation() {
        Function<List<User>, String> commenters = all -> all.stream()
                .flatMap(user -> user.posts().stream())
                .flatMap(post -> post.comments.stream())
                .map(comment -> comment.user().get().name())
                .collect(Collectors.joining(" "));
        List<User> eager = blog.inQueries(5, users.with("posts.comments.user", "posts", "roles")::get);
        assertThat(blog.inQueries(0, () -> commenters.apply(eager))).isEqualTo("Bob Cy Bob Ann");
        assertThat(blog.inQueries(4, () -> commenters.apply(users.get()))).isEqualTo("Bob Cy Bob Ann");
        assertThat(blog.inQueries(1, users.when(false, query -> query.with("posts"))::get)
                        .get(0)
                        .posts()
                        .isLoaded())
                .isFalse();
    }

    @DatabaseTest
    void constraintsApplyAtEachLevelAndStayWithTheirOwner() {
        List<User> all = blog.inQueries(
                3,
                users.where("id", "<", 3)
                        .with(
                                User::posts,
                                query -> query.where("views", 10)
                                        .orWhere("published", true)
                                        .orderByDesc("views")
                                        .with(Post::getComments, comments -> comments.where("userId", 3)))::get);
        assertThat(each(all, User::posts)).containsExactly("A3 A1", "Pinned");
        assertThat(each(all.get(0).posts().list(), Post::getComments)).containsExactly("", "c2");
        assertThat(labels(all.get(0).posts().query().where("views", 10).orWhere("views", 40)))
                .isEqualTo("A1");
        assertThat(each(users.with(User::reports, EntityQuery::withTrashed).get(), User::reports)
                        .get(0))
                .isEqualTo("Bob Gone");
        assertThat(each(
                        users.with(User::latestPost, query -> query.where("title", "like", "%1"))
                                .get(),
                        User::latestPost))
                .containsExactly("", "", "C1", "");
    }

    @DatabaseTest
    void aLimitAppliesToEachOwner() {
        List<User> all = blog.inQueries(
                3,
                users.with(User::posts, query -> query.orderByDesc("views").limit(2))
                        .with(User::permissions, query -> query.limit(1))::get);
        assertThat(each(all, User::posts)).containsExactly("A2 A3", "Pinned", "C1", "");
        assertThat(each(all, User::permissions)).containsExactly("read", "read", "", "");
        assertThat(blog.inQueries(
                        0,
                        () -> all.stream()
                                .map(user -> user.posts().count() + "/"
                                        + user.permissions().count())
                                .toList()))
                .containsExactly("3/2", "1/1", "1/0", "0/0");
    }

    @DatabaseTest
    void aPageHasEachOwnersTotalEvenPastTheEnd() {
        List<User> all = blog.inQueries(3, users.with("posts:paginated:page=2:perPage=2.comments")::get);
        assertThat(each(all, User::posts)).containsExactly("A3", "", "", "");
        assertThat(all)
                .extracting(user -> user.posts().page().getTotalElements())
                .containsExactly(3L, 1L, 1L, 0L);
        assertThat(all.get(0).posts().page().getNumber()).isEqualTo(1);
        assertThat(all.get(0).posts().list().get(0).comments.isLoaded()).isTrue();
    }

    @DatabaseTest
    void savingWhatWasPartlyReadBlanksNothing() {
        User ann = posts.with("author:id,name").firstOrFail().author.get();
        assertThat(ann.password()).isNull();
        User copy = new User(
                ann.id(),
                "Anna",
                ann.password(),
                ann.countryId(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
        orm.save(orm.fill(orm.save(copy), Map.of("name", "Annie")));
        assertThat(orm.fresh(ann)).extracting(User::name, User::password).containsExactly("Annie", "secret");

        Post post = posts.select("views").firstOrFail();
        post.views = 11;
        orm.save(post);
        assertThat(orm.fresh(post)).extracting("title", "views", "published").containsExactly("A1", 11, true);

        Permission read = orm.query(Permission.class).select("name").findOrFail(1);
        orm.save(new Permission(read.id(), "look", read.weight()));
        assertThat(orm.fresh(read)).isEqualTo(new Permission(1L, "look", 1));
        orm.save(new Permission(orm.fresh(read).id(), "look", null));
        assertThat(orm.fresh(read).weight()).isNull();
    }

    @DatabaseTest
    void loadsForEntitiesAlreadyRead() {
        List<User> all =
                users.with(User::posts, query -> query.where("views", 10)).get();
        blog.inQueries(2, () -> orm.loadMissing(all, "posts.comments", "roles"));
        assertThat(blog.inQueries(0, () -> each(all.get(0).posts().list(), Post::getComments)))
                .containsExactly("c1 c2");
        blog.inQueries(0, () -> orm.loadMissing(all, "posts.comments"));
        blog.inQueries(1, () -> orm.load(all, query -> query.with(User::posts, own -> own.limit(2))));
        assertThat(each(all, User::posts).get(0)).isEqualTo("A1 A2");
    }

    @DatabaseTest
    void chunksStreamsAndPagesLoadRelations() {
        List<String> seen = new ArrayList<>();
        blog.inQueries(4, () -> {
            users.with("posts").chunk(3, some -> seen.addAll(each(some, User::posts)));
            return seen;
        });
        assertThat(seen).containsExactly("A1 A2 A3", "Pinned", "C1", "");
        Supplier<List<String>> streamed =
                () -> each(users.with("posts").stream().toList(), User::posts);
        assertThat(blog.inQueries(2, streamed)).isEqualTo(seen).isEqualTo(blog.db.transaction(streamed));
        Page<User> page = blog.inQueries(
                3,
                () -> users.with("posts")
                        .paginate(PageRequest.of(0, 2, Sort.by("name").descending())));
        assertThat(Blog.labels(page) + " of " + page.getTotalElements()).isEqualTo("Eve Cy of 4");
        EntityQuery<User> busiest = orm.query(User.class).withCount("posts").orderBy("postsCount|desc,id");
        assertThat(Blog.labels(
                        busiest.paginateAfter(busiest.paginateAfter(null, 2).next(), 2)
                                .items()))
                .isEqualTo("Cy Eve");
    }

    @DatabaseTest
    void lazyReadsCanWarnOrFail() {
        List<String> heard = new ArrayList<>();
        Orm strict = blog.builder()
                .lazyLoading(LazyLoading.STRICT)
                .lazyLoadingListeners(() -> List.of((entity, relation) -> heard.add(relation)))
                .build();
        User ann = strict.query(User.class).with("posts").findOrFail(1);
        assertThatThrownBy(ann.posts().list().get(0).comments::list)
                .isInstanceOf(LazyLoadingException.class)
                .hasMessageContaining("with(\"comments\"");
        assertThatThrownBy(ann.roles()::count).hasMessageContaining("withCount(\"roles\"");
        assertThat(strict.query(User.class)
                        .lazyLoading(LazyLoading.BATCH)
                        .findOrFail(1)
                        .roles()
                        .list())
                .hasSize(2);
        each(
                users.lazyLoading(LazyLoading.WARN, (entity, relation) -> heard.add("own " + relation))
                        .get(),
                User::posts);
        assertThat(heard).containsExactly("comments", "roles", "own posts");
    }

    @DatabaseTest
    void holdersNeverLoadForEqualsOrText() {
        User first = orm.findOrFail(User.class, 1);
        User second = users.with("reports.manager").firstOrFail();
        blog.inQueries(
                0,
                () -> assertThat(first)
                        .isEqualTo(second)
                        .hasSameHashCodeAs(second)
                        .asString()
                        .contains("posts=Many[not loaded]"));
    }

    @DatabaseTest
    void threadsShareOneLazyLoad() {
        AtomicInteger queries = new AtomicInteger();
        List<User> all = Orm.builder(blog.db.withListeners(query -> queries.incrementAndGet()))
                .build()
                .query(User.class)
                .orderBy("id")
                .get();
        List<CompletableFuture<Integer>> sizes = all.stream()
                .map(user -> CompletableFuture.supplyAsync(
                        () -> user.posts().list().size(), task -> new Thread(task).start()))
                .toList();
        assertThat(sizes.stream().map(CompletableFuture::join)).containsExactly(3, 1, 1, 0);
        assertThat(queries).hasValue(2);
    }

    @DatabaseTest
    void rememberedRowsComeFromTheCacheAsNewEntities() {
        MovingClock clock = new MovingClock();
        CacheManager caches = new ConcurrentMapCacheManager();
        EntityQuery<Post> query = blog.builder()
                .clock(clock)
                .cacheManager(() -> Optional.of(caches))
                .build()
                .query(Post.class)
                .with("author")
                .remember(Duration.ofMinutes(1));
        blog.inQueries(2, () -> query.findOrFail(1)).title = "changed in memory";
        assertThat(blog.inQueries(0, () -> query.findOrFail(1)))
                .extracting(post -> post.title, post -> post.author.get().name())
                .containsExactly("A1", "Ann");
        assertThat(blog.inQueries(2, () -> query.findOrFail(4)).title).isEqualTo("Pinned");
        clock.advance(Duration.ofMinutes(2));
        assertThatThrownBy(() -> blog.db.transaction(() -> {
                    posts.update(Map.of("title", "never committed"));
                    throw new IllegalStateException(query.findOrFail(1).title);
                }))
                .hasMessage("never committed");
        assertThat(blog.inQueries(2, () -> query.findOrFail(1)).title).isEqualTo("A1");
        assertThatThrownBy(posts.remember(Duration.ofMinutes(1))::get).hasMessageContaining("CacheManager");
    }
}
