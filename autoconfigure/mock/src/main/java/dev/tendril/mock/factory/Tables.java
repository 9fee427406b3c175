package dev.tendril.mock.factory;

import dev.tendril.orm.Orm;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.sql.internal.ddl.ForeignKeyInfo;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;

/** Keeps the facts of each table for as long as the catalog keeps its columns, and finds the entity of a table. */
final class Tables {

    private static final Log LOGGER = LogFactory.getLog(Tables.class);

    private final Orm orm;
    private final List<Class<?>> defined;
    private final Map<Object, TableFacts> facts = new ConcurrentHashMap<>();
    private final Map<String, List<EntityType>> packages = new ConcurrentHashMap<>();

    /** The classes are those that have a definition. */
    Tables(Orm orm, List<Class<?>> defined) {
        this.orm = orm;
        this.defined = defined;
    }

    TableFacts of(EntityType type) {
        return of(type.table(), type);
    }

    /**
     * The table that a foreign key points at. Its entity is looked for among those that have a definition or are related
     * to the one that is being made, and then in that one's package. Of several, the one with most properties is taken.
     */
    TableFacts target(ForeignKeyInfo key, EntityType made) {
        Set<EntityType> near = new LinkedHashSet<>();
        defined.forEach(type -> near.add(orm.internal(type)));
        addRelated(made, near);
        Optional<EntityType> entity = best(key, near).or(() -> best(key, inPackageOf(made.javaType())));
        return entity.map(this::of).orElseGet(() -> of(key.target(), null));
    }

    @SuppressWarnings("ReferenceEquality") // The catalog gives another object once it has read a table again.
    private TableFacts of(Source.Table table, @Nullable EntityType type) {
        Object key = type == null ? table : type;
        TableFacts known = facts.get(key);
        if (known == null || known.info != orm.internal().catalog().table(table)) {
            known = new TableFacts(orm.internal(), table, type);
            facts.put(key, known);
        }
        return known;
    }

    private Optional<EntityType> best(ForeignKeyInfo key, Iterable<EntityType> candidates) {
        List<EntityType> fitting = new ArrayList<>();
        for (EntityType type : candidates) {
            if (type.table().name().equalsIgnoreCase(key.target().name())
                    && quoted(type.table()).equals(quoted(key.target()))
                    && key.referenced().stream()
                            .allMatch(column -> of(type).inColumn(column).isPresent())) {
                fitting.add(type);
            }
        }
        return fitting.stream()
                .max(Comparator.comparingInt(type -> type.properties().size()));
    }

    private String quoted(Source.Table table) {
        TableInfo info = orm.internal().catalog().table(table);
        return orm.internal().dialect().quote(info);
    }

    private static void addRelated(EntityType start, Set<EntityType> found) {
        List<EntityType> reached = new ArrayList<>(List.of(start));
        for (int i = 0; i < reached.size(); i++) {
            reached.get(i).relations().stream()
                    .flatMap(relation -> relation.routes().stream())
                    .map(route -> route.target())
                    .forEach(target -> {
                        if (!reached.contains(target)) {
                            reached.add(target);
                        }
                    });
        }
        found.addAll(reached);
    }

    private List<EntityType> inPackageOf(Class<?> neighbour) {
        List<EntityType> known = packages.get(neighbour.getPackageName());
        if (known == null) {
            known = neighbour.getPackageName().isEmpty() ? List.of() : scan(neighbour);
            packages.put(neighbour.getPackageName(), known);
        }
        return known;
    }

    private List<EntityType> scan(Class<?> neighbour) {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.setResourceLoader(new DefaultResourceLoader(neighbour.getClassLoader()));
        scanner.addIncludeFilter((reader, readers) -> true);
        List<EntityType> entities = new ArrayList<>();
        scanner.findCandidateComponents(neighbour.getPackageName()).stream()
                .map(candidate -> String.valueOf(candidate.getBeanClassName()))
                .sorted()
                .forEach(name -> {
                    try {
                        Class<?> type = ClassUtils.resolveClassName(name, neighbour.getClassLoader());
                        if (orm.isEntity(type)) {
                            entities.add(orm.internal(type));
                        }
                    } catch (RuntimeException | LinkageError ex) {
                        LOGGER.debug(name + " is not an entity that a factory can make.", ex);
                    }
                });
        return entities;
    }
}
