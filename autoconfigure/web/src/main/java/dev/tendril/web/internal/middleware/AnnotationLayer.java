package dev.tendril.web.internal.middleware;

/**
 * The layer of one annotation, and where that is written.
 *
 * @param owner the type that has the annotation, on itself or on one of its methods
 */
record AnnotationLayer(Layer layer, Class<?> owner, boolean onMethod) {

    /** A method is narrower than any class, and a type than its supertypes. Unrelated types lift nothing from each other. */
    boolean isNarrowerThan(AnnotationLayer other) {
        return onMethod == other.onMethod ? owner != other.owner && other.owner.isAssignableFrom(owner) : onMethod;
    }
}
