package dev.tendril.orm;

import dev.tendril.orm.internal.Suggestions;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.StringUtils;

/**
 * The relations that a request may ask for, and what it may leave out. Keep one in a constant.
 *
 * <pre>{@code
 * Includes.allow("tags", "comments.author").allowExcluding("body").apply(query, include, exclude)
 * }</pre>
 */
public final class Includes {

    private static final int LONGEST = 2000;

    private final Set<String> includable;
    private final Set<String> excludable;

    private Includes(Set<String> includable, Set<String> excludable) {
        this.includable = includable;
        this.excludable = excludable;
    }

    /** Allows relation paths, and the start of each. Any of them may also be excluded. */
    public static Includes allow(String... paths) {
        Set<String> all = new TreeSet<>();
        for (String path : paths) {
            List<String> segments = Paths.split(path);
            IntStream.rangeClosed(1, segments.size())
                    .forEach(end -> all.add(String.join(".", segments.subList(0, end))));
        }
        return new Includes(all, all);
    }

    /** Also allows properties, counts or default relations to be excluded, such as {@code body} or {@code author.email}. */
    public Includes allowExcluding(String... paths) {
        Set<String> all = new TreeSet<>(excludable);
        all.addAll(List.of(paths));
        return new Includes(includable, all);
    }

    /** Applies two comma-separated lists. Anything that is not allowed throws {@link InvalidInputException}. */
    @CheckReturnValue
    public <T> EntityQuery<T> apply(EntityQuery<T> query, @Nullable String include, @Nullable String exclude) {
        return query.with(checked(include, includable, "include")).without(checked(exclude, excludable, "exclude"));
    }

    private static String[] checked(@Nullable String list, Set<String> allowed, String kind) {
        if (list != null && list.length() > LONGEST) {
            throw new InvalidInputException("The " + kind + " list is longer than " + LONGEST + " characters.");
        }
        String[] paths = StringUtils.tokenizeToStringArray(list, ",");
        for (String path : paths) {
            if (!allowed.contains(path)) {
                throw new InvalidInputException(Suggestions.unknown("This resource", kind, path, allowed));
            }
        }
        return paths;
    }
}
