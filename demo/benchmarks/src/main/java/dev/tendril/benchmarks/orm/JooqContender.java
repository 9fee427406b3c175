package dev.tendril.benchmarks.orm;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Records;
import org.jooq.SQLDialect;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;

/** jOOQ with typed fields, constructor references for mapping and no execute logging, stitched by hand. */
final class JooqContender extends Stitching {

    private static final Field<Long> ID = DSL.field("id", SQLDataType.BIGINT);
    private static final Field<Long> AUTHOR_ID = DSL.field("author_id", SQLDataType.BIGINT);
    private static final Field<Long> POST_ID = DSL.field("post_id", SQLDataType.BIGINT);
    private static final Field<Long> USER_ID = DSL.field("user_id", SQLDataType.BIGINT);
    private static final Field<Long> TAG_ID = DSL.field("tag_id", SQLDataType.BIGINT);
    private static final Field<String> TITLE = DSL.field("title", SQLDataType.VARCHAR);
    private static final Field<String> BODY = DSL.field("body", SQLDataType.VARCHAR);
    private static final Field<String> NAME = DSL.field("name", SQLDataType.VARCHAR);
    private static final Field<String> EMAIL = DSL.field("email", SQLDataType.VARCHAR);
    private static final Field<Integer> VIEWS = DSL.field("views", SQLDataType.INTEGER);
    private static final Field<Boolean> PUBLISHED = DSL.field("published", SQLDataType.BOOLEAN);
    private static final Field<LocalDateTime> CREATED_AT = DSL.field("created_at", SQLDataType.LOCALDATETIME);
    private static final int ROWS_PER_INSERT = 1000;

    private final DSLContext jooq;

    JooqContender(DataSource dataSource) {
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        jooq = DSL.using(
                dataSource,
                SQLDialect.POSTGRES,
                new Settings()
                        .withExecuteLogging(false)
                        .withFetchWarnings(false)
                        .withAttachRecords(false));
    }

    @Override
    public PostData find(long id) {
        return posts(ID.eq(id)).get(0);
    }

    @Override
    public List<Plain.Post> all() {
        return posts(DSL.noCondition());
    }

    @Override
    List<Plain.Post> first(int count) {
        return posts(ID.le((long) count));
    }

    @Override
    List<Plain.User> users(Long[] ids) {
        return jooq.select(ID, NAME, EMAIL)
                .from("users")
                .where(ID.eq(DSL.any(ids)))
                .fetch(Records.mapping(Plain.User::new));
    }

    @Override
    List<Plain.Tag> tags(Long[] ids) {
        return jooq.select(POST_ID, ID, NAME)
                .from("post_tag")
                .join("tag")
                .on(ID.eq(TAG_ID))
                .where(POST_ID.eq(DSL.any(ids)))
                .fetch(Records.mapping(Plain.Tag::new));
    }

    @Override
    List<Plain.Comment> comments(Long[] ids) {
        return jooq.select(ID, POST_ID, USER_ID, BODY, CREATED_AT)
                .from("comment")
                .where(POST_ID.eq(DSL.any(ids)))
                .fetch(Records.mapping(Plain.Comment::new));
    }

    @Override
    List<Plain.Comment> latestComments(Long[] ids) {
        return jooq.resultQuery(LATEST, DSL.val(ids))
                .coerce(ID, POST_ID, USER_ID, BODY, CREATED_AT)
                .fetch(Records.mapping(Plain.Comment::new));
    }

    @Override
    public List<Long> insert(List<Plain.Post> rows) {
        return jooq.transactionResult(transaction -> {
            List<Long> keys = new ArrayList<>();
            for (int from = 0; from < rows.size(); from += ROWS_PER_INSERT) {
                keys.addAll(transaction
                        .dsl()
                        .insertInto(DSL.table("draft"), AUTHOR_ID, TITLE, BODY, VIEWS, PUBLISHED, CREATED_AT)
                        .valuesOfRows(rows.subList(from, Math.min(rows.size(), from + ROWS_PER_INSERT)).stream()
                                .map(row -> DSL.row(
                                        row.authorId(),
                                        row.title(),
                                        row.body(),
                                        row.views(),
                                        row.published(),
                                        row.createdAt()))
                                .toList())
                        .returningResult(ID)
                        .fetch(ID));
            }
            return keys;
        });
    }

    private List<Plain.Post> posts(Condition condition) {
        return jooq.select(ID, AUTHOR_ID, TITLE, BODY, VIEWS, PUBLISHED, CREATED_AT)
                .from("post")
                .where(condition)
                .fetch(Records.mapping(Plain.Post::new));
    }
}
