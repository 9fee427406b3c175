package dev.tendril.benchmarks.orm;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** Rows as bare records, for the contenders that stitch relations by hand, and as the form in which results are compared. */
final class Plain {

    @Table("post")
    record Post(
            @Id Long id,
            Long authorId,
            String title,
            String body,
            int views,
            boolean published,
            LocalDateTime createdAt)
            implements Contender.PostData {

        static Post of(Contender.PostData post) {
            return new Post(
                    post.id(),
                    post.authorId(),
                    post.title(),
                    post.body(),
                    post.views(),
                    post.published(),
                    post.createdAt());
        }
    }

    @Table("users")
    record User(@Id Long id, String name, String email) {}

    @Table("comment")
    record Comment(@Id Long id, Long postId, Long userId, String body, LocalDateTime createdAt) {}

    record Tag(Long postId, Long id, String name) {}

    record Reply(Comment comment, @Nullable User user) {}

    record Graph(Post post, @Nullable User author, List<Tag> tags, List<Reply> replies) {

        /** The same with its lists in one order. */
        Graph sorted() {
            return new Graph(
                    post,
                    author,
                    tags.stream().sorted(Comparator.comparing(Tag::id)).toList(),
                    replies.stream()
                            .sorted(Comparator.comparing(
                                    reply -> reply.comment().id()))
                            .toList());
        }
    }

    private Plain() {}
}
