package dev.tendril.demo.data;

import dev.tendril.mock.MockValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sample prose about gardening, put together at random. */
final class GardenText {

    private static final List<String> PLANTS = List.of(
            "tomatoes",
            "sweet peas",
            "runner beans",
            "dahlias",
            "garlic",
            "roses",
            "ferns",
            "strawberries",
            "squash",
            "tulips",
            "figs",
            "chillies",
            "hostas",
            "raspberries",
            "leeks",
            "sunflowers",
            "grape vines",
            "foxgloves",
            "potatoes",
            "herbs");
    private static final List<String> PLACES = List.of(
            "on a balcony",
            "in heavy clay",
            "in the shade",
            "by the sea",
            "in pots",
            "under glass",
            "on a north wall",
            "in a dry summer",
            "in raised beds",
            "on a windy slope");
    private static final List<String> TITLES = List.of(
            "Growing {plant} {place}",
            "What I learnt from a year of {plant}",
            "A first try at {plant} {place}",
            "How to keep {plant} happy {place}",
            "Five mistakes with {plant}",
            "The case for {plant} {place}",
            "Notes on {plant}, {place}");
    private static final List<String> SENTENCES = List.of(
            "I had never tried {plant} {place} until last spring.",
            "A thick mulch did more for the {plant} than any feed.",
            "Water early, and less often than you think.",
            "The slugs found the {plant} within a week, so start with more than you need.",
            "Most of the work is done in autumn, when the soil is still warm.",
            "By midsummer the {plant} had filled the whole bed.",
            "Good drainage matters more {place} than anywhere else.",
            "A late frost set everything back by two weeks.",
            "Next year I will sow earlier and thin harder.",
            "Keep a notebook, because you will not remember what went where.",
            "They share the space with {plant}, and both seem the better for it.",
            "Tie in new growth loosely, and check it after every storm.");
    private static final List<String> REPLIES = List.of(
            "The same thing happened to my {plant}.",
            "Would this work {place}?",
            "Thank you. I will try it this weekend.",
            "We grow {plant} {place}, and compost made all the difference.",
            "How far apart did you plant them?",
            "This explains a lot about last year.",
            "I would add one thing: label everything.");

    private GardenText() {}

    static String title(MockValues values) {
        return fill(values.oneOf(TITLES), values, values.oneOf(PLANTS));
    }

    static String body(MockValues values) {
        List<String> sentences = new ArrayList<>(SENTENCES);
        Collections.shuffle(sentences, new Random(values.random().nextLong()));
        String plant = values.oneOf(PLANTS);
        return IntStream.range(0, 3)
                .mapToObj(paragraph ->
                        fill(String.join(" ", sentences.subList(paragraph * 3, paragraph * 3 + 3)), values, plant))
                .collect(Collectors.joining("\n\n"));
    }

    static String reply(MockValues values) {
        return fill(values.oneOf(REPLIES), values, values.oneOf(PLANTS));
    }

    private static String fill(String text, MockValues values, String plant) {
        return text.replace("{plant}", plant).replace("{place}", values.oneOf(PLACES));
    }
}
