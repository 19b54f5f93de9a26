package io.cutpoint.internal.binning;

import com.google.gson.JsonElement;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.BinScores;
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
    return source.withBins(
        partition, counts, new BinScores(scores, unseen(partition, scores, options)));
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

  private static BinScores.@Nullable Unseen unseen(
      Partition partition, List<BinScore> scores, Options options) {
    int last = partition.holderOf(BinKind.OTHER);
    JsonElement unknown = options.json(Option.CAT_UNKNOWN);
    if (unknown == null || !partition.parts().get(last).holds(BinKind.OTHER)) {
      return null;
    }
    // A number is the WoE of unseen categories, and text their label.
    return Json.isNumber(unknown)
        ? new BinScores.Unseen(partition.label(last), BinScore.ofWoe(unknown.getAsDouble()))
        : new BinScores.Unseen(unknown.getAsString(), scores.get(last));
  }
}
