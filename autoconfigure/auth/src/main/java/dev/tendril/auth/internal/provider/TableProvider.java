package dev.tendril.auth.internal.provider;

import dev.tendril.auth.internal.BulkSource;
import dev.tendril.auth.internal.settings.ProviderSettings;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import dev.tendril.sql.Db;
import dev.tendril.sql.Query;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Takes users from a table. */
final class TableProvider implements UserProvider, BulkSource<Account> {

    private static final int MAX_MATCHES = 20;
    private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"");

    private final Db db;
    private final Query table;
    private final ProviderSettings settings;
    private final Supplier<Layout> reader;
    private volatile @Nullable Layout known;

    TableProvider(String name, String table, ProviderSettings settings, Db db) {
        this.db = db;
        this.table = db.table(table);
        this.settings = settings;
        this.reader = () -> {
            Columns columns = new Columns(db, table, name);
            fields().forEach(field -> columns.require("fields", field));
            return new Layout(columns, new RowMapping(columns, settings));
        };
    }

    /** Read with no lock. Whoever held one would wait for a connection, while those who have one waited for the lock. */
    private Layout layout() {
        Layout layout = known;
        if (layout == null) {
            layout = reader.get();
            known = layout;
        }
        return layout;
    }

    /** Holds the settings against the table, and tries the queries. */
    void check() {
        Columns.Column key = layout().rows().key();
        Object nobody =
                key.parse("0").or(() -> key.parse(new UUID(0, 0).toString())).orElseThrow();
        names(settings.rolesQuery(), nobody);
        names(settings.permissionsQuery(), nobody);
    }

    @Override
    public List<String> fields() {
        return settings.fields().isEmpty() ? List.of("email") : settings.fields();
    }

    /**
     * The first field with a match decides. E-mail fields go first, so a user name that imitates an address cannot shut
     * its owner out. Within a field the exact spelling goes first, which an ordinary index finds.
     */
    @Override
    public Optional<Account> findByLogin(List<String> fields, String login) {
        Comparator<String> mailFirst =
                Comparator.comparing(field -> !field.toLowerCase(Locale.ROOT).contains("mail"));
        for (String field : fields.stream().sorted(mailFirst).toList()) {
            Columns.Column column = layout().columns().require("fields", field);
            List<Map<String, Object>> rows = exactly(column, login);
            if (column.type() == Columns.Type.TEXT && rows.stream().noneMatch(layout().rows()::isEnabled)) {
                rows = inAnyCase(column, login);
            }
            if (!rows.isEmpty()) {
                return theOne(rows);
            }
        }
        return Optional.empty();
    }

    @Override
    public Optional<Account> findById(String id) {
        Columns.Column key = layout().rows().key();
        // SQLite keeps a UUID as text, in lower case.
        return theOne(exactly(key, id))
                .or(() -> Columns.isUuid(id) ? theOne(exactly(key, id.toLowerCase(Locale.ROOT))) : Optional.empty());
    }

    /** Rights that come from queries are read for one user at a time, so then nothing is gained. */
    boolean readsInBulk() {
        return settings.rolesQuery() == null && settings.permissionsQuery() == null;
    }

    @Override
    public Map<String, Account> findAll(List<String> ids) {
        RowMapping mapping = layout().rows();
        List<Object> keys =
                ids.stream().flatMap(id -> mapping.key().parse(id).stream()).toList();
        Map<String, Account> accounts = new HashMap<>();
        table.whereIn(mapping.key().name(), keys).get().stream()
                .collect(Collectors.groupingBy(row -> mapping.id(row).toString()))
                .forEach((id, rows) -> theOne(rows).ifPresent(account -> accounts.put(id, account)));
        return accounts;
    }

    @Override
    public void upgradePassword(Account account, String newHash) {
        String column = layout().rows().password().name();
        store(account, rowOf(account).where(column, account.passwordHash()), newHash);
    }

    @Override
    public void setPassword(Account account, String hash) {
        Assert.state(store(account, rowOf(account), hash), "The user's row is gone");
    }

    private boolean store(Account account, Query target, String hash) {
        String column = layout().rows().password().name();
        Query row = rowOf(account);
        return db.transaction(() -> {
            boolean stored = target.update(Map.of(column, hash)) > 0;
            // A lenient database cuts a value to fit, which would lock the user out.
            Assert.state(
                    !stored
                            || row.value(column, String.class)
                                    .map(String::strip)
                                    .equals(Optional.of(hash)),
                    "The password column is too narrow");
            return stored;
        });
    }

    private Query rowOf(Account account) {
        Columns.Column key = layout().rows().key();
        Object id = account.user().id();
        return table.where(
                key.name(),
                key.type() == Columns.Type.BINARY ? key.parse(id.toString()).orElseThrow() : id);
    }

    private List<Map<String, Object>> exactly(Columns.Column column, String text) {
        List<Map<String, Object>> rows = column.parse(text)
                .map(value ->
                        table.where(column.name(), value).limit(MAX_MATCHES).get())
                .orElse(List.of());
        // MariaDB's collations also match other letter cases and accents.
        return rows.stream()
                .filter(row -> column.type() != Columns.Type.TEXT
                        || stored(row, column).equals(text.strip()))
                .toList();
    }

    private List<Map<String, Object>> inAnyCase(Columns.Column column, String login) {
        String lower = login.toLowerCase(Locale.ROOT);
        return table
                .whereRaw("lower(trim(" + column.quoted() + ")) in (lower(?), ?)", login, lower)
                .limit(MAX_MATCHES)
                .get()
                .stream()
                .filter(row -> stored(row, column).toLowerCase(Locale.ROOT).equals(lower))
                .toList();
    }

    /** A deleted twin does not count. Where two live accounts match, neither is the one. */
    private Optional<Account> theOne(List<Map<String, Object>> rows) {
        RowMapping mapping = layout().rows();
        List<Map<String, Object>> candidates =
                rows.size() > 1 ? rows.stream().filter(mapping::isEnabled).toList() : rows;
        if (candidates.size() != 1) {
            return Optional.empty();
        }
        Map<String, Object> row = candidates.get(0);
        Object id = mapping.storedId(row);
        return Optional.of(
                mapping.account(row, names(settings.rolesQuery(), id), names(settings.permissionsQuery(), id)));
    }

    private List<String> names(@Nullable String sql, Object id) {
        if (sql == null) {
            return List.of();
        }
        int placeholders = StringUtils.countOccurrencesOf(QUOTED.matcher(sql).replaceAll(""), "?");
        return db.select(sql, Collections.nCopies(placeholders, id).toArray()).stream()
                .map(row -> Objects.toString(row.values().iterator().next(), ""))
                .toList();
    }

    private static String stored(Map<String, Object> row, Columns.Column column) {
        return Objects.toString(row.get(column.name()), "").strip();
    }

    private record Layout(Columns columns, RowMapping rows) {}
}
