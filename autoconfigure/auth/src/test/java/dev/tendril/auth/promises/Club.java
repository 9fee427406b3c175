package dev.tendril.auth.promises;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.internal.store.JdbcAuthStore;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.sql.Db;
import dev.tendril.sql.Query;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One configuration of the app, with its database and its members. */
final class Club implements AutoCloseable {

    private final Deque<Runnable> cleanUp = new ArrayDeque<>();
    private final List<Class<?>> sources = new ArrayList<>(List.of(ClubRoutes.class));
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final List<ScratchDatabase> databases = new ArrayList<>();
    private final AtomicLong numbers = new AtomicLong();
    private Engine engine = Engine.H2;
    private String driverOption = "";
    private String keyType = "bigint";
    private Supplier<Object> keys = numbers::incrementAndGet;
    private RunningApp app;

    static Club start(Consumer<Club> change) {
        Club club = new Club().set("spring.profiles.active=club", "tendril.auth.providers.members.table=members");
        try {
            change.accept(club);
            club.run();
            return club;
        } catch (RuntimeException ex) {
            club.close();
            throw ex;
        }
    }

    Club set(String... properties) {
        Stream.of(properties)
                .map(property -> property.split("=", 2))
                .forEach(parts -> settings.put(parts[0], parts[1]));
        return this;
    }

    Club add(Class<?> source) {
        sources.add(source);
        return this;
    }

    Club on(Engine server, String option) {
        engine = server;
        driverOption = option;
        return this;
    }

    Club keys(String type, Supplier<Object> values) {
        keyType = type;
        keys = values;
        return this;
    }

    /** Its connections also commit nothing by themselves. */
    Club poolOfOne() {
        return set(
                "spring.datasource.hikari.maximum-pool-size=1",
                "spring.datasource.hikari.auto-commit=false",
                "spring.datasource.hikari.connection-timeout=10000");
    }

    Club bean(Class<?> source) {
        settings.remove("tendril.auth.providers.members.table");
        return add(source).set("tendril.auth.providers.members.bean=people");
    }

    Club directory() {
        return add(Variants.Directory.class).set("tendril.auth.providers.members.authentication-provider=ldap");
    }

    Club social(Class<?> chain) {
        IdentityProvider provider = new IdentityProvider();
        cleanUp.push(provider::close);
        return add(chain).add(Variants.Registration.class).set("test.provider=" + provider.address());
    }

    Club redisSessions() {
        ScratchRedis redis = ScratchRedis.create();
        cleanUp.push(redis::close);
        return set(
                "spring.autoconfigure.exclude=",
                "spring.data.redis.host=" + redis.host(),
                "spring.data.redis.port=" + redis.port(),
                "spring.session.data.redis.namespace=" + redis.prefix() + "session",
                "tendril.auth.store.type=redis",
                "tendril.auth.store.key-prefix=" + redis.prefix(),
                "tendril.web.throttle.store=redis",
                "tendril.web.throttle.key-prefix=" + redis.prefix());
    }

    Club tenants() {
        return add(Variants.Tenants.class)
                .set(
                        "test.a.url=" + newDatabase().url(),
                        "test.b.url=" + newDatabase().url());
    }

    Club signing(String algorithm, int bits) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(bits);
            KeyPair pair = generator.generateKeyPair();
            return set(
                    "tendril.auth.guards.api.jwt.private-key=" + pem("PRIVATE", pair.getPrivate()),
                    "tendril.auth.guards.api.jwt.public-key=" + pem("PUBLIC", pair.getPublic()));
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException(ex);
        }
    }

    RunningApp app() {
        return app;
    }

    boolean has(String setting) {
        return settings.containsKey(setting);
    }

    /** A new member. With tenants, each of them gets a user with this key. */
    Member member(String role) {
        Object key = keys.get();
        String email = "m" + UUID.randomUUID().toString().substring(0, 8) + "@example.com";
        Object stored = keyType.startsWith("binary")
                ? HexFormat.of().parseHex(key.toString().replace("-", ""))
                : key;
        String hash = has("tendril.auth.providers.members.authentication-provider") ? "" : RunningApp.HASH;
        databases.forEach(database -> Db.of(database.dataSource())
                .table("members")
                .insert(Map.of("id", stored, "email", email, "password", hash, "roles", role)));
        return new Member(has("tendril.auth.providers.members.bean") ? email : key, email);
    }

    /** Read and written past the app's own pool. */
    Query table(String name) {
        return Db.of(databases.get(0).dataSource()).table(name);
    }

    Query rowOf(Member member) {
        return table("members").where("email", member.email());
    }

    /** Signs a new browser in, through the identity provider where there is one. */
    Client browser(Member member, boolean remember) {
        Client browser = app.browser();
        Reply reply = has("test.provider")
                ? IdentityProvider.signIn(app, remember ? browser.with("X-Remember", "1") : browser, member.email())
                : browser.submit("/login", "/login", member.credentials("remember", remember ? "on" : ""));
        assertThat(reply.summary()).endsWith("/members/who");
        return browser;
    }

    Reply login(Member member) {
        return app.client().post("/api/auth/login", member.credentials("remember", ""));
    }

    Client api(Member member) {
        return app.holding(login(member));
    }

    @Override
    public void close() {
        while (!cleanUp.isEmpty()) {
            cleanUp.pop().run();
        }
    }

    private void run() {
        ScratchDatabase first = databases.isEmpty() ? newDatabase() : databases.get(0);
        set(first.properties());
        if (!driverOption.isEmpty()) {
            set("spring.datasource.url=" + first.url() + (first.url().contains("?") ? "&" : "?") + driverOption);
        }
        for (ScratchDatabase database : databases) {
            database.execute("create table members (id " + keyType
                    + " primary key, email varchar(99), password varchar(255), roles varchar(99))");
        }
        databases.stream()
                .skip(1)
                .forEach(tenant -> JdbcAuthStore.migrate(Db.of(tenant.dataSource()), Clock.systemUTC()));
        app = RunningApp.of(
                sources, settings.entrySet().stream().map(Object::toString).toList());
        cleanUp.push(app::close);
    }

    private ScratchDatabase newDatabase() {
        ScratchDatabase database = engine.createDatabase();
        cleanUp.push(database::close);
        databases.add(database);
        return database;
    }

    private static String pem(String kind, Key key) {
        return "-----BEGIN " + kind + " KEY-----\n" + Base64.getEncoder().encodeToString(key.getEncoded())
                + "\n-----END " + kind + " KEY-----";
    }

    record Member(Object id, String email) {

        Map<String, String> credentials(String field, String value) {
            return new Person(0, email).credentials(field, value);
        }
    }
}
