package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors and rejected input stay with their row when the component rearranges a list. */
class RowErrorTests {

    private final Live sheet = App.shared().visitor().open("/c/row-sheet");

    record Row(@NotBlank String name, int amount, List<Integer> parts) {}

    @Wire(inline = "<div><i th:each=\"row, at : ${rows}\" th:text=\"${#wire.hasError('rows.' + at.index)}\"></i></div>")
    static class RowSheet extends WireComponent {

        @Valid
        public List<Row> rows =
                List.of(new Row("a", 1, List.of(1, 2)), new Row("b", 1, List.of()), new Row("c", 1, List.of()));

        public List<Integer> numbers = List.of(0, 5, 0, 0);

        @Action
        public void remove(int index) {
            rows.remove(index);
        }

        @Action
        public void reverse() {
            Collections.reverse(rows);
        }

        @Action
        public void rename(int index) {
            rows.set(index, new Row("renamed", rows.get(index).amount(), List.of()));
        }

        @Action
        public void dropPart() {
            rows.get(0).parts().remove(0);
            reverse();
        }

        @Action
        public void dropNumber(int index) {
            numbers.remove(index);
        }

        @Action
        public void checkAndRemove(boolean checkFirst) {
            if (checkFirst) {
                validate();
            }
            rows.remove(0);
            if (!checkFirst) {
                validate();
            }
        }
    }

    private static List<String> paths(Live live) {
        return List.copyOf(live.memo().get("errors").propertyNames());
    }

    @Test
    void theyGoWithARowThatIsRemoved() {
        Live after = sheet.set("rows.0.amount", "abc").call("remove", 0);

        assertThat(paths(after)).isEmpty();
        assertThat(after.snapshot()).doesNotContain("\"abc\"");
    }

    @Test
    void theyFollowARowThatMoves() {
        Live after = sheet.set("rows.1.amount", "abc").call("remove", 0);

        assertThat(paths(after)).containsExactly("rows.0.amount");
        assertThat(after.value("rows").toString()).contains("name=b, amount=abc", "name=c, amount=1");
        assertThat(after.html()).contains("<i>true</i><i>false</i>");
        assertThat(paths(after.call("reverse"))).containsExactly("rows.1.amount");
    }

    @Test
    void soDoesInputFromTheSameRequest() {
        assertThat(paths(sheet.send(
                        Map.of("rows.2.amount", "abc"), List.of(Live.action("remove", 0), Live.action("remove", 0)))))
                .containsExactly("rows.0.amount");
    }

    @Test
    void theyStayWithARowThatIsEditedInPlace() {
        assertThat(paths(sheet.set("rows.1.amount", "abc").call("rename", 1).set("rows.0.name", "z")))
                .containsExactly("rows.1.amount");
    }

    @Test
    void theyFollowThroughNestedLists() {
        assertThat(paths(sheet.set("rows.0.parts.1", "abc").call("dropPart"))).containsExactly("rows.2.parts.0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void validationMayComeBeforeOrAfterTheChange(boolean checkFirst) {
        assertThat(paths(sheet.set("rows.1.amount", "abc", "rows.2.name", "").call("checkAndRemove", checkFirst)))
                .containsExactlyInAnyOrder("rows.0.amount", "rows.1.name");
    }

    @Test
    void equalValuesAreToldApartByTheirNeighboursOrElseLoseTheError() {
        assertThat(paths(sheet.set("numbers.0", "abc").call("dropNumber", 0))).isEmpty();
        assertThat(paths(sheet.set("numbers.2", "abc").call("dropNumber", 0))).containsExactly("numbers.1");
        assertThat(paths(sheet.set("numbers.2", "abc").call("dropNumber", 2))).isEmpty();
    }
}
