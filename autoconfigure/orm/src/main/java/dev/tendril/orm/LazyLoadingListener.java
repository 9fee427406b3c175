package dev.tendril.orm;

/** Hears of lazy reads in the modes {@link LazyLoading#WARN} and {@link LazyLoading#STRICT}. Declare one as a bean. */
@FunctionalInterface
public interface LazyLoadingListener {

    void onLazyLoad(Object entity, String relation);
}
