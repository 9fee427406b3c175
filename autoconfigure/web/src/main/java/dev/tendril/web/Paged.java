package dev.tendril.web;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * The body of a paginated response.
 *
 * @param <T> the type of an item
 */
public record Paged<T>(List<T> data, Pagination pagination) {

    /** Where a page lies in the whole list. */
    public record Pagination(
            int page,
            @JsonProperty("per_page") int perPage,
            long total,
            @JsonProperty("total_pages") long totalPages,
            @JsonProperty("has_next") boolean hasNext,
            @JsonProperty("has_prev") boolean hasPrev) {

        static Pagination of(Paging paging, long total) {
            long pages = total / paging.perPage() + (total % paging.perPage() == 0 ? 0 : 1);
            return new Pagination(
                    paging.page(), paging.perPage(), total, pages, paging.page() < pages, paging.page() > 1);
        }
    }
}
