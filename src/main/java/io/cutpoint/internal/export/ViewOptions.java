package io.cutpoint.internal.export;

import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.OptionSyntax;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Rule;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of {@code bin_view_sql} and {@code bin_create_view}. */
public record ViewOptions(Options given) {
  public static final String SCORE = "score";
  public static final String PROBABILITY = "probability";
  public static final String REASONS = "reasons";

  private static final List<String> TOTALS = List.of(SCORE, PROBABILITY, REASONS);

  public static ViewOptions parse(@Nullable String text) {
    ViewOptions options =
        new ViewOptions(Options.parse(text, Stage.SELECTION, Stage.SQL, Stage.VIEW));
    List<String> known =
        Stream.concat(Arrays.stream(Output.values()).map(Output::label), TOTALS.stream()).toList();
    for (String output : options.given.names(Option.OUTPUTS)) {
      OptionSyntax.check("outputs", new JsonPrimitive(output), new Rule.OneOf(known));
    }
    return options;
  }

  public Dialect dialect(Dialect otherwise) {
    return given.has(Option.DIALECT) ? Dialects.named(given.text(Option.DIALECT)) : otherwise;
  }

  public List<Lookup> lookupsOf(Variable variable) {
    return outputsOf(variable).stream()
        .flatMap(output -> Lookup.all(output, variable).stream())
        .toList();
  }

  /**
   * By default points if the variable has them, else what its target gives, else its bin's number.
   */
  private List<Output> outputsOf(Variable variable) {
    if (!given.has(Option.OUTPUTS)) {
      return Stream.of(Output.POINTS, Output.WOE, Output.MEAN, Output.CLASS_WOE, Output.INDEX)
          .filter(output -> output.isAvailable(variable))
          .limit(1)
          .toList();
    }
    return given.names(Option.OUTPUTS).stream()
        .distinct()
        .filter(name -> !TOTALS.contains(name))
        .map(name -> Output.valueOf(name.toUpperCase(Locale.ROOT)))
        .toList();
  }

  /** Whether the view has a scorecard's score, probability or reasons. */
  public boolean wants(String total, BinModel model) {
    boolean isScorecard = model.scorecard() != null;
    boolean asked =
        given.names(Option.OUTPUTS).contains(total)
            || (total.equals(REASONS)
                && given.has(Option.REASONS)
                && given.whole(Option.REASONS) > 0);
    if (asked
        || !given.has(Option.OUTPUTS)
        || given.names(Option.OUTPUTS).contains(Output.POINTS.label())) {
      model.refuseStalePoints();
    }
    if (asked && !isScorecard) {
      throw Errors.invalid(
          "the model is no scorecard and has no " + total + "; make one with bin_scorecard");
    }
    return asked || (isScorecard && !given.has(Option.OUTPUTS));
  }

  boolean wantsTotals(BinModel model) {
    return wants(SCORE, model) || wants(PROBABILITY, model) || reasons(model) > 0;
  }

  public int reasons(BinModel model) {
    return wants(REASONS, model) ? given.whole(Option.REASONS) : 0;
  }

  /** Null for all of the relation's columns. */
  public @Nullable List<String> passThrough() {
    return given.has(Option.PASS_THROUGH) ? given.names(Option.PASS_THROUGH) : null;
  }

  boolean foldsNames() {
    return given.flag(Option.FOLD_NAMES);
  }

  boolean replaces() {
    return given.flag(Option.REPLACE);
  }
}
