package io.cutpoint.internal.export;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.scoring.CardScorer;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.scoring.Slots;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives batches of rows the columns that the scoring view gives a table. */
public final class BatchScorer {
  /** A column that is added. */
  public record Added(String name, ValueType type, boolean isIndex) {}

  private final List<Variable> inputs;
  private final List<String> columns;
  private final List<Scorer> scorers;
  private final ColumnNames names = new ColumnNames(null);
  private final List<Added> added = new ArrayList<>();

  /** Each gives some of the added columns, from the slots and the number of rows. */
  private final List<BiFunction<char[][], Integer, List<Column>>> makers = new ArrayList<>();

  /**
   * Settles the columns.
   *
   * @param find gives the columns that the model reads as the rows spell them, or fails
   * @param spellsBins whether a bin's figures come as text, which is then made once for each bin
   */
  public BatchScorer(
      BinModel model, ViewOptions options, UnaryOperator<List<String>> find, boolean spellsBins) {
    Selection selection = new Selection(model, options.given());
    boolean totals = options.wantsTotals(model);
    // Totals count every variable of a scorecard, whichever are shown.
    List<Variable> read =
        Stream.concat(
                model.variables().stream().filter(each -> totals), selection.variables().stream())
            .distinct()
            .toList();
    inputs = read.stream().flatMap(variable -> variable.inputs().stream()).toList();
    columns = find.apply(inputs.stream().map(selection::columnOf).toList());
    scorers = read.stream().map(Scorer::new).toList();
    for (Variable variable : selection.variables()) {
      String column = variable.isPair() ? variable.name() : columns.get(inputs.indexOf(variable));
      options
          .lookupsOf(variable)
          .forEach(
              lookup ->
                  add(
                      names.derive(column, lookup.suffix()),
                      read.indexOf(variable),
                      lookup,
                      spellsBins));
    }
    if (totals) {
      addTotals(new CardScorer(model.card(), scorers), model, options);
    }
    if (added.isEmpty()) {
      throw Errors.invalid("nothing would be scored; name an output with --outputs");
    }
  }

  /** What reads each of the {@link #columns}. */
  public List<Variable> inputs() {
    return inputs;
  }

  public List<String> columns() {
    return columns;
  }

  public List<Added> added() {
    return added;
  }

  /**
   * The names of the columns that pass through, which make way for the added ones. Call it once.
   */
  public List<String> rename(List<String> kept) {
    return names.inputs(kept);
  }

  /** The added columns, from a batch of the {@link #columns}. */
  public List<Column> score(List<Column> values, int size) {
    char[][] slots = Slots.ofAll(scorers, new Rows(size, values, null, null), 0, null);
    return makers.stream().flatMap(maker -> maker.apply(slots, size).stream()).toList();
  }

  private void add(String name, int variable, Lookup lookup, boolean asText) {
    Scorer scorer = scorers.get(variable);
    boolean isLabel = lookup.output() == Output.LABEL;
    Column bySlot =
        isLabel || asText
            ? Column.ofTexts(
                scorer.binsBySlot().stream()
                    .<@Nullable String>map(bin -> Decimals.spelled(lookup.of(bin)))
                    .toArray(String[]::new))
            : Column.ofNumbers(
                ValueType.NUMBER,
                scorer.bySlot(
                    bin ->
                        lookup.of(bin) instanceof Number number
                            ? number.doubleValue()
                            : Double.NaN));
    added.add(new Added(name, bySlot.type(), lookup.output() == Output.INDEX));
    makers.add(
        (slots, size) ->
            List.of(
                bySlot.select(
                    IntStream.range(0, size).map(row -> slots[variable][row]).toArray())));
  }

  private void addTotals(CardScorer card, BinModel model, ViewOptions options) {
    for (String total : List.of(ViewOptions.SCORE, ViewOptions.PROBABILITY)) {
      if (options.wants(total, model)) {
        added.add(new Added(names.word(total), ValueType.NUMBER, false));
        makers.add(
            (slots, size) ->
                List.of(
                    Column.ofNumbers(
                        ValueType.NUMBER,
                        total.equals(ViewOptions.SCORE)
                            ? card.scores(slots, size)
                            : card.predictions(slots, size))));
      }
    }
    int reasons = options.reasons(model);
    IntStream.rangeClosed(1, reasons)
        .forEach(rank -> added.add(new Added(names.reason(rank), ValueType.TEXT, false)));
    if (reasons > 0) {
      makers.add(card.reasons(reasons));
    }
  }
}
