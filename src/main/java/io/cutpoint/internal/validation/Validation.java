package io.cutpoint.internal.validation;

import io.cutpoint.Finding;
import java.util.List;
import java.util.stream.Stream;

/**
 * A model's results on other rows.
 *
 * @param segments the periods or segments of those rows, in order; none if they were not divided
 */
public record Validation(Sample all, List<Sample> segments, List<Finding> findings) {
  /** The whole, then its segments. */
  public List<Sample> samples() {
    return Stream.concat(Stream.of(all), segments.stream()).toList();
  }
}
