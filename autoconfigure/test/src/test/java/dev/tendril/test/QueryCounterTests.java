package dev.tendril.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.library.Book;
import dev.tendril.orm.Orm;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@InLibrary
class QueryCounterTests {

    @Autowired
    private QueryCounter queries;

    @Autowired
    private Orm orm;

    private void twoQueries() {
        orm.query(Book.class).where("title", "Emma").get();
        orm.query(Book.class).count();
    }

    @Test
    void theRightCountPasses() {
        queries.assertCount(2, this::twoQueries);
        queries.assertCount(0, () -> {});
        queries.assertAtMost(2, this::twoQueries);
        assertThat(queries.during(this::twoQueries)).hasSize(2);
    }

    @Test
    void aWrongCountListsTheSql() {
        assertThatThrownBy(() -> queries.assertCount(3, this::twoQueries))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("expected 3, but ran 2", "1. select", "[Emma]", "2. select count");
        assertThatThrownBy(() ->
                        queries.assertAtMost(1, () -> IntStream.range(0, 51).forEach(i -> twoQueries())))
                .hasMessageContainingAll("expected at most 1, but ran 102", "100. select", "and 2 more");
    }

    @Test
    void whatTheBlockThrowsReachesTheTest() {
        assertThatThrownBy(() -> queries.assertCount(0, () -> {
                    throw new IOException("Disk");
                }))
                .hasRootCauseMessage("Disk");
    }
}
