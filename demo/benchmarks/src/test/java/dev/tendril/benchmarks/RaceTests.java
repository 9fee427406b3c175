package dev.tendril.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RaceTests {

    @Test
    void contendersThatDisagreeAreNotTimed() {
        Race race = new Race("sum", result -> result).add("right", () -> 4).add("wrong", () -> 5);
        assertThatThrownBy(race::run).hasMessage("The contenders of sum disagree: {right=4, wrong=5}");
    }

    @Test
    void aRatioComparesTimesOfTheSameRound() {
        Result result = Result.of("row", "tendril", new double[] {1e6, 40e6, 9e6}, new double[] {1e6, 20e6, 3e6}, 7);
        assertThat(result).isEqualTo(new Result("row", "tendril", 2, 1.5, 2.5, 9, 7));
    }
}
