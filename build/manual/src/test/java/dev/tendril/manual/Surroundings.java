package dev.tendril.manual;

import dev.tendril.auth.AuthManager;
import dev.tendril.logging.ExceptionReporter;
import dev.tendril.logging.Logs;
import dev.tendril.mock.Mocks;
import dev.tendril.mock.factory.Factories;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.Many;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.test.ActingAs;
import dev.tendril.test.LogCapture;
import dev.tendril.test.QueryCounter;
import dev.tendril.test.WireTester;
import dev.tendril.validation.RuleValidator;
import dev.tendril.validation.ValidationResult;
import dev.tendril.wire.WireComponent;
import jakarta.servlet.http.HttpServletRequest;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.data.domain.Pageable;
import org.springframework.test.web.servlet.MockMvc;

/** What the examples take for granted: injected beans, values at hand, and the reader's own classes. None of it runs. */
abstract class Surroundings extends WireComponent {

    ActingAs actingAs;
    AuthManager auth;
    Db db;
    Factories factories;
    LogCapture capture;
    Logs logs;
    MockMvc mvc;
    Mocks mocks;
    Orm orm;
    QueryCounter queries;
    ExceptionReporter reporter;
    RuleValidator validator;
    WireTester wire;

    String exclude;
    Throwable failure;
    Path file;
    Path folder;
    long id;
    String include;
    Map<String, Object> input;
    List<Post> items;
    String json;
    String name;
    OutputStream out;
    Pageable pageable;
    Post post;
    EntityQuery<Post> query;
    HttpServletRequest request;
    ValidationResult result;
    AutoCloseable subscription;
    long total;
    URI uri;

    abstract String currentUserName();

    interface Post {
        Many<Comment> getComments();
    }

    interface Author {}

    interface Comment {}

    interface Permission {}

    interface Role {}

    interface Tag {}

    enum Plan {
        FREE,
        PAID
    }
}
