package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has been done to a model by hand.
 *
 * @param leftOut the variables that are out of a model without a scorecard
 * @param staleScorecard the options of the scorecard whose points the edits have undone; null if
 *     there is none
 */
public record History(
    List<Edit> edits, List<LeftOut> leftOut, @Nullable JsonObject staleScorecard) {
  public static final History NONE = new History(List.of(), List.of(), null);

  public History {
    edits = List.copyOf(edits);
    leftOut = List.copyOf(leftOut);
  }

  public History plus(Edit edit) {
    return new History(
        Stream.concat(edits.stream(), Stream.of(edit)).toList(), leftOut, staleScorecard);
  }

  /** What concerns one variable. */
  History of(Variable variable) {
    return new History(
        edits.stream().filter(edit -> variable.name().equals(edit.variable())).toList(),
        List.of(),
        staleScorecard);
  }

  /** A new scorecard replaces any points that were set by hand, so the trail must tell of it. */
  public History afterScorecard() {
    History kept = new History(edits, List.of(), null);
    boolean isTold = edits.isEmpty() || edits.get(edits.size() - 1).given().has(Edit.REFIT);
    return isTold ? kept : kept.plusRefit(Edit.refitRequest());
  }

  public History plusRefit(JsonObject given) {
    return plus(new Edit(null, given, "Fitted the scorecard, which set all points afresh"));
  }
}
