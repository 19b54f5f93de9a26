package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.MulticlassTarget;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a variable's table: one part of its partition, with its counts and scores.
 *
 * @param position of the part, from 0
 * @param index from 1 for ordinary bins, 0 for missing, from -1 down for special groups
 * @param whole the rows of all its variable's bins
 */
public record ModelBin(
    int position, int index, Part part, String label, Tally tally, BinScore score, Tally whole) {
  public BinKind kind() {
    return part.kind();
  }

  public @Nullable Double lower() {
    return part.lower();
  }

  public @Nullable Double upper() {
    return part.upper();
  }

  /** Those of its joined parts included. */
  public List<String> categories() {
    return part.joined().isEmpty()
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

  /** The rows whose mean and class rates it scores: its own, or all if it is empty or neutral. */
  public Tally evidence() {
    return part.neutral() || tally.labelled() == 0 ? whole : tally;
  }

  public double classRate(String name) {
    return evidence().classes().against(name).eventRate();
  }

  /** With this class as the event. Null if the variable has no rows of it, or no others. */
  public @Nullable Double classWoe(String name) {
    return Woe.of(
        evidence().classes().against(name), whole.classes().against(name), MulticlassTarget.ADJUST);
  }

  public @Nullable Double woe() {
    return score.woe();
  }

  public @Nullable Double points() {
    return score.points();
  }
}
