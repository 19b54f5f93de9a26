package io.cutpoint.internal.model.json;

import static io.cutpoint.internal.model.json.Fields.check;

import com.google.gson.JsonObject;
import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.BinScores;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.History;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DateOrder;
import io.cutpoint.internal.model.Notation.DecimalMark;
import io.cutpoint.internal.model.Pair;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and validates a model's JSON. It relies on no order of keys, which jsonb does not keep.
 * Rates, IV and the metrics are there for people, and are derived again from the counts and WoE.
 */
public final class ModelReader {
  private ModelReader() {}

  public static BinModel read(String text) {
    Fields model = new Fields(parse(text));
    check(ModelWriter.FORMAT.equals(model.optionalText("format")), "it is not a Cutpoint model");
    double version = model.number("version");
    if (version < 1 || version > ModelWriter.VERSION || version % 1 != 0) {
      throw new CutpointException(
          Reason.DAMAGED,
          "the model has format version %s, and this release reads up to version %s; upgrade Cutpoint"
              .formatted(Decimals.text(version), ModelWriter.VERSION));
    }
    List<Variable> variables = model.objects("variables", ModelReader::variable);
    Fields scorecard = model.optionalObject("scorecard");
    check(
        !variables.isEmpty() || (scorecard != null && !scorecard.objects("left_out").isEmpty()),
        "it has no variables");
    Set<String> names = new HashSet<>();
    variables.forEach(
        variable ->
            check(
                names.add(variable.name()),
                "two variables are called " + Errors.quote(variable.name())));
    History history = HistoryJson.read(model);
    check(
        scorecard == null || history.staleScorecard() == null,
        "its scorecard is both fresh and stale");
    return new BinModel(
        variables, scorecard == null ? null : ScorecardJson.read(scorecard, variables), history);
  }

  private static JsonObject parse(String text) {
    return Json.parseObject(
        text, cause -> Errors.damagedModel(Errors.quote(text) + " is not a JSON object: " + cause));
  }

  static Variable variable(Fields json) {
    ClassWeights toRows = factors(json.optionalObject("rows_per_weight"));
    Status status = json.oneOf("status", Status.values());
    FitRecord fit =
        new FitRecord(
            json.oneOf("method", Method.values()),
            status,
            json.optionalText("trend"),
            json.object("options").json(),
            WarningJson.read(
                json, status == Status.FAILED ? FindingCode.FAILED : FindingCode.OTHER),
            json.optionalText("weight"),
            toRows == null ? null : new Shrinkage(toRows, json.number("category_prior")),
            json.optionalNumber("cv_iv"),
            json.optionalText("trend_to_keep"),
            json.texts("ignored_targets"));
    if (fit.status() == Status.FAILED) {
      return Variable.failed(json.text("name"), fit);
    }
    Domain domain =
        new Domain(
            json.oneOf("dtype", new String[] {"numerical", "categorical"}, word -> word)
                .equals("categorical"),
            json.optionalText("value_type") == null
                ? null
                : json.oneOf("value_type", ValueType.values(), ValueType::label),
            TallyJson.readTarget(json),
            pair(json.objects("pair", ModelReader::variable)),
            notation(json.optionalObject("notation")));
    List<Fields> bins = json.objects("bins");
    Partition partition = PartJson.read(bins, domain);
    Map<Statistic, Double> statistics = statistics(json.object("statistics"));
    if (json.flag("uncounted")) {
      return Variable.withoutBins(json.text("name"), domain, fit)
          .withStatistics(statistics)
          .uncounted(partition);
    }
    List<Tally> tallies = bins.stream().map(bin -> TallyJson.read(bin, domain.target())).toList();
    double countError = json.number("count_error");
    check(countError >= 0, "its count error is negative");
    ClassWeights applied = factors(json.optionalObject("class_weights"));
    BinCounts counts =
        new BinCounts(
            tallies,
            countError,
            applied != null ? applied : UnrecordedClassWeights.of(fit, domain, tallies, statistics),
            TallyJson.readPeriods(json, domain.target(), bins.size()),
            bins.stream().map(TallyJson::readUnlabelled).toList());
    return new Variable(
        json.text("name"),
        domain,
        fit,
        partition,
        counts,
        scores(bins, partition, domain.categorical() ? json.optionalObject("unseen") : null),
        statistics);
  }

  private static @Nullable ClassWeights factors(@Nullable Fields json) {
    if (json == null) {
      return null;
    }
    ClassWeights factors = new ClassWeights(json.number("non_events"), json.number("events"));
    check(factors.nonEvent() > 0 && factors.event() > 0, "a factor on its weights is not positive");
    return factors;
  }

  private static @Nullable Pair pair(List<Variable> axes) {
    check(
        axes.isEmpty()
            || (axes.size() == 2
                && axes.stream().noneMatch(axis -> axis.isFailed() || axis.isPair())),
        "its pair is not two columns");
    return axes.isEmpty() ? null : new Pair(axes.get(0), axes.get(1));
  }

  private static BinScores scores(List<Fields> bins, Partition partition, @Nullable Fields unseen) {
    List<BinScore> all =
        Stream.concat(bins.stream(), Stream.ofNullable(unseen)).map(ModelReader::score).toList();
    for (BinScore score : all) {
      check((score.points() == null) == (all.get(0).points() == null), "a bin lacks its points");
      check(
          (score.logOdds() == null) == (all.get(0).logOdds() == null), "a bin lacks its log-odds");
    }
    Double number = unseen == null ? null : unseen.optionalNumber("bin");
    check(
        number == null || (number % 1 == 0 && number >= 1 && number <= partition.ordinary()),
        "its unseen categories go to a bin that it lacks");
    return new BinScores(
        all.subList(0, bins.size()),
        unseen == null
            ? null
            : new BinScores.Unseen(
                unseen.text("label"),
                score(unseen),
                number == null ? null : (Integer) (number.intValue() - 1)));
  }

  private static BinScore score(Fields json) {
    return new BinScore(
        json.optionalNumber("woe"), json.optionalNumber("points"), json.optionalNumber("log_odds"));
  }

  private static Map<Statistic, Double> statistics(Fields json) {
    Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
    for (Statistic statistic : Statistic.values()) {
      if (json.json().has(statistic.label())) {
        Double amount = json.optionalNumber(statistic.label());
        statistics.put(statistic, amount == null ? Double.NaN : amount);
      }
    }
    return statistics;
  }

  private static Notation notation(@Nullable Fields json) {
    if (json == null) {
      return Notation.PLAIN;
    }
    Double firstYear = json.optionalNumber("first_year");
    check(
        firstYear == null || (firstYear % 1 == 0 && firstYear >= 1000 && firstYear <= 9900),
        "its first year is no year");
    return new Notation(
        json.texts("missing"),
        json.optionalOneOf("decimal", DecimalMark.values()),
        json.optionalOneOf("dates", DateOrder.values()),
        firstYear == null ? null : firstYear.intValue(),
        json.optionalText("months"),
        json.optionalText("unit"),
        json.flag("forced_type"),
        json.flag("strays_missing"),
        json.texts("own_missing"));
  }
}
