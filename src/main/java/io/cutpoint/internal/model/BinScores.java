package io.cutpoint.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each part of a {@link Partition} scores.
 *
 * @param unseen null if unseen categories score as the other bin does
 */
public record BinScores(List<BinScore> parts, @Nullable Unseen unseen) {
  /**
   * How unseen categories score under {@code cat_unknown}.
   *
   * @param position of the part that they go to; null for the one that holds the other categories
   */
  public record Unseen(String label, BinScore score, @Nullable Integer position) {}

  public BinScores {
    parts = List.copyOf(parts);
  }
}
