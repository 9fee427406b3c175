package dev.tendril.wire.server;

import static dev.tendril.wire.testing.Live.action;
import static dev.tendril.wire.testing.Live.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.validation.RuleSet;
import dev.tendril.web.error.UnprocessableContentException;
import dev.tendril.wire.Action;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValidationTests {

    private final Visitor visitor = App.shared().visitor().header("Accept-Language", "en");

    record Item(@Min(1) int qty) {}

    @Wire(inline = """
            <form>
              <p th:if="${#wire.hasErrors()}">[[${#wire.errors.size()}]] problems</p>
              <i th:if="${#wire.hasError('name')}" th:text="${#wire.getError('name')}"></i>
              <b th:if="${#wire.hasError('items')}" th:text="${#wire.getErrors('items')}"></b>
            </form>""")
    static class Signup extends WireComponent {
        @NotBlank
        public String name = "";

        @ValidateOnUpdate
        public String email = "";

        @ValidateOnUpdate
        public List<@Valid Item> items = List.of(new Item(1));

        public boolean saved;

        @Override
        protected RuleSet rules() {
            return RuleSet.of("email", "required|email");
        }

        @Action
        public void save() {
            validateOrFail();
            saved = true;
        }

        @Action
        public boolean check() {
            return validate();
        }

        @Action
        public boolean checkName() {
            return validateOnly("name");
        }

        @Action
        public void strictly() {
            validateOrFail(RuleSet.of("name", "required|min:5"));
            saved = true;
        }

        @Action
        public void taken() {
            addError("name", "<b>is taken");
        }

        @Action
        public void callService() {
            throw new UnprocessableContentException("No", Map.of("email", List.of("is blocked")));
        }

        @Action
        public void forgive() {
            errors().clear();
        }
    }

    private Live signup() {
        return visitor.open("/c/signup");
    }

    @Test
    void validateOrFailEndsTheActionAndRendersTheErrors() {
        Live signup = signup().send(map("items.0.qty", 0), List.of(action("save"), action("check")));

        assertThat(signup.value("saved")).isEqualTo(false);
        assertThat(signup.effects().get("returns")).hasToString("[null,false]");
        assertThat(signup.memo().get("errors").propertyNames())
                .containsExactlyInAnyOrder("name", "email", "items.0.qty");
        assertThat(signup.html())
                .contains("3 problems", "<i>must not be blank</i>", "<b>[must be greater than or equal to 1]</b>");
    }

    @Test
    void validStatePassesAndClearsTheErrors() {
        Live signup =
                signup().call("save").send(map("name", "Ada", "email", "ada@example.com"), List.of(action("save")));

        assertThat(signup.value("saved")).isEqualTo(true);
        assertThat(signup.html()).doesNotContain("problems");
    }

    @Test
    void errorsLastUntilTheirFieldChangesOrTheyAreCleared() {
        Live signup = signup().call("save").refresh();

        assertThat(signup.memo().get("errors").propertyNames()).containsExactlyInAnyOrder("name", "email");
        assertThat(signup.set("name", "A").memo().get("errors").propertyNames()).containsExactly("email");
        assertThat(signup.call("forgive").errors()).isEqualTo("{}");
    }

    @Test
    void oneFieldIsValidatedAsItChanges() {
        assertThat(signup().set("email", "nope", "name", " ")
                        .memo()
                        .get("errors")
                        .propertyNames())
                .containsExactly("email");
        assertThat(signup().set("email", "nope", "items.0.qty", 0)
                        .memo()
                        .get("errors")
                        .propertyNames())
                .containsExactlyInAnyOrder("email", "items.0.qty");
        assertThat(signup().set("email", "nope").set("email", "ada@example.com").errors())
                .isEqualTo("{}");
        assertThat(signup().call("checkName").errors()).isEqualTo("{\"name\":[\"must not be blank\"]}");
    }

    @Test
    void explicitRulesReplaceTheComponentsOwn() {
        assertThat(signup().set("name", "Ada")
                        .call("strictly")
                        .memo()
                        .get("errors")
                        .propertyNames())
                .containsExactly("name");
        assertThat(signup().set("name", "Adaline").call("strictly").value("saved"))
                .isEqualTo(true);
    }

    @Test
    void errorsMayComeFromAnActionOrAService() {
        assertThat(signup().call("taken").html()).contains("<i>&lt;b&gt;is taken</i>");
        assertThat(signup().call("callService").errors()).isEqualTo("{\"email\":[\"is blocked\"]}");
    }
}
