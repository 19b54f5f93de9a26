package io.cutpoint.internal.binning;

import com.google.gson.JsonElement;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.BinScores;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import io.cutpoint.internal.util.Json;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives counted bins their weight of evidence, as the options of their fit ask. */
public final class WoeScores {
  private WoeScores() {}

  public static BinScores of(
      Partition partition, BinCounts counts, Options options, @Nullable Shrinkage shrinkage) {
    Tally total = counts.total();
    double adjust = options.number(Option.WOE_ADJUST);
    List<BinScore> scores;
    if (shrinkage == null || !total.hasBothClasses()) {
      scores =
          counts.tallies().stream()
              .map(tally -> BinScore.ofWoe(Woe.of(tally, total, adjust)))
              .toList();
    } else {
      int[] members =
          partition.parts().stream()
              .filter(part -> part.kind().isFitted())
              .mapToInt(part -> part.categories().size())
              .toArray();
      scores =
          Arrays.stream(shrinkage.woes(counts.unweighted(), members))
              .mapToObj(BinScore::ofWoe)
              .toList();
    }
    List<BinScore> own = scores;
    scores =
        IntStream.range(0, own.size())
            .mapToObj(
                i ->
                    partition.parts().get(i).neutral() && total.hasBothClasses()
                        ? BinScore.ofWoe(0.0)
                        : own.get(i))
            .toList();
    int last = partition.holderOf(BinKind.OTHER);
    JsonElement unknown = options.json(Option.CAT_UNKNOWN);
    if (unknown == null || !partition.parts().get(last).holds(BinKind.OTHER)) {
      return new BinScores(scores, null);
    }
    // A number is the WoE of unseen categories, and text their label.
    return new BinScores(
        scores,
        Json.isNumber(unknown)
            ? new BinScores.Unseen(partition.label(last), BinScore.ofWoe(unknown.getAsDouble()))
            : new BinScores.Unseen(unknown.getAsString(), scores.get(last)));
  }
}
