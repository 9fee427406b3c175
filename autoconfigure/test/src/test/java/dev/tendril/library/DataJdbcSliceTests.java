package dev.tendril.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.orm.Orm;
import dev.tendril.test.QueryCounter;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jdbc.test.autoconfigure.DataJdbcTest;
import org.springframework.boot.jdbc.test.autoconfigure.AutoConfigureTestDatabase;

@DataJdbcTest(properties = "spring.datasource.url=jdbc:h2:mem:slice;CASE_INSENSITIVE_IDENTIFIERS=TRUE")
@AutoConfigureTestDatabase(replace = AutoConfigureTestDatabase.Replace.NONE)
class DataJdbcSliceTests {

    @Test
    void theOrmSharesTheTestsTransactionWithAStockRepository(
            @Autowired Books books, @Autowired Orm orm, @Autowired QueryCounter queries) {
        Book saved = books.save(new Book(null, "Persuasion"));

        queries.assertCount(
                1, () -> assertThat(orm.findOrFail(Book.class, saved.id())).isEqualTo(saved));
    }
}
