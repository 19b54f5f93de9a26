package io.cutpoint.internal.binning.optimal;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.solver.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model's trend as text: one label, or one for each class with commas between them. */
public final class Trends {
  private static final String BETWEEN = ", ";

  private Trends() {}

  public static String text(List<Trend> trends) {
    return trends.stream().map(Trend::label).collect(joining(BETWEEN));
  }

  /** None if the text names no trends. */
  public static List<Trend> parse(@Nullable String text) {
    return Stream.ofNullable(text)
        .flatMap(labels -> Arrays.stream(labels.split(BETWEEN, -1)))
        .flatMap(label -> Arrays.stream(Trend.values()).filter(each -> each.label().equals(label)))
        .toList();
  }

  /** For each series, what it follows of the trend that is wanted of it. */
  public static String foundIn(List<Trend> wanted, List<double[]> series) {
    return text(
        IntStream.range(0, series.size())
            .mapToObj(i -> wanted.get(i).foundIn(List.of(series.get(i))))
            .toList());
  }
}
