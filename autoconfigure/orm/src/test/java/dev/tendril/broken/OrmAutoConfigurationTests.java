package dev.tendril.broken;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.GlobalScope;
import dev.tendril.orm.LazyLoadingException;
import dev.tendril.orm.LazyLoadingListener;
import dev.tendril.orm.One;
import dev.tendril.orm.Orm;
import dev.tendril.orm.autoconfigure.OrmAutoConfiguration;
import dev.tendril.sql.Db;
import dev.tendril.sql.autoconfigure.SqlAutoConfiguration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.data.annotation.Id;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class OrmAutoConfigurationTests {

    record Note(@Id Long id, Long parentId, @BelongsTo One<Note> parent) {}

    record Mistaken(@Id Long id, @BelongsTo One<Note> note) {}

    @AutoConfigurationPackage
    static class ScansThisPackage {}

    record NamesIt(Orm injected) implements GlobalScope<Note> {

        @Override
        public EntityQuery<Note> apply(EntityQuery<Note> query) {
            return query.where("id", ">", 1);
        }
    }

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class, SqlAutoConfiguration.class, OrmAutoConfiguration.class));

    @Test
    void aMistypedSettingStopsStartUp() {
        runner.withPropertyValues("tendril.orm.enabeld=true")
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("tendril.orm.enabeld"));
    }

    @Test
    void backsOff() {
        runner.withPropertyValues("tendril.orm.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(Orm.class));
        runner.withPropertyValues("tendril.sql.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(Orm.class));
        Orm mine = Orm.builder(Db.of(new DriverManagerDataSource())).build();
        runner.withBean("mine", Orm.class, () -> mine)
                .run(context -> assertThat(context).getBean(Orm.class).isSameAs(mine));
    }

    @Test
    void takesSettingsAndBeans() {
        List<String> heard = new ArrayList<>();
        runner.withPropertyValues("tendril.orm.lazy-loading=strict")
                .withBean(NamesIt.class)
                .withBean(LazyLoadingListener.class, () -> (entity, relation) -> heard.add(relation))
                .run(context -> {
                    context.getBean(Db.class)
                            .execute(
                                    "create table note (id bigint primary key, parent_id bigint) as values (1, null), (2, 1)");
                    List<Note> notes =
                            context.getBean(Orm.class).query(Note.class).get();
                    assertThat(notes).extracting(Note::id).containsExactly(2L);
                    assertThatThrownBy(notes.get(0).parent()::get).isInstanceOf(LazyLoadingException.class);
                });
        assertThat(heard).containsExactly("parent");
    }

    @Test
    void aWrongMappingStopsStartUp() {
        runner.withUserConfiguration(ScansThisPackage.class).run(context -> {
            FailureAnalyzer analyzer =
                    SpringFactoriesLoader.forDefaultResourceLocation()
                            .load(FailureAnalyzer.class, (type, name, failure) -> {})
                            .stream()
                            .filter(each -> each.getClass().getName().startsWith("dev.tendril.orm"))
                            .findAny()
                            .orElseThrow();
            assertThat(analyzer.analyze(context.getStartupFailure()).getDescription())
                    .contains("Mistaken.note is mapped wrongly", "no property 'noteId'");
        });
    }
}
