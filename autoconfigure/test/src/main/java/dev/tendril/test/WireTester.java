package dev.tendril.test;

import dev.tendril.test.internal.Client;
import dev.tendril.test.internal.WireApp;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** Runs live components through the app's filters and the real pipeline, with no browser. */
public final class WireTester {

    private final Supplier<WireApp> app;

    /** For Tendril's auto-configuration. Inject the bean instead. */
    public WireTester(WebApplicationContext context) {
        this.app = SingletonSupplier.of(() -> new WireApp(context));
    }

    public MountedComponent mount(String name) {
        return component(name).mount();
    }

    public MountedComponent mount(String name, Map<String, ?> params) {
        return component(name).mount(params);
    }

    /** Prepares a mount that needs a user, a query string or a computed value first. */
    public Setup component(String name) {
        return new Setup(new Client(app.get(), name));
    }

    /** A component that is about to be mounted, once. */
    public static final class Setup {

        private final Client client;

        private Setup(Client client) {
            this.client = client;
        }

        /** Takes a user from {@link ActingAs}, or one of Spring Security's such as {@code user("ada")}. */
        public Setup actingAs(RequestPostProcessor user) {
            client.actAs(user);
            return this;
        }

        /** Adds to the query string of the component's page. */
        public Setup query(String parameter, String... values) {
            client.addQuery(parameter, List.of(values));
            return this;
        }

        /** Gives a value in place of a {@code @Computed} method, which then does not run. */
        public Setup computed(String name, @Nullable Object value) {
            client.pin(name, value);
            return this;
        }

        public MountedComponent mount() {
            return mount(Map.of());
        }

        public MountedComponent mount(Map<String, ?> params) {
            client.mount(params);
            return new MountedComponent(client);
        }
    }
}
