package dev.tendril.benchmarks.orm;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.data.annotation.Id;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.jdbc.repository.query.Query;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** Spring Data JDBC's repositories, stitched by hand, since an aggregate's children cost a query for each parent. */
final class SpringDataContender extends Stitching {

    @Table("draft")
    record Draft(
            @Id @Nullable Long id,
            Long authorId,
            String title,
            String body,
            int views,
            boolean published,
            LocalDateTime createdAt) {}

    interface Posts extends ListCrudRepository<Plain.Post, Long> {

        List<Plain.Post> findByIdLessThanEqual(long id);
    }

    interface Users extends ListCrudRepository<Plain.User, Long> {

        @Query("select * from users where id = any(:ids)")
        List<Plain.User> withIds(Long[] ids);
    }

    interface Comments extends ListCrudRepository<Plain.Comment, Long> {

        @Query("select * from comment where post_id = any(:ids)")
        List<Plain.Comment> ofPosts(Long[] ids);

        @Query(
                "select c.* from unnest(:ids) as p (id), lateral (select * from comment where post_id = p.id order by created_at desc, id desc limit 3) c")
        List<Plain.Comment> latestOfPosts(Long[] ids);
    }

    interface Drafts extends ListCrudRepository<Draft, Long> {}

    @EnableJdbcRepositories(considerNestedRepositories = true, enableDefaultTransactions = false)
    static class Repositories {}

    private final Posts posts;
    private final Users users;
    private final Comments comments;
    private final Drafts drafts;
    private final JdbcTemplate jdbc;
    private final TransactionTemplate transactions;

    SpringDataContender(ApplicationContext context) {
        posts = context.getBean(Posts.class);
        users = context.getBean(Users.class);
        comments = context.getBean(Comments.class);
        drafts = context.getBean(Drafts.class);
        jdbc = context.getBean(JdbcTemplate.class);
        transactions = context.getBean(TransactionTemplate.class);
    }

    @Override
    public PostData find(long id) {
        return posts.findById(id).orElseThrow();
    }

    @Override
    public List<Plain.Post> all() {
        return posts.findAll();
    }

    @Override
    List<Plain.Post> first(int count) {
        return posts.findByIdLessThanEqual(count);
    }

    @Override
    List<Plain.User> users(Long[] ids) {
        return users.withIds(ids);
    }

    @Override
    List<Plain.Tag> tags(Long[] ids) {
        return jdbc.query(JdbcContender.TAGS, statement -> statement.setObject(1, ids), JdbcContender::tag);
    }

    @Override
    List<Plain.Comment> comments(Long[] ids) {
        return comments.ofPosts(ids);
    }

    @Override
    List<Plain.Comment> latestComments(Long[] ids) {
        return comments.latestOfPosts(ids);
    }

    @Override
    public List<Long> insert(List<Plain.Post> rows) {
        List<Draft> fresh = rows.stream()
                .map(row -> new Draft(
                        null, row.authorId(), row.title(), row.body(), row.views(), row.published(), row.createdAt()))
                .toList();
        return transactions.execute(status -> drafts.saveAll(fresh)).stream()
                .map(draft -> Objects.requireNonNull(draft.id()))
                .toList();
    }
}
