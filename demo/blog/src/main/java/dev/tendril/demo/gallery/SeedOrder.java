package dev.tendril.demo.gallery;

import dev.tendril.validation.RuleSet;
import dev.tendril.wire.Action;
import dev.tendril.wire.Computed;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.PropertyChange;
import dev.tendril.wire.Trim;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Typed state on every kind of control, an update hook, and validation. */
@Wire
public class SeedOrder extends WireComponent {

    private static final BigDecimal PRICE = new BigDecimal("2.50");

    @Trim
    @ValidateOnUpdate
    public String email = "";

    @Min(1)
    @Max(99)
    @ValidateOnUpdate
    public int packets = 1;

    public @Nullable LocalDate sowing;
    public Light light = Light.SUN;
    public Set<String> extras = Set.of();
    public boolean gift;

    @Size(max = 200)
    public String note = "";

    @Locked
    public String lastChange = "";

    @Override
    protected RuleSet rules() {
        return RuleSet.of("email", "required|email");
    }

    @OnUpdate
    void remember(List<PropertyChange> changes) {
        PropertyChange last = changes.get(changes.size() - 1);
        lastChange = last.path() + ": " + Objects.toString(last.oldValue(), "nothing") + " → "
                + Objects.toString(last.newValue(), "nothing");
    }

    @Computed
    public BigDecimal total() {
        return PRICE.multiply(BigDecimal.valueOf(packets));
    }

    @Action
    public void order() {
        validateOrFail();
        if (email.endsWith(".invalid")) {
            addError("email", "No post reaches that address.");
            return;
        }
        flash("ordered", "Ordered " + packets + " for " + email + ".");
        resetExcept("email");
    }

    /** Where the seeds will grow. */
    public enum Light {
        SUN,
        SHADE
    }
}
