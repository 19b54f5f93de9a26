package io.cutpoint.internal.binning;

import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.optimal.TargetOptions;
import io.cutpoint.internal.binning.optimal.Trends;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A variable's bins while they are being joined or redrawn. Counts follow for as long as they are
 * known.
 */
public final class Layout {
  private final Variable source;
  private final List<Part> parts;
  private final List<Tally> tallies;
  private boolean isCounted;

  public Layout(Variable source) {
    this.source = source;
    this.parts = new ArrayList<>(source.partition().parts());
    this.tallies = new ArrayList<>(source.counts().tallies());
    this.isCounted = source.isCounted();
  }

  public List<Part> parts() {
    return Collections.unmodifiableList(parts);
  }

  /** The later part joins the earlier one. Two intervals must be neighbours. */
  public void join(int one, int other) {
    int position = Math.min(one, other);
    Part into = parts.get(position);
    Part joining = parts.remove(Math.max(one, other));
    tallies.set(position, tallies.get(position).plus(tallies.remove(Math.max(one, other))));
    List<Part> joined = new ArrayList<>(into.joined());
    (joining.kind().isFitted() ? joining.joined() : joining.members())
        .forEach(member -> joined.add(member.withNeutral(false)));
    joined.sort(Comparator.comparing(Part::kind));
    Part merged =
        switch (joining.kind()) {
          case INTERVAL -> Part.interval(into.lower(), joining.upper());
          case CATEGORIES -> into.plus(joining.categories());
          case OTHER, SPECIAL, MISSING -> into;
        };
    parts.set(position, merged.withJoined(joined));
  }

  /**
   * A group without joined parts gives its categories to another ordinary part, which stays in its
   * place.
   */
  public void absorb(int into, int group) {
    parts.set(into, parts.get(into).plus(parts.get(group).categories()));
    tallies.set(into, tallies.get(into).plus(tallies.get(group)));
    parts.remove(group);
    tallies.remove(group);
  }

  /** Puts other values in a part, or changes the parts' number; their counts are then unknown. */
  public void replace(int from, int to, List<Part> replacement) {
    parts.subList(from, to).clear();
    parts.addAll(from, replacement);
    tallies.subList(from, to).clear();
    tallies.addAll(from, Collections.nCopies(replacement.size(), Tally.ZERO));
    isCounted = false;
  }

  /** Adds a part after the last one of its kind, and returns its position. */
  public int add(Part part) {
    int position =
        (int) parts.stream().filter(each -> each.kind().compareTo(part.kind()) <= 0).count();
    replace(position, position, List.of(part));
    return position;
  }

  /**
   * Makes a member of the part at this position a bin of its own, and returns that bin's position.
   */
  public int separate(int position, Part member) {
    List<Part> rest = new ArrayList<>(parts.get(position).members());
    rest.remove(member);
    if (rest.isEmpty()) {
      return position;
    }
    replace(position, position + 1, List.of());
    Part into = rest.get(0).withJoined(rest.subList(1, rest.size()));
    if (into.kind().isFitted()) {
      replace(position, position, List.of(into));
    } else {
      add(into);
    }
    return add(member);
  }

  public void setNeutral(int position, boolean neutral) {
    parts.set(position, parts.get(position).withNeutral(neutral));
  }

  /** The variable with these bins. Its fit's record is as it was, and it has no points. */
  public Variable variable() {
    Partition partition = new Partition(parts, source.domain().type());
    if (!isCounted) {
      return source.uncounted(partition);
    }
    BinCounts counts =
        new BinCounts(tallies, source.counts().error(), source.counts().classWeights());
    return WoeScores.scored(
        source, partition, counts, Options.of(source.fit().options(), Stage.FIT));
  }

  /**
   * The variable as an edit leaves it. What the fit found of the column stands; what it found of
   * its bins does not.
   *
   * @param constraints laid over the fit's options; null to keep those, and the trend that it found
   */
  public Variable edited(@Nullable JsonObject constraints) {
    FitRecord fit = source.fit();
    JsonObject recorded = fit.options();
    String trend = Objects.requireNonNullElse(fit.isEdited() ? fit.trendToKeep() : fit.trend(), "");
    if (constraints != null) {
      Options options =
          Options.of(recorded, Stage.FIT)
              .overriddenBy(constraints, Stage.FIT)
              .without(Option.METHOD, Option.NAME);
      TargetOptions.check(options, source.domain().target().type());
      recorded = options.toJson(Stage.FIT);
      trend = Trends.text(TargetOptions.trends(options));
    }
    List<Warning> warnings =
        new ArrayList<>(fit.warnings().stream().filter(this::isAboutTheColumn).toList());
    if (!isCounted) {
      warnings.add(
          FindingCode.UNCOUNTED.warning(
              "the bins were edited, and cannot score until bin_count or bin_recount has counted them"));
    }
    Variable edited = variable().withFit(fit.edited(recorded, trend).withWarnings(warnings));
    return isCounted ? BinChecks.reviewed(edited) : edited;
  }

  /**
   * Only a robust fit tests the column itself for signal, and only categories overfit whatever
   * their bins.
   */
  private boolean isAboutTheColumn(Warning warning) {
    return switch (warning.code()) {
      case CHANCE -> source.fit().shrinkage() != null;
      case OVERFIT -> source.domain().categorical();
      default -> Judgement.isVerdict(warning);
    };
  }
}
