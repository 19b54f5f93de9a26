package io.cutpoint.internal.validation;

import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.scan.ModelRequest;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scan.SegmentScans;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.scoring.Reasons;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code bin_recount} and {@code validate}: one scan of other rows through a whole model. */
public final class RecountJob implements Job {
  private final BinModel model;
  private final @Nullable String target;
  private final @Nullable String weight;
  private final RowChoice choice;
  private final List<Task<?>> tasks = new ArrayList<>();

  /** The variables that were left out and then edited, with their counts. */
  private final Map<String, Variable> leftOut = new ConcurrentHashMap<>();

  private @Nullable SegmentScans scanned;

  public RecountJob(
      List<RelationColumn> relation, BinModel model, @Nullable String target, Options options) {
    String by = options.textOrNull(Option.BY);
    if (by == null && options.has(Option.PERIOD)) {
      throw Errors.invalid("the option \"period\" joins the dates of a column; name it in \"by\"");
    }
    Segmentation segmentation =
        by == null
            ? Segmentation.NONE
            : options.has(Option.PERIOD)
                ? options.choice(Option.PERIOD, Segmentation.class)
                : Segmentation.VALUE;
    this.model = model;
    this.target = RelationColumn.nameOrNull(relation, target, "the target");
    if (target == null && options.has(Option.IGNORE)) {
      throw Errors.invalid("the option \"ignore\" names values of the target; give the target too");
    }
    this.choice = RowChoice.ignoring(target == null ? List.of() : model.ignoredTargets(options));
    Selection selection = new Selection(model, options);
    List<Variable> variables = selection.variables();
    this.weight =
        RelationColumn.nameOrNull(
            relation,
            options.has(Option.WEIGHT) ? options.text(Option.WEIGHT) : usualWeight(relation, model),
            "the weight");
    List<String> columns = new ArrayList<>();
    variables.forEach(variable -> columns.addAll(selection.columnsOf(variable, relation)));
    if (by != null) {
      RelationColumn column = RelationColumn.findUsable(relation, by, "the segments");
      if (segmentation != Segmentation.VALUE
          && !Objects.requireNonNull(column.type()).isTemporal()) {
        throw Errors.invalid(
            "column "
                + Errors.quote(column.name())
                + " holds no dates, so it has no periods; leave the period out");
      }
      columns.add(column.name());
    }
    Event event = eventOf(model, options);
    tasks.add(
        new Task<>(
            columns,
            new ModelRequest(new BinModel(variables, model.scorecard()), event, segmentation),
            scans -> scanned = scans));
    for (LeftOut each : model.leftOut()) {
      Variable variable = each.variable();
      if (!variable.isCounted()) {
        tasks.add(
            new Task<>(
                selection.columnsOf(variable, relation),
                new ModelRequest(BinModel.of(variable), event, Segmentation.NONE),
                scans -> leftOut.put(variable.name(), Recount.of(scans.whole().counts().get(0)))));
      }
    }
  }

  /** The event of the options, or else of the model's scorecard, or else of its bins. */
  public static @Nullable Event eventOf(BinModel model, Options options) {
    JsonObject ofCard =
        model.scorecard() == null
            ? model.history().staleScorecard()
            : model.scorecard().fit().options();
    Event given =
        options.has(Option.EVENT) || ofCard == null
            ? Event.of(options)
            : Event.of(ofCard.get(Option.EVENT.key()));
    return given != null
        ? given
        : model.variables().stream()
            .flatMap(variable -> Stream.ofNullable(variable.domain().target().event()))
            .findFirst()
            .orElse(null);
  }

  /** The weight column of the model's bins; null if they had none. */
  public static @Nullable String weightOf(BinModel model) {
    return model.variables().stream()
        .flatMap(variable -> Stream.ofNullable(variable.fit().weight()))
        .findFirst()
        .orElse(null);
  }

  /** Rows that have the weight of the fit are weighed by it, or their shares would not compare. */
  private static @Nullable String usualWeight(List<RelationColumn> relation, BinModel model) {
    String weight = weightOf(model);
    return weight == null
        ? null
        : Spelling.match(weight, relation.stream().map(RelationColumn::name).toList()).orElse(null);
  }

  @Override
  public @Nullable String target() {
    return target;
  }

  @Override
  public @Nullable String weight() {
    return weight;
  }

  @Override
  public RowChoice choice() {
    return choice;
  }

  @Override
  public List<Task<?>> tasks() {
    return scanned == null ? tasks : List.of();
  }

  /** A scorecard keeps its points, probabilities and reasons, whatever the WoE of these rows. */
  @Override
  public BinModel result() {
    Iterator<CountScan> counts = Objects.requireNonNull(scanned).whole().counts().iterator();
    List<Variable> counted =
        model.variables().stream()
            .map(variable -> variable.isFailed() ? variable : Recount.of(counts.next()))
            .toList();
    Scorecard card = model.scorecard();
    List<LeftOut> others =
        model.leftOut().stream()
            .map(each -> each.with(leftOut.getOrDefault(each.variable().name(), each.variable())))
            .toList();
    if (card == null) {
      return model.with(counted, others);
    }
    Reasons reasons = new Reasons(card);
    Scorecard recounted =
        card.withTerms(
            term -> {
              int position = card.terms().indexOf(term);
              Iterator<ModelBin> scored = term.variable().outcomes().iterator();
              Variable variable =
                  counted
                      .get(position)
                      .withScores(
                          bin -> {
                            ModelBin before = scored.next();
                            return new BinScore(bin.woe(), before.points(), term.effect(before));
                          });
              double baseline = reasons.baseline(position);
              return new ModelTerm(
                  variable,
                  term.coefficient()
                      .withBaseline(Double.isFinite(baseline) ? (Double) baseline : null));
            });
    return BinModel.of(recounted.with(card.fit(), others)).with(model.history());
  }

  /** All the rows under this name, and each of their segments. */
  public ValidationResult validation(String name) {
    SegmentScans scans = Objects.requireNonNull(scanned);
    List<Sample> segments = new ArrayList<>();
    scans
        .segments()
        .forEach(
            (segment, scan) -> {
              if (!segment.isEmpty() || scans.segments().size() > 1) {
                segments.add(Sample.of(segment, model, scan, scans.segments().size()));
              }
            });
    segments.sort(
        Comparator.comparingDouble(segment -> Values.tryParse(ValueType.NUMBER, segment.name())));
    Sample all = Sample.of(name, model, scans.whole(), 1);
    return new ValidationResult(
        all,
        segments,
        ValidationFindings.of(
            model, Stream.concat(Stream.of(all), segments.stream()).toList(), weight != null));
  }
}
