// Takes out of japicmp's result what is public only for Spring's sake, or for another area's.

import java.lang.reflect.Modifier

def isInternal = { name -> name =~ /^dev\.tendril\.\w+\.internal\./ }

jApiClasses.removeIf { type ->
    isInternal(type.fullyQualifiedName) || type.fullyQualifiedName =~ /\.autoconfigure\.\w+Properties(\$|$)/
}
jApiClasses.each { type ->
    type.constructors.removeIf { it.parameters*.type.any(isInternal) }
    type.methods.removeIf { (it.parameters*.type + it.returnType.oldReturnType).any(isInternal) }

    // A public superclass of ours is judged by its own members, so its subclasses need not repeat its changes.
    def parent = type.superclass.oldSuperclass.orElse(null)
    if (parent?.name?.startsWith('dev.tendril.') && !isInternal(parent.name) && Modifier.isPublic(parent.modifiers)) {
        type.compatibilityChanges.removeIf { it.type.name() ==~ /METHOD_\w+_IN_SUPERCLASS/ }
    }
}
return jApiClasses
