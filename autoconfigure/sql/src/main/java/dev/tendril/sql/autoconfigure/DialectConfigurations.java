package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.internal.dialect.DialectProvider;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;

/** Imports the configuration that each database's package asks for. */
class DialectConfigurations implements ImportSelector {

    @Override
    public String[] selectImports(AnnotationMetadata importer) {
        return DialectProvider.all().stream()
                .flatMap(provider -> provider.configurations().stream())
                .toArray(String[]::new);
    }
}
