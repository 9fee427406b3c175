package dev.tendril.logging.internal;

import dev.tendril.logging.LogHandler;
import java.util.Map;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Joins handler beans to their channels while the application context lives. Injecting them makes it end before they do. */
public record HandlerBeans(Outputs outputs, Map<String, LogHandler> handlers)
        implements SmartInitializingSingleton, DisposableBean {

    @Override
    public void afterSingletonsInstantiated() {
        outputs.bind(handlers);
    }

    @Override
    public void destroy() {
        outputs.release();
    }
}
