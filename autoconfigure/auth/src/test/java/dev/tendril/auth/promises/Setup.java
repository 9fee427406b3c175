package dev.tendril.auth.promises;

import dev.tendril.fixtures.Engine;
import java.util.UUID;
import java.util.function.Consumer;

/** The configurations under which the promises must hold. */
enum Setup {
    CONTEXT_AND_SERVLET_PATHS(club ->
            club.set("server.servlet.context-path=/club", "spring.mvc.servlet.path=/mvc", "test.prefix=/club/mvc")),
    JDK_PROXIES(club -> club.set("spring.aop.proxy-target-class=false")),
    WIDE_CHAIN(club -> club.add(Variants.WideChain.class)),
    NARROW_CHAIN(club -> club.add(Variants.NarrowChain.class)),
    OAUTH_IN_A_WIDE_CHAIN(club -> club.social(Variants.WideSocialChain.class)),
    OAUTH_IN_A_NARROW_CHAIN(club -> club.social(Variants.NarrowSocialChain.class)),
    SPRING_SESSION_BY_COOKIE(Club::redisSessions),
    SPRING_SESSION_BY_HEADER(club -> club.redisSessions().add(Variants.HeaderSessions.class)),
    ROUTING_DATA_SOURCE(Club::tenants),
    USER_DETAILS_SERVICE(club -> club.bean(Variants.Service.class)),
    USER_PROVIDER_AND_OPAQUE_TOKENS(
            club -> club.bean(Variants.Provider.class).set("tendril.auth.guards.api.driver=token")),
    AUTHENTICATION_PROVIDER(Club::directory),
    UUID_KEYS_AND_RSA(club -> club.keys("uuid", UUID::randomUUID).signing("RSA", 2048)),
    TEXT_KEYS_AND_EC(
            club -> club.keys("varchar(40)", () -> "Key " + UUID.randomUUID()).signing("EC", 256)),
    BINARY_KEYS_ON_A_POOL_OF_ONE(club -> club.on(Engine.MARIADB, "useAffectedRows=true")
            .keys("binary(16)", UUID::randomUUID)
            .poolOfOne()),
    MYSQL_ON_A_POOL_OF_ONE(club -> club.on(Engine.MYSQL, "useAffectedRows=true").poolOfOne()),
    POSTGRESQL_ON_A_POOL_OF_ONE(club -> club.on(Engine.POSTGRESQL, "").poolOfOne()),
    SQLITE_ON_A_POOL_OF_ONE(club -> club.on(Engine.SQLITE, "").poolOfOne()),
    MANAGEMENT_PORT(club -> club.set("management.server.port=0", "management.server.address=127.0.0.1"));

    final Consumer<Club> change;

    Setup(Consumer<Club> change) {
        this.change = change;
    }

    Club start() {
        return Club.start(change);
    }
}
