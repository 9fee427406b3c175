package dev.tendril.benchmarks.orm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A contender that runs one query for each relation and joins the rows up in hash maps. */
abstract class Stitching implements Contender {

    /** With the index on the key and the sort columns, this is the quickest form. */
    static final String LATEST =
            "select c.id, c.post_id, c.user_id, c.body, c.created_at from unnest(?) as p (id), lateral"
                    + " (select * from comment where post_id = p.id order by created_at desc, id desc limit 3) c";

    abstract List<Plain.Post> first(int posts) throws Exception;

    abstract List<Plain.User> users(Long[] ids) throws Exception;

    abstract List<Plain.Tag> tags(Long[] posts) throws Exception;

    abstract List<Plain.Comment> comments(Long[] posts) throws Exception;

    abstract List<Plain.Comment> latestComments(Long[] posts) throws Exception;

    @Override
    public Loaded graph(int count) throws Exception {
        List<Plain.Post> posts = first(count);
        Long[] ids = keys(posts, Plain.Post::id);
        Map<Long, Plain.User> authors = byId(users(keys(posts, Plain.Post::authorId)));
        Map<Long, List<Plain.Tag>> tags = tags(ids).stream().collect(Collectors.groupingBy(Plain.Tag::postId));
        List<Plain.Comment> comments = comments(ids);
        List<Plain.Graph> graphs =
                stitch(posts, authors, tags, comments, byId(users(keys(comments, Plain.Comment::userId))));
        return () -> graphs;
    }

    @Override
    public Loaded latest(int count) throws Exception {
        List<Plain.Post> posts = first(count);
        List<Plain.Graph> graphs =
                stitch(posts, Map.of(), Map.of(), latestComments(keys(posts, Plain.Post::id)), Map.of());
        return () -> graphs;
    }

    private static List<Plain.Graph> stitch(
            List<Plain.Post> posts,
            Map<Long, Plain.User> authors,
            Map<Long, List<Plain.Tag>> tags,
            List<Plain.Comment> comments,
            Map<Long, Plain.User> users) {
        Map<Long, List<Plain.Reply>> replies = new HashMap<>();
        for (Plain.Comment comment : comments) {
            replies.computeIfAbsent(comment.postId(), id -> new ArrayList<>())
                    .add(new Plain.Reply(comment, users.get(comment.userId())));
        }
        return posts.stream()
                .map(post -> new Plain.Graph(
                        post,
                        authors.get(post.authorId()),
                        tags.getOrDefault(post.id(), List.of()),
                        replies.getOrDefault(post.id(), List.of())))
                .toList();
    }

    private static Map<Long, Plain.User> byId(List<Plain.User> users) {
        return users.stream().collect(Collectors.toMap(Plain.User::id, user -> user));
    }

    private static <T> Long[] keys(List<T> rows, Function<T, Long> key) {
        return rows.stream().map(key).distinct().toArray(Long[]::new);
    }
}
