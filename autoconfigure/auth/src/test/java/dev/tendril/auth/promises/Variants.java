package dev.tendril.auth.promises;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import dev.tendril.auth.spi.TenantSource;
import dev.tendril.sql.Db;
import dev.tendril.web.error.ForbiddenException;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.user.OAuth2User;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.session.web.http.HeaderHttpSessionIdResolver;
import org.springframework.session.web.http.HttpSessionIdResolver;

/** The beans that make one configuration differ from another. */
final class Variants {

    private Variants() {}

    private static HttpSecurity everything(HttpSecurity http) {
        return http.authorizeHttpRequests(rules -> rules.requestMatchers(
                                "/",
                                "/index.html",
                                "/error",
                                "/login/**",
                                "/open/**",
                                "/hook/**",
                                "/api/**",
                                "/session/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(
                        handling -> handling.authenticationEntryPoint(new LoginUrlAuthenticationEntryPoint("/login")));
    }

    /** Trades the provider's user for a member, and refuses strangers in each of the ways that apps do. */
    private static HttpSecurity social(HttpSecurity http, AuthManager auth) {
        return http.oauth2Login(login -> login.loginPage("/login")
                .successHandler((request, response, authentication) -> {
                    String email = ((OAuth2User) authentication.getPrincipal()).getName();
                    Optional<AuthUser> member = auth.guard("web").accounts().findBy("email", email);
                    if (member.isEmpty() && email.startsWith("redirected")) {
                        response.sendRedirect("/login?stranger");
                    } else if (member.isEmpty() && email.startsWith("told")) {
                        response.getWriter().write("Members only.");
                    } else if (member.isEmpty() && email.startsWith("forbidden")) {
                        throw new ForbiddenException("Members only.");
                    } else {
                        auth.guard("web")
                                .login(member.map(AuthUser::id).orElse(-1L), request.getHeader("X-Remember") != null);
                        response.sendRedirect("/members/who");
                    }
                }));
    }

    private static Optional<Map<String, Object>> row(Db db, String email) {
        return db.table("members")
                .where("email", email.toLowerCase(Locale.ROOT))
                .first();
    }

    static class WideChain {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return everything(http).build();
        }
    }

    static class NarrowChain {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return everything(http.securityMatcher("/members/board/**", "/who")).build();
        }
    }

    static class WideSocialChain {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, AuthManager auth) {
            return social(everything(http), auth).build();
        }
    }

    static class NarrowSocialChain {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, AuthManager auth) {
            return social(everything(http.securityMatcher("/oauth2/**", "/login/oauth2/**", "/who")), auth)
                    .build();
        }
    }

    static class StatelessChain {

        @Bean
        @Order(1)
        SecurityFilterChain stateless(HttpSecurity http) {
            return http.securityMatcher("/robots/**")
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                    .authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
                    .build();
        }
    }

    static class Registration {

        @Bean
        ClientRegistrationRepository registrations(Environment settings) {
            String provider = settings.getRequiredProperty("test.provider");
            return new InMemoryClientRegistrationRepository(ClientRegistration.withRegistrationId("idp")
                    .clientId("club")
                    .clientSecret("secret")
                    .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
                    .redirectUri("{baseUrl}/login/oauth2/code/idp")
                    .authorizationUri(provider + "/authorize")
                    .tokenUri(provider + "/token")
                    .userInfoUri(provider + "/user")
                    .userNameAttributeName("email")
                    .build());
        }
    }

    static class HeaderSessions {

        @Bean
        HttpSessionIdResolver sessionIds() {
            return HeaderHttpSessionIdResolver.xAuthToken();
        }
    }

    /** A database for each of the tenants {@code a} and {@code b}. */
    static class Tenants {

        static final ThreadLocal<String> CURRENT = ThreadLocal.withInitial(() -> "a");

        @Bean
        DataSource dataSource(Environment settings) {
            AbstractRoutingDataSource router = new AbstractRoutingDataSource() {
                @Override
                protected Object determineCurrentLookupKey() {
                    return CURRENT.get();
                }
            };
            router.setTargetDataSources(Stream.of("a", "b")
                    .collect(Collectors.toMap(
                            tenant -> tenant,
                            tenant -> new DriverManagerDataSource(
                                    settings.getRequiredProperty("test." + tenant + ".url"),
                                    settings.getProperty("spring.datasource.username"),
                                    settings.getProperty("spring.datasource.password")))));
            router.afterPropertiesSet();
            return new LazyConnectionDataSourceProxy(router);
        }

        @Bean
        FilterRegistrationBean<Filter> tenant() {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
                CURRENT.set(Objects.requireNonNullElse(((HttpServletRequest) request).getHeader("X-Tenant"), "a"));
                chain.doFilter(request, response);
            });
            registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return registration;
        }
    }

    static class NamedTenants {

        @Bean
        TenantSource tenants() {
            return Tenants.CURRENT::get;
        }
    }

    /** Finds users in any letter case, and echoes what was typed. */
    record EchoingService(Db db) implements UserDetailsService, UserDetailsPasswordService {

        @Override
        public UserDetails loadUserByUsername(String name) {
            return row(db, name)
                    .map(row -> User.withUsername(name)
                            .password((String) row.get("password"))
                            .roles((String) row.get("roles"))
                            .build())
                    .orElseThrow(() -> new UsernameNotFoundException("unknown"));
        }

        @Override
        public UserDetails updatePassword(UserDetails user, String hash) {
            db.table("members").where("email", user.getUsername()).update(Map.of("password", hash));
            return user;
        }
    }

    static class Service {

        @Bean
        EchoingService people(Db db) {
            return new EchoingService(db);
        }
    }

    static class Provider {

        @Bean
        UserProvider people(Db db) {
            return new UserProvider() {
                @Override
                public Optional<Account> findByLogin(List<String> fields, String login) {
                    return findById(login);
                }

                @Override
                public Optional<Account> findById(String id) {
                    return row(db, id)
                            .map(row -> Account.of(
                                    AuthUser.of(row.get("email"), Map.of("email", row.get("email")))
                                            .withRoles(List.of((String) row.get("roles"))),
                                    (String) row.get("password")));
                }

                @Override
                public void setPassword(Account account, String hash) {
                    db.table("members").where("email", account.user().id()).update(Map.of("password", hash));
                }
            };
        }
    }

    /** Stands for LDAP: it knows passwords that the table of members does not. */
    static class Directory {

        final AtomicBoolean down = new AtomicBoolean();

        @Bean
        AuthenticationProvider ldap() {
            return new DaoAuthenticationProvider(name -> {
                if (down.get()) {
                    throw new IllegalStateException("The directory does not answer");
                }
                return User.withUsername(name).password(RunningApp.HASH).build();
            });
        }
    }
}
