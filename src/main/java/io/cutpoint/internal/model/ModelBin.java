package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a variable's table: one part of its partition, with its counts and scores.
 *
 * @param position of the part, from 0
 * @param index from 1 for ordinary bins, 0 for missing, from -1 down for special groups
 */
public record ModelBin(
    int position, int index, Part part, String label, Tally tally, BinScore score) {
  public BinKind kind() {
    return part.kind();
  }

  public @Nullable Double lower() {
    return part.lower();
  }

  public @Nullable Double upper() {
    return part.upper();
  }

  /** Those of its guests included. */
  public List<String> categories() {
    return part.guests().isEmpty()
        ? part.categories()
        : part.members().stream().flatMap(member -> member.categories().stream()).toList();
  }

  public List<Double> codes() {
    return part.members().stream().flatMap(member -> member.codes().stream()).toList();
  }

  public double count() {
    return tally.total();
  }

  /** Of all the rows of this total; 0 if there are none. */
  public double share(Tally total) {
    return total.total() == 0 ? 0 : count() / total.total();
  }

  /** 0 for an empty bin. */
  public double eventRate() {
    return tally.eventRate();
  }

  public @Nullable Double woe() {
    return score.woe();
  }

  public @Nullable Double points() {
    return score.points();
  }
}
