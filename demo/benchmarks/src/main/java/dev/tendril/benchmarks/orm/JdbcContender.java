package dev.tendril.benchmarks.orm;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** Hand-written JDBC: columns by index, key lists as arrays, and inserts as multi-row VALUES with RETURNING. */
final class JdbcContender extends Stitching {

    static final String TAGS =
            "select pt.post_id, t.id, t.name from post_tag pt join tag t on t.id = pt.tag_id where pt.post_id = any(?)";

    private static final String POSTS = "select id, author_id, title, body, views, published, created_at from post";
    private static final int ROWS_PER_INSERT = 1000;

    private final DataSource dataSource;

    JdbcContender(DataSource dataSource) {
        this.dataSource = dataSource;
    }

    @Override
    public PostData find(long id) throws SQLException {
        return query(POSTS + " where id = ?", JdbcContender::post, id).get(0);
    }

    @Override
    public List<Plain.Post> all() throws SQLException {
        return query(POSTS, JdbcContender::post, null);
    }

    @Override
    List<Plain.Post> first(int posts) throws SQLException {
        return query(POSTS + " where id <= ?", JdbcContender::post, posts);
    }

    @Override
    List<Plain.User> users(Long[] ids) throws SQLException {
        return query(
                "select id, name, email from users where id = any(?)",
                (row, n) -> new Plain.User(row.getLong(1), row.getString(2), row.getString(3)),
                ids);
    }

    @Override
    List<Plain.Tag> tags(Long[] posts) throws SQLException {
        return query(TAGS, JdbcContender::tag, posts);
    }

    @Override
    List<Plain.Comment> comments(Long[] posts) throws SQLException {
        return query(
                "select id, post_id, user_id, body, created_at from comment where post_id = any(?)",
                JdbcContender::comment,
                posts);
    }

    @Override
    List<Plain.Comment> latestComments(Long[] posts) throws SQLException {
        return query(LATEST, JdbcContender::comment, posts);
    }

    @Override
    public List<Long> insert(List<Plain.Post> rows) throws SQLException {
        List<Long> keys = new ArrayList<>();
        try (Connection connection = dataSource.getConnection()) {
            connection.setAutoCommit(false);
            for (int from = 0; from < rows.size(); from += ROWS_PER_INSERT) {
                insert(connection, rows.subList(from, Math.min(rows.size(), from + ROWS_PER_INSERT)), keys);
            }
            connection.commit();
        }
        return keys;
    }

    static Plain.Tag tag(ResultSet row, int number) throws SQLException {
        return new Plain.Tag(row.getLong(1), row.getLong(2), row.getString(3));
    }

    static Plain.Comment comment(ResultSet row, int number) throws SQLException {
        return new Plain.Comment(
                row.getLong(1),
                row.getLong(2),
                row.getLong(3),
                row.getString(4),
                row.getObject(5, LocalDateTime.class));
    }

    private static void insert(Connection connection, List<Plain.Post> rows, List<Long> keys) throws SQLException {
        String sql = "insert into draft (author_id, title, body, views, published, created_at) values "
                + String.join(", ", Collections.nCopies(rows.size(), "(?, ?, ?, ?, ?, ?)")) + " returning id";
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            int index = 1;
            for (Plain.Post row : rows) {
                statement.setLong(index++, row.authorId());
                statement.setString(index++, row.title());
                statement.setString(index++, row.body());
                statement.setInt(index++, row.views());
                statement.setBoolean(index++, row.published());
                statement.setObject(index++, row.createdAt());
            }
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    keys.add(result.getLong(1));
                }
            }
        }
    }

    private static Plain.Post post(ResultSet row, int number) throws SQLException {
        return new Plain.Post(
                row.getLong(1),
                row.getLong(2),
                row.getString(3),
                row.getString(4),
                row.getInt(5),
                row.getBoolean(6),
                row.getObject(7, LocalDateTime.class));
    }

    private <T> List<T> query(String sql, RowMapper<T> mapper, @Nullable Object parameter) throws SQLException {
        try (Connection connection = dataSource.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            if (parameter != null) {
                statement.setObject(1, parameter);
            }
            List<T> rows = new ArrayList<>();
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    rows.add(mapper.mapRow(result, 0));
                }
            }
            return rows;
        }
    }
}
