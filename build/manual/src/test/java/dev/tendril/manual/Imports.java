package dev.tendril.manual;

import java.util.stream.Collectors;

/** What an example need not import. Nothing internal is among it. */
final class Imports {

    static final String ALL = """
            dev.tendril.auth.*
            dev.tendril.auth.driver.*
            dev.tendril.auth.provider.*
            dev.tendril.auth.spi.*
            dev.tendril.auth.store.*
            dev.tendril.logging.*
            dev.tendril.mock.*
            dev.tendril.mock.factory.*
            dev.tendril.orm.*
            dev.tendril.sql.*
            dev.tendril.sql.migration.*
            dev.tendril.sql.schema.*
            dev.tendril.test.*
            dev.tendril.validation.*
            dev.tendril.web.*
            dev.tendril.web.error.*
            dev.tendril.web.middleware.*
            dev.tendril.web.secret.*
            dev.tendril.web.throttle.*
            dev.tendril.wire.*
            jakarta.servlet.http.HttpServletRequest
            jakarta.validation.constraints.*
            java.math.BigDecimal
            java.nio.file.Path
            java.time.*
            java.util.*
            javax.sql.DataSource
            org.junit.jupiter.api.Test
            org.springframework.beans.factory.annotation.*
            org.springframework.boot.test.context.SpringBootTest
            org.springframework.context.annotation.*
            org.springframework.data.annotation.Id
            org.springframework.data.relational.core.mapping.Table
            org.springframework.http.*
            org.springframework.security.config.annotation.web.builders.HttpSecurity
            org.springframework.security.web.SecurityFilterChain
            org.springframework.stereotype.*
            org.springframework.util.Assert
            org.springframework.web.bind.annotation.*
            org.springframework.web.client.RestClient
            org.springframework.web.context.request.RequestContextHolder
            org.springframework.web.servlet.mvc.method.annotation.SseEmitter
            static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*
            """.lines().map(name -> "import " + name + ";").collect(Collectors.joining());

    private Imports() {}
}
