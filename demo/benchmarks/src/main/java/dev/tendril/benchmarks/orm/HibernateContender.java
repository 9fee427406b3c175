package dev.tendril.benchmarks.orm;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.SharedSessionContract;
import org.hibernate.cfg.Configuration;

/**
 * Hibernate with stateless sessions for flat reads, a read-only session and batch fetching for graphs (twice as
 * fast as fetch joins on W3, and about level on W4), and a pooled sequence with JDBC batches for inserts.
 */
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
final class HibernateContender implements Contender, AutoCloseable {

    @Entity(name = "Person")
    @Table(name = "users")
    static class Person {
        @Id
        Long id;

        String name;
        String email;

        Plain.User plain() {
            return new Plain.User(id, name, email);
        }
    }

    @Entity(name = "Label")
    @Table(name = "tag")
    static class Label {
        @Id
        Long id;

        String name;
    }

    @Entity(name = "Remark")
    @Table(name = "comment")
    static class Remark {
        @Id
        Long id;

        @Column(name = "post_id")
        Long postId;

        @Column(name = "user_id", insertable = false, updatable = false)
        Long userId;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "user_id")
        Person user;

        String body;

        @Column(name = "created_at")
        LocalDateTime createdAt;

        Plain.Comment plain() {
            return new Plain.Comment(id, postId, userId, body, createdAt);
        }
    }

    @Entity(name = "Article")
    @Table(name = "post")
    static class Article implements PostData {
        @Id
        Long id;

        @Column(name = "author_id", insertable = false, updatable = false)
        Long authorId;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "author_id")
        Person author;

        String title;
        String body;
        int views;
        boolean published;

        @Column(name = "created_at")
        LocalDateTime createdAt;

        @ManyToMany
        @JoinTable(
                name = "post_tag",
                joinColumns = @JoinColumn(name = "post_id"),
                inverseJoinColumns = @JoinColumn(name = "tag_id"))
        Set<Label> tags;

        @OneToMany
        @JoinColumn(name = "post_id", insertable = false, updatable = false)
        List<Remark> comments;

        @Override
        public Long id() {
            return id;
        }

        @Override
        public Long authorId() {
            return authorId;
        }

        @Override
        public String title() {
            return title;
        }

        @Override
        public String body() {
            return body;
        }

        @Override
        public int views() {
            return views;
        }

        @Override
        public boolean published() {
            return published;
        }

        @Override
        public LocalDateTime createdAt() {
            return createdAt;
        }
    }

    @Entity(name = "Draft")
    @Table(name = "draft")
    @SuppressWarnings("UnusedVariable")
    static class Draft {
        @Id
        @GeneratedValue(generator = "pooled")
        @SequenceGenerator(name = "pooled", sequenceName = "pooled_ids", allocationSize = 1000)
        Long id;

        @Column(name = "author_id")
        Long authorId;

        String title;
        String body;
        int views;
        boolean published;

        @Column(name = "created_at")
        LocalDateTime createdAt;
    }

    private final SessionFactory sessions;

    HibernateContender(DataSource dataSource) {
        Configuration configuration = new Configuration()
                .addAnnotatedClasses(Person.class, Label.class, Remark.class, Article.class, Draft.class);
        configuration
                .getProperties()
                .putAll(Map.of(
                        "jakarta.persistence.nonJtaDataSource",
                        dataSource,
                        "hibernate.jdbc.batch_size",
                        "1000",
                        "jakarta.persistence.validation.mode",
                        "none"));
        sessions = configuration.buildSessionFactory();
    }

    @Override
    public PostData find(long id) {
        return sessions.fromStatelessSession(session -> session.get(Article.class, id));
    }

    @Override
    public List<Article> all() {
        return sessions.fromStatelessSession(session ->
                session.createSelectionQuery("from Article", Article.class).getResultList());
    }

    @Override
    public Loaded graph(int count) {
        List<Article> posts = sessions.fromSession(session -> {
            session.setDefaultReadOnly(true);
            session.setFetchBatchSize(Math.max(1000, count));
            List<Article> found = first(session, count);
            for (Article post : found) {
                Hibernate.initialize(post.tags);
                Hibernate.initialize(post.comments);
            }
            for (Article post : found) {
                Hibernate.initialize(post.author);
                post.comments.forEach(comment -> Hibernate.initialize(comment.user));
            }
            return found;
        });
        return () -> posts.stream()
                .map(post -> new Plain.Graph(
                        Plain.Post.of(post),
                        Hibernate.unproxy(post.author, Person.class).plain(),
                        post.tags.stream()
                                .map(tag -> new Plain.Tag(post.id, tag.id, tag.name))
                                .toList(),
                        post.comments.stream()
                                .map(comment -> new Plain.Reply(
                                        comment.plain(),
                                        Hibernate.unproxy(comment.user, Person.class)
                                                .plain()))
                                .toList()))
                .toList();
    }

    @Override
    public Loaded latest(int count) {
        return sessions.fromStatelessSession(session -> {
            List<Article> posts = first(session, count);
            Map<Long, List<Remark>> comments = session
                    .createNativeQuery(Stitching.LATEST, Remark.class)
                    .setParameter(1, posts.stream().map(Article::id).toArray(Long[]::new))
                    .getResultList()
                    .stream()
                    .collect(Collectors.groupingBy(comment -> comment.postId));
            return () -> posts.stream()
                    .map(post -> new Plain.Graph(
                            Plain.Post.of(post),
                            null,
                            List.of(),
                            comments.getOrDefault(post.id, List.of()).stream()
                                    .map(comment -> new Plain.Reply(comment.plain(), null))
                                    .toList()))
                    .toList();
        });
    }

    @Override
    public List<Long> insert(List<Plain.Post> rows) {
        List<Draft> drafts = rows.stream()
                .map(row -> {
                    Draft draft = new Draft();
                    draft.authorId = row.authorId();
                    draft.title = row.title();
                    draft.body = row.body();
                    draft.views = row.views();
                    draft.published = row.published();
                    draft.createdAt = row.createdAt();
                    return draft;
                })
                .toList();
        sessions.inStatelessTransaction(session -> session.insertMultiple(drafts));
        return drafts.stream().map(draft -> draft.id).toList();
    }

    @Override
    public void close() {
        sessions.close();
    }

    private static List<Article> first(SharedSessionContract session, int count) {
        return session.createSelectionQuery("from Article where id <= ?1", Article.class)
                .setParameter(1, count)
                .getResultList();
    }
}
