package dev.tendril.web.internal.error;

import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.error.UnprocessableContentException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;

/** What a driver's exception says by its SQL state. Its message may quote SQL and other rows, and so is never shown. */
final class SqlErrors implements ExceptionMapper {

    /** Beside class 08: PostgreSQL is stopping, has crashed, is starting or is full, and H2's connection is broken or closed. */
    private static final Set<String> OUTAGES = Set.of("57P01", "57P02", "57P03", "53300", "90067", "90121");

    /** MySQL and MariaDB have one state for all constraints. */
    private static final Set<Integer> MYSQL_FOREIGN_KEY = Set.of(1216, 1217, 1451, 1452);

    private static final int MYSQL_DUPLICATE = 1062;

    /** SQLite has no states. Its driver starts a message with the name of the extended code. */
    private static final Pattern SQLITE_CODE = Pattern.compile("\\[(SQLITE_\\w+)]");

    static AppException unavailable() {
        return new ServiceUnavailableException("The service is unavailable at the moment. Try again shortly.");
    }

    static AppException duplicate() {
        return new ConflictException("Another record already has one of these values.").code("duplicate_key");
    }

    static boolean isOutage(Throwable exception) {
        return exception instanceof SQLTransientConnectionException
                || exception instanceof SQLNonTransientConnectionException
                || exception instanceof SQLRecoverableException
                || (exception instanceof SQLException sql
                        && (state(sql).startsWith("08") || OUTAGES.contains(state(sql))));
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (isOutage(exception)) {
            return unavailable();
        }
        if (!(exception instanceof SQLException sql)) {
            return null;
        }
        return switch (state(sql)) {
            case "23505", "SQLITE_CONSTRAINT_UNIQUE", "SQLITE_CONSTRAINT_PRIMARYKEY" -> duplicate();
            case "23503", "23506", "23001", "SQLITE_CONSTRAINT_FOREIGNKEY" -> foreignKey();
            case "23000" ->
                MYSQL_FOREIGN_KEY.contains(sql.getErrorCode())
                        ? foreignKey()
                        : sql.getErrorCode() == MYSQL_DUPLICATE ? duplicate() : null;
            case "22001" -> unstorable("A text is too long to be stored.");
            case "22003", "22008" -> outOfRange();
            // The standard gives this state to a null, and H2 to a number that its column cannot hold.
            case "22004" -> sql.getErrorCode() == 22004 ? outOfRange() : null;
            case "22021", "22P05" -> unstorable("A text has a character that cannot be stored, such as NUL.");
            case "42703", "42S22", "42122", "SQLITE_ERROR" -> unknownColumn(sql);
            default -> null;
        };
    }

    private static String state(SQLException sql) {
        Matcher sqlite = SQLITE_CODE.matcher(String.valueOf(sql.getMessage()));
        return sql.getSQLState() != null ? sql.getSQLState() : sqlite.lookingAt() ? sqlite.group(1) : "";
    }

    /** Only the start of the message counts, since a driver may go on to quote the whole statement. */
    private static @Nullable AppException unknownColumn(SQLException sql) {
        Matcher column = Pattern.compile("(?i)column:? [\"']?(?:[\\w\"]+\\.)?\"?(\\w+)")
                .matcher(String.valueOf(sql.getMessage()));
        return column.find() ? SentValues.blame(List.of(column.group(1))) : null;
    }

    private static AppException foreignKey() {
        return new ConflictException("The record refers to one that does not exist, or others still refer to it.")
                .code("foreign_key");
    }

    private static AppException outOfRange() {
        return unstorable("A number or a date is too large to be stored.");
    }

    private static AppException unstorable(String message) {
        return new UnprocessableContentException(message).code("unstorable_value");
    }
}
