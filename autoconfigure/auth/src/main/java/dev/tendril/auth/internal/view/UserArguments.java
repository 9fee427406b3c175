package dev.tendril.auth.internal.view;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthUser;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Fills a handler's {@link AuthUser} parameter, which is never bound from the request. */
public final class UserArguments implements WebMvcConfigurer, HandlerMethodArgumentResolver {

    private final Supplier<AuthManager> auth;

    public UserArguments(Supplier<AuthManager> auth) {
        this.auth = auth;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(0, this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.nestedIfOptional().getNestedParameterType() == AuthUser.class;
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        if (parameter.getParameterType() == Optional.class) {
            return auth.get().user();
        }
        return parameter.isOptional()
                ? auth.get().user().orElse(null)
                : auth.get().userOrFail();
    }
}
