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

    /** A null, a check, and text that is no value of the column's type. */
    private static final Set<String> REFUSED = Set.of(
            "23502",
            "23513",
            "23514",
            "22007",
            "22018",
            "22032",
            "22P02",
            "SQLITE_CONSTRAINT_NOTNULL",
            "SQLITE_CONSTRAINT_CHECK",
            "SQLITE_CONSTRAINT_DATATYPE",
            "SQLITE_MISMATCH");

    /** The same on MySQL and MariaDB, and a character that the column's set lacks. Their states say too little. */
    private static final Set<Integer> MYSQL_REFUSED = Set.of(1048, 1265, 1292, 1364, 1366, 3140, 3819, 3988, 4025);

    private static final Set<String> MYSQL_STATES = Set.of("01000", "22001", "23000", "HY000");

    private static final Pattern UNKNOWN_NAME =
            Pattern.compile("(?i)(?:column:?|entry for table) [\"']?(?:[\\w\"]+\\.){0,2}\"?(\\w+)");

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
                        && (state(sql).startsWith("08") || OUTAGES.contains(state(sql)) || isEvicted(sql)));
    }

    /** HikariCP closes a connection that has failed, and says only this, with no state, to whatever comes after. */
    private static boolean isEvicted(SQLException sql) {
        return sql.getSQLState() == null && "Connection is closed".equals(sql.getMessage());
    }

    /** An app can break a constraint by itself, so this is the client's only if the request sent any values. */
    static @Nullable AppException refusedValue() {
        return SentValues.any() ? unstorable("A value is missing, is of the wrong kind or is not allowed.") : null;
    }

    @Override
    public @Nullable ErrorResponse map(Throwable exception) {
        if (isOutage(exception)) {
            return unavailable();
        }
        if (!(exception instanceof SQLException sql)) {
            return null;
        }
        if (REFUSED.contains(state(sql))
                || (MYSQL_STATES.contains(state(sql)) && MYSQL_REFUSED.contains(sql.getErrorCode()))) {
            return refusedValue();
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
            case "42703", "42P01", "42S22", "42122", "SQLITE_ERROR" -> unknownColumn(sql);
            default -> null;
        };
    }

    private static String state(SQLException sql) {
        Matcher sqlite = SQLITE_CODE.matcher(String.valueOf(sql.getMessage()));
        return sql.getSQLState() != null ? sql.getSQLState() : sqlite.lookingAt() ? sqlite.group(1) : "";
    }

    /** Only the start of the message counts, since a driver may go on to quote the whole statement. */
    private static @Nullable AppException unknownColumn(SQLException sql) {
        Matcher column = UNKNOWN_NAME.matcher(String.valueOf(sql.getMessage()));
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
