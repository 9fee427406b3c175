package dev.tendril.wire.internal.entities;

import dev.tendril.orm.Orm;
import dev.tendril.wire.internal.state.LeafType;
import dev.tendril.wire.internal.state.LeafTypeProvider;
import dev.tendril.wire.internal.state.StateTypes;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.annotation.Id;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes every class with an {@code @Id} field travel as its key. It does so even with no {@link Orm} bean, as in a test
 * slice, so that an entity's other fields can never reach the browser.
 */
public final class Entities implements LeafTypeProvider {

    private final Supplier<Orm> orm;

    public Entities(Supplier<Orm> orm) {
        this.orm = SingletonSupplier.of(orm);
    }

    @Override
    public @Nullable LeafType typeOf(Class<?> type, StateTypes types) {
        List<Field> ids = new ArrayList<>();
        ReflectionUtils.doWithFields(type, ids::add, field -> AnnotatedElementUtils.hasAnnotation(field, Id.class));
        if (ids.isEmpty()) {
            return null;
        }
        Field id = ids.get(0);
        return new EntityKey(type, id.getName(), types.of(ResolvableType.forField(id, type)), orm);
    }
}
