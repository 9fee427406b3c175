package dev.tendril.auth.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Guard;
import dev.tendril.sql.Db;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.util.function.SingletonSupplier;

/** An app on a loopback port. */
public final class RunningApp implements AutoCloseable {

    public static final String HASH = "{bcrypt}" + new BCryptPasswordEncoder(4).encode(Person.PASSWORD);
    public static final Person ADMIN = new Person(1, "admin@example.com");

    private static final SingletonSupplier<RunningApp> SHARED =
            SingletonSupplier.of(() -> shop(new TestClock(), List.of()));

    private final ConfigurableApplicationContext context;
    private final TestClock clock;

    private RunningApp(TestClock clock, List<Class<?>> sources, List<String> properties) {
        this.clock = clock;
        this.context = new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                .initializers(started -> started.getBeanFactory().registerSingleton("clock", clock))
                .run(properties.stream().map(property -> "--" + property).toArray(String[]::new));
    }

    /** The shop that most tests share. Each makes its own users, and comes from its own address. */
    public static RunningApp shared() {
        return SHARED.obtain();
    }

    /** The shop of {@code application-shop.yml}, with more beans and settings. */
    public static RunningApp shop(TestClock clock, List<Class<?>> more, String... properties) {
        List<Class<?>> sources = new ArrayList<>(List.of(Shop.class));
        sources.addAll(more);
        return new RunningApp(
                clock,
                sources,
                Stream.concat(Stream.of("spring.profiles.active=shop"), Stream.of(properties))
                        .toList());
    }

    public static RunningApp of(Class<?> app, String... properties) {
        return new RunningApp(new TestClock(), List.of(app), List.of(properties));
    }

    public static RunningApp of(List<Class<?>> sources, List<String> properties) {
        return new RunningApp(new TestClock(), sources, properties);
    }

    /** With the context path and the servlet path, where a test has set {@code test.prefix} to them. */
    public String base() {
        return "http://127.0.0.1:" + property("local.server.port")
                + context.getEnvironment().getProperty("test.prefix", "");
    }

    public String property(String name) {
        return context.getEnvironment().getRequiredProperty(name);
    }

    public Client client() {
        return new Client(base());
    }

    public Client browser() {
        return client().with("Accept", "text/html,application/xhtml+xml,*/*;q=0.8");
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public Guard guard(String name) {
        return bean(AuthManager.class).guard(name);
    }

    public Db db() {
        return bean(Db.class);
    }

    public TestClock clock() {
        return clock;
    }

    public void advance(Duration time) {
        clock.advance(time);
    }

    public Person person(String... permissions) {
        String email = "u" + UUID.randomUUID().toString().substring(0, 13) + "@example.com";
        long id = db().table("users")
                .insertGetId(Map.of(
                        "email",
                        email,
                        "name",
                        "Ada <L>",
                        "password",
                        HASH,
                        "roles",
                        "author",
                        "notes",
                        "private notes",
                        "reset_token",
                        "reset-me"));
        Stream.of(permissions)
                .forEach(permission -> db().table("grants").insert(Map.of("user_id", id, "permission", permission)));
        return new Person(id, email);
    }

    public void change(Person person, String column, Object value) {
        db().table("users").where("id", person.id()).update(Map.of(column, value));
    }

    /** Signs in under the endpoints at this path. */
    public Reply login(String endpoints, Person person) {
        Reply reply = client().post(endpoints + "/login", person.credentials());
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply;
    }

    public Client holding(Reply login) {
        return client().bearer(login.at("/access_token"));
    }

    public Client api(Person person) {
        return holding(login("/api/auth", person));
    }

    public Reply refresh(String endpoints, Reply login) {
        return client().post(endpoints + "/refresh", Map.of("refresh_token", login.at("/refresh_token")));
    }

    public Client signedIn(Person person, boolean remember) {
        Client browser = browser();
        assertThat(browser.submit("/login", "/login", person.credentials("remember", remember ? "on" : ""))
                        .summary())
                .isEqualTo("303 /home");
        return browser;
    }

    /** A user's events so far, each as its type and reason. */
    public List<String> events(Person person) {
        return bean(Shop.class).events.stream()
                .filter(event -> event.provider().equals("users")
                        && String.valueOf(person.id()).equals(event.userId()))
                .map(event -> event.type() + " " + event.reason())
                .toList();
    }

    @Override
    public void close() {
        context.close();
    }
}
