package dev.tendril.demo.gallery;

import dev.tendril.wire.Computed;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** State in the query string, a computed value, and keyed rows. */
@Wire
public class PlantFinder extends WireComponent {

    private static final List<String> PLANTS = List.of("Clematis", "Grape", "Honeysuckle", "Ivy", "Sweet pea");

    @QueryString("plant")
    public String search = "";

    @QueryString(history = true)
    public boolean reversed;

    @Computed
    public List<String> plants() {
        List<String> words =
                List.of(Objects.toString(search, "").toLowerCase(Locale.ROOT).split("(?U)[\\s,]+"));
        return PLANTS.stream()
                .filter(plant -> words.stream().allMatch(plant.toLowerCase(Locale.ROOT)::contains))
                .sorted(reversed ? Comparator.<String>reverseOrder() : Comparator.<String>naturalOrder())
                .toList();
    }
}
