package dev.tendril.web.internal.error;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.template.TemplateAvailabilityProviders;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorViewResolver;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/** Finds the app's own error pages where Spring Boot does: {@code error/404}, {@code error/4xx}, then {@code error}. */
public final class ErrorTemplates {

    private final ApplicationContext context;
    private final TemplateAvailabilityProviders templates;
    private final Clock clock;

    public ErrorTemplates(ApplicationContext context, Clock clock) {
        this.context = context;
        this.templates = new TemplateAvailabilityProviders(context);
        this.clock = clock;
    }

    @SuppressWarnings("JavaUtilDate") // Boot's error model has a Date, and existing templates format it as one.
    @Nullable
    ModelAndView find(HttpServletRequest request, ProblemDetail problem) {
        HttpStatus status = HttpStatus.resolve(problem.getStatus());
        Map<String, Object> model = new LinkedHashMap<>();
        if (problem.getProperties() != null) {
            problem.getProperties().forEach((name, value) -> model.compute(name, (key, old) -> value));
        }
        model.put("timestamp", Date.from(clock.instant()));
        model.put("status", problem.getStatus());
        model.put("error", String.valueOf(problem.getTitle()));
        model.put("message", Objects.requireNonNullElse(problem.getDetail(), ""));
        model.put("path", String.valueOf(problem.getInstance()));
        model.put("problem", problem);
        for (ErrorViewResolver resolver :
                context.getBeanProvider(ErrorViewResolver.class).orderedStream().toList()) {
            ModelAndView view = status == null ? null : resolver.resolveErrorView(request, status, model);
            if (view != null) {
                return view;
            }
        }
        return templates.getProvider("error", context) != null || hasOwnErrorView()
                ? new ModelAndView("error", model)
                : null;
    }

    private boolean hasOwnErrorView() {
        return context.containsBean("error")
                && context.getBean("error") instanceof View view
                && !view.getClass().getName().startsWith("org.springframework.boot.");
    }
}
