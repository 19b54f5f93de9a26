package io.cutpoint.internal.binning;

import com.google.gson.JsonElement;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.BinScores;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives counted bins their weight of evidence, as the options of their fit ask. */
public final class WoeScores {
  private WoeScores() {}

  /** The variable with these bins, under the shrinkage of its fit. */
  public static Variable scored(
      Variable source, Partition partition, BinCounts counts, Options options) {
    List<BinScore> scores =
        new ArrayList<>(ofRows(partition, counts, options, source.fit().shrinkage()));
    for (int i = 0; i < scores.size(); i++) {
      if (partition.parts().get(i).neutral() && counts.total().hasBothClasses()) {
        scores.set(i, BinScore.ofWoe(0.0));
      }
    }
    Variable scored = source.withBins(partition, counts, new BinScores(scores, null));
    return scored.withBins(
        partition, counts, new BinScores(scores, unseen(source, scored, options)));
  }

  private static List<BinScore> ofRows(
      Partition partition, BinCounts counts, Options options, @Nullable Shrinkage shrinkage) {
    Tally total = counts.total();
    if (shrinkage == null || !total.hasBothClasses()) {
      double adjust = options.number(Option.WOE_ADJUST);
      return counts.tallies().stream()
          .map(bin -> BinScore.ofWoe(Woe.of(bin, total, adjust)))
          .toList();
    }
    int[] members =
        partition.parts().stream()
            .filter(part -> part.kind().isFitted())
            .mapToInt(part -> part.categories().size())
            .toArray();
    return Arrays.stream(shrinkage.woes(counts.unweighted(), members))
        .mapToObj(BinScore::ofWoe)
        .toList();
  }

  /**
   * A number is the WoE of unseen categories, a word of {@code missing_bin} their place, and other
   * text their label.
   */
  private static BinScores.@Nullable Unseen unseen(
      Variable source, Variable scored, Options options) {
    JsonElement unknown = options.json(Option.CAT_UNKNOWN);
    int holder = scored.partition().holderOf(BinKind.OTHER);
    if (unknown == null || !scored.partition().parts().get(holder).holds(BinKind.OTHER)) {
      return null;
    }
    ModelBin other = scored.bins().get(holder);
    String word = unknown.getAsString();
    if (Json.isNumber(unknown) || word.equals("neutral")) {
      return new BinScores.Unseen(
          other.label(),
          BinScore.ofWoe(Json.isNumber(unknown) ? unknown.getAsDouble() : 0.0),
          null);
    } else if (!word.equals("nearest") && !word.equals("riskiest")) {
      return new BinScores.Unseen(word, other.score(), null);
    }
    // Other rows are counted into the same bins, so they must not move the unseen categories.
    ModelBin before = source.partition().equals(scored.partition()) ? source.unseen() : null;
    ModelBin into =
        before != null
            ? scored.bins().get(before.position())
            : scored.total().hasBothClasses()
                    && (other.kind() == BinKind.OTHER || word.equals("riskiest"))
                ? SeparateBins.destinationOf(scored, other, word)
                : null;
    return into == null || into.position() == holder
        ? null
        : new BinScores.Unseen(into.label(), into.score(), into.position());
  }
}
