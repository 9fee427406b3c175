package dev.tendril.benchmarks.orm;

import java.time.LocalDateTime;
import java.util.List;

/** One library's way to do the six workloads. */
interface Contender {

    /** The columns of a post, in whatever class a contender keeps them. */
    interface PostData {

        Long id();

        Long authorId();

        String title();

        String body();

        int views();

        boolean published();

        LocalDateTime createdAt();
    }

    /** W1. */
    PostData find(long id) throws Exception;

    /** W2. */
    List<? extends PostData> all() throws Exception;

    /** W3 and W4: the first posts, with author, tags, comments and each comment's user. */
    Loaded graph(int posts) throws Exception;

    /** W5: the first posts, each with its latest three comments. */
    Loaded latest(int posts) throws Exception;

    /** W6: inserts in one transaction, and returns the generated keys. */
    List<Long> insert(List<Plain.Post> rows) throws Exception;

    /** What was loaded. Turning it into a common form is not timed. */
    @FunctionalInterface
    interface Loaded {

        List<Plain.Graph> common();
    }
}
