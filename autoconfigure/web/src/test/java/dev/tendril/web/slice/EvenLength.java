package dev.tendril.web.slice;

import dev.tendril.validation.Field;
import dev.tendril.validation.Rule;
import org.springframework.stereotype.Component;

@Component
class EvenLength implements Rule {

    @Override
    public String name() {
        return "even";
    }

    @Override
    public boolean passes(Field field) {
        return field.text().length() % 2 == 0;
    }
}
