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
import dev.tendril.web.secret.SignedUrls;
import jakarta.servlet.http.HttpServletRequest;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.data.domain.Pageable;
import org.springframework.test.web.servlet.MockMvc;

/** What the examples take for granted: injected beans, values at hand, and the reader's own classes. None of it runs. */
interface Surroundings {

    ActingAs actingAs = null;
    AuthManager auth = null;
    Db db = null;
    Factories factories = null;
    LogCapture capture = null;
    Logs logs = null;
    MockMvc mvc = null;
    Mocks mocks = null;
    Orm orm = null;
    QueryCounter queries = null;
    ExceptionReporter reporter = null;
    RuleValidator validator = null;
    SignedUrls signedUrls = null;
    WireTester wire = null;

    String exclude = null;
    Throwable failure = null;
    Path file = null;
    Path folder = null;
    long id = 0;
    String include = null;
    Map<String, Object> input = null;
    List<Post> items = null;
    String json = null;
    String name = null;
    OutputStream out = null;
    Pageable pageable = null;
    Post post = null;
    EntityQuery<Post> query = null;
    HttpServletRequest request = null;
    ValidationResult result = null;
    AutoCloseable subscription = null;
    long total = 0;
    URI uri = null;

    String currentUserName();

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
