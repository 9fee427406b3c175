package dev.tendril.test.internal;

import dev.tendril.wire.internal.Endpoints;
import java.util.Objects;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.core.convert.ConversionService;
import org.springframework.http.MediaType;
import org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.DefaultMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;

/** The app under test, with all its filters, as MockMvc reaches it. */
public final class WireApp {

    private static final String SECURITY_TEST =
            "org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors";

    private final WebApplicationContext context;
    private final MockMvc mvc;

    public WireApp(WebApplicationContext context) {
        DefaultMockMvcBuilder builder = MockMvcBuilders.webAppContextSetup(context);
        for (Object bean : new ServletContextInitializerBeans(context)) {
            if (bean instanceof AbstractFilterRegistrationBean<?> registration && registration.isEnabled()) {
                builder.addFilter(
                        Objects.requireNonNull(registration.getFilter()),
                        registration.getFilterName(),
                        registration.getInitParameters(),
                        registration.determineDispatcherTypes(),
                        registration.getUrlPatterns().toArray(String[]::new));
            }
        }
        this.context = context;
        this.mvc = builder.build();
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    /** Every request goes to the update path, which is open to guests and needs no token of Spring Security's. */
    MockHttpServletRequestBuilder request() {
        Endpoints endpoints = bean(Endpoints.class);
        MockHttpServletRequestBuilder request = MockMvcRequestBuilders.post(endpoints.prefix() + endpoints.update())
                .servletPath(endpoints.prefix())
                .accept(MediaType.APPLICATION_JSON);
        if (context.containsBean("mvcConversionService")) {
            request.requestAttr(ConversionService.class.getName(), context.getBean("mvcConversionService"));
        }
        return request;
    }

    MvcResult perform(MockHttpServletRequestBuilder request) throws Exception {
        if (context.containsBean("springSecurityFilterChain") && ClassUtils.isPresent(SECURITY_TEST, null)) {
            // This brings in the user of @WithMockUser, unless the request has one already.
            request.with(SecurityMockMvcRequestPostProcessors.testSecurityContext());
        }
        return mvc.perform(request).andReturn();
    }
}
