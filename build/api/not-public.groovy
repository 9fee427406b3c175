// Takes out of japicmp's result what is public only for Spring's sake, or for another area's.

def isInternal = { name -> name =~ /^dev\.tendril\.\w+\.internal\./ }

jApiClasses.removeIf { type ->
    isInternal(type.fullyQualifiedName) || type.fullyQualifiedName =~ /\.autoconfigure\.\w+Properties(\$|$)/
}
jApiClasses.each { type ->
    type.constructors.removeIf { it.parameters*.type.any(isInternal) }
    type.methods.removeIf { (it.parameters*.type + it.returnType.oldReturnType).any(isInternal) }
}
return jApiClasses
