package dev.tendril.orm.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.persistence.autoconfigure.EntityScanPackages;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.util.ClassUtils;

/** Finds the application's entities that use Tendril's annotations. They need no annotation on the class itself. */
public final class EntityScan {

    private static final String ID = "Lorg/springframework/data/annotation/Id;";
    private static final String TENDRIL = "Ldev/tendril/orm/";

    private EntityScan() {}

    /** Looks in the packages of {@code @EntityScan}, or else in the application's own. */
    public static List<Class<?>> find(ApplicationContext context) {
        List<String> packages = EntityScanPackages.get(context).getPackageNames();
        if (packages.isEmpty() && AutoConfigurationPackages.has(context)) {
            packages = AutoConfigurationPackages.get(context);
        }
        ClassPathScanningCandidateComponentProvider scanner =
                new ClassPathScanningCandidateComponentProvider(false, context.getEnvironment()) {
                    @Override
                    protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
                        return definition.getMetadata().isIndependent()
                                && definition.getMetadata().isConcrete();
                    }
                };
        scanner.setResourceLoader(context);
        // Class metadata has no fields. A look at the bytes saves loading every class of the application.
        scanner.addIncludeFilter((reader, factory) -> {
            String bytes = reader.getResource().getContentAsString(StandardCharsets.ISO_8859_1);
            return bytes.contains(TENDRIL) || bytes.contains(ID);
        });
        return packages.stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .<Class<?>>map(found -> ClassUtils.resolveClassName(
                        Objects.requireNonNull(found.getBeanClassName()), context.getClassLoader()))
                .filter(EntityTypes::usesTendril)
                .distinct()
                .toList();
    }
}
