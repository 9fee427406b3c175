package dev.tendril.benchmarks.orm;

import dev.tendril.benchmarks.Race;
import dev.tendril.benchmarks.Result;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.QueryLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

/** W1 to W6, lazy reads, and growth, on PostgreSQL. All contenders share a pool of one connection. */
public final class OrmRaces {

    @FunctionalInterface
    private interface Workload {

        Object run(Contender contender) throws Exception;
    }

    @EnableAutoConfiguration
    @Import(SpringDataContender.Repositories.class)
    static class App {}

    private final Map<String, Contender> contenders = new LinkedHashMap<>();

    private OrmRaces() {}

    public static List<Result> run() throws Exception {
        try (ScratchDatabase database = Engine.POSTGRESQL.createDatabase()) {
            fill(database);
            try (ConfigurableApplicationContext context = new SpringApplicationBuilder(App.class)
                            .web(WebApplicationType.NONE)
                            .bannerMode(Banner.Mode.OFF)
                            .properties(database.properties())
                            .properties(
                                    "logging.level.root=error",
                                    "tendril.auth.enabled=false",
                                    "spring.datasource.hikari.maximum-pool-size=1",
                                    "spring.datasource.hikari.data-source-properties.reWriteBatchedInserts=true")
                            .run();
                    HibernateContender hibernate = new HibernateContender(context.getBean(DataSource.class))) {
                return new OrmRaces().run(context, hibernate);
            }
        }
    }

    private List<Result> run(ApplicationContext context, HibernateContender hibernate) throws Exception {
        Db db = context.getBean(Db.class);
        TendrilContender tendril = new TendrilContender(context.getBean(Orm.class));
        contenders.put("jdbc", new JdbcContender(db.dataSource()));
        contenders.put("tendril", tendril);
        contenders.put("hibernate", hibernate);
        contenders.put("spring-data-jdbc", new SpringDataContender(context));
        contenders.put("jooq", new JooqContender(db.dataSource()));
        List<Plain.Post> drafts =
                tendril.all().stream().limit(5000).map(Plain.Post::of).toList();

        List<Race> races = new ArrayList<>();
        races.add(race("W1", post -> Plain.Post.of((Contender.PostData) post), each -> each.find(4321)));
        races.add(race(
                "W2",
                posts -> ((List<?>) posts)
                        .stream()
                                .map(post -> Plain.Post.of((Contender.PostData) post))
                                .collect(Collectors.toSet())
                                .hashCode(),
                Contender::all));
        races.add(race("W3", OrmRaces::digest, each -> each.graph(100)));
        races.add(race("W4", OrmRaces::digest, each -> each.graph(2000)));
        races.add(race("W5", OrmRaces::digest, each -> each.latest(500))
                .add("tendril-with-totals", () -> tendril.latestWithTotals(500)));
        races.add(race(
                        "W6",
                        keys -> List.of(
                                Set.copyOf((List<?>) keys).size(),
                                db.table("draft").sum("views")),
                        each -> each.insert(drafts))
                .beforeEachTurn(() -> new JdbcTemplate(db.dataSource()).execute("truncate draft")));

        Assert.state(
                queries(db, () -> tendril.walk(100, true)) == queries(db, () -> tendril.walk(100, false)),
                "Lazy reads take more queries.");
        races.add(new Race("lazy", Object::hashCode)
                .add("eager", () -> tendril.walk(100, true))
                .add("tendril", () -> tendril.walk(100, false)));
        races.add(new Race(
                        "eager-10x",
                        loaded -> ((Contender.Loaded) loaded)
                                .common().stream()
                                        .filter(graph -> graph.post().id() == 1)
                                        .toList())
                .add("200 posts", () -> tendril.graph(200))
                .add("tendril", () -> tendril.graph(2000)));
        // On few cores the JIT compiler takes long to get through five libraries, so all rows run once before any
        // counts.
        for (Race race : races) {
            race.rehearse();
        }
        List<Result> results = new ArrayList<>();
        for (Race race : races) {
            results.addAll(race.run());
        }
        return results;
    }

    private Race race(String id, Function<Object, Object> summary, Workload workload) {
        Race race = new Race(id, summary);
        contenders.forEach((name, contender) -> race.add(name, () -> workload.run(contender)));
        return race;
    }

    private static Object digest(Object loaded) {
        List<Plain.Graph> graphs = ((Contender.Loaded) loaded)
                .common().stream()
                        .map(Plain.Graph::sorted)
                        .sorted(Comparator.comparing(graph -> graph.post().id()))
                        .toList();
        return graphs.size() + " posts, "
                + graphs.stream().mapToInt(graph -> graph.replies().size()).sum() + " comments, hash "
                + graphs.hashCode();
    }

    private static long queries(Db db, Runnable work) {
        try (QueryLog log = db.startLog()) {
            work.run();
            return log.count();
        }
    }

    /** 1,000 users, 10,000 posts with three tags each, and 100,000 comments spread evenly over them. */
    private static void fill(ScratchDatabase database) {
        String columns =
                "author_id bigint not null, title text not null, body text not null, views int not null, published boolean not null, created_at timestamp not null";
        database.execute(
                // Until its commit is flushed, VACUUM cannot mark a page for index-only scans.
                "set synchronous_commit = on",
                "create table users (id bigint primary key, name text not null, email text not null)",
                "create table tag (id bigint primary key, name text not null)",
                "create table post (id bigint primary key, " + columns + ")",
                "create table draft (id bigint generated by default as identity primary key, " + columns + ")",
                "create sequence pooled_ids increment 1000",
                "create table post_tag (post_id bigint, tag_id bigint, primary key (post_id, tag_id))",
                "create table comment (id bigint primary key, post_id bigint not null, user_id bigint not null, body text not null, created_at timestamp not null)",
                "insert into users select n, 'User ' || n, 'user' || n || '@example.com' from generate_series(1, 1000) n",
                "insert into tag select n, 'tag' || n from generate_series(1, 50) n",
                "insert into post select n, 1 + abs(hashint4(n)) % 1000, 'The title of post ' || n, repeat(md5(n::text), 6), n % 997, n % 5 > 0,"
                        + " timestamp '2025-01-01' + make_interval(mins => n) from generate_series(1, 10000) n",
                "insert into post_tag select n, 1 + (n + step) % 50 from generate_series(1, 10000) n, unnest(array[0, 17, 34]) step",
                "insert into comment select n, 1 + (n - 1) % 10000, 1 + abs(hashint4(-n)) % 1000, repeat(md5(n::text), 2),"
                        + " timestamp '2025-02-01' + make_interval(secs => n) from generate_series(1, 100000) n",
                "create index on post_tag (tag_id)",
                "create index on comment (post_id, created_at desc, id desc)",
                "vacuum analyze",
                "reset synchronous_commit");
    }
}
