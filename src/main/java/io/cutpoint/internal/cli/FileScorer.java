package io.cutpoint.internal.cli;

import io.cutpoint.internal.export.ColumnNames;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Reasons;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a file's rows the columns that the scoring view gives a table's. */
final class FileScorer {
  /** An added column, computed from a row's bin in each of the variables. */
  private record Added(
      String name,
      FieldType type,
      Function<List<ModelBin>, @Nullable Object> value,
      Function<List<ModelBin>, @Nullable String> text) {
    static Added total(String name, Function<List<ModelBin>, Double> value) {
      return new Added(
          name, FieldType.NUMBER, value::apply, bins -> RowPrinter.text(value.apply(bins)));
    }
  }

  private final RowSource file;
  private final List<Integer> kept;
  private final List<Scorer> scorers = new ArrayList<>();

  /** By variable, the one or two columns that it reads. */
  private final List<List<ScoredColumn>> columns = new ArrayList<>();

  private final List<Added> added = new ArrayList<>();
  private final ColumnNames names = new ColumnNames(null);
  private @Nullable Reasons reasons;
  private int reasonCount;

  /** A scorecard's variables come first among the columns, before any that it left out. */
  private final int cardVariables;

  FileScorer(BinModel model, ViewOptions options, RowSource file, Schema survey) {
    this.file = file;
    this.cardVariables = model.variables().size();
    Selection selection = new Selection(model, options.given());
    boolean totals =
        options.wants(ViewOptions.SCORE, model)
            || options.wants(ViewOptions.PROBABILITY, model)
            || options.reasons(model) > 0;
    // Totals count every variable of a scorecard, whichever are shown.
    List<Variable> read =
        totals
            ? Stream.concat(model.variables().stream(), selection.variables().stream())
                .distinct()
                .toList()
            : selection.variables();
    requireColumns(read, selection);
    read.forEach(variable -> scorers.add(new Scorer(variable)));
    columns.addAll(
        Refusals.ofAll(
            read,
            variable ->
                Refusals.ofAll(
                    variable.inputs(),
                    input ->
                        new ScoredColumn(input, survey, file.find(selection.columnOf(input))))));
    for (Variable variable : selection.variables()) {
      for (Lookup output : options.lookupsOf(variable)) {
        addOutput(read.indexOf(variable), output);
      }
    }
    if (totals) {
      addTotals(model, options);
    }
    if (added.isEmpty() && reasonCount == 0) {
      throw Errors.invalid("nothing would be scored; name an output with --outputs");
    }
    List<String> listed = options.passThrough();
    kept =
        listed == null
            ? IntStream.range(0, file.columns().size()).boxed().toList()
            : listed.stream().map(file::require).distinct().toList();
  }

  List<String> header() {
    List<String> outputs = new ArrayList<>(added.stream().map(Added::name).toList());
    IntStream.rangeClosed(1, reasonCount).forEach(rank -> outputs.add(names.reason(rank)));
    List<String> header =
        new ArrayList<>(names.inputs(kept.stream().map(file.columns()::get).toList()));
    header.addAll(outputs);
    return header;
  }

  /** The columns that pass through. */
  List<Integer> kept() {
    return kept;
  }

  /** The columns that the model reads. */
  List<Integer> inputs() {
    return columns.stream().flatMap(List::stream).map(ScoredColumn::position).toList();
  }

  boolean readsAsText(int position) {
    return columns.stream()
        .flatMap(List::stream)
        .anyMatch(column -> column.position() == position && column.isText());
  }

  List<FieldType> outputTypes() {
    return Stream.concat(
            added.stream().map(Added::type),
            Collections.nCopies(reasonCount, FieldType.TEXT).stream())
        .toList();
  }

  /** Gives the outputs of any of the batch's rows, in a list that the next call overwrites. */
  IntFunction<List<@Nullable Object>> score(Batch batch, boolean asText) {
    List<ModelBin[]> binned =
        IntStream.range(0, columns.size()).mapToObj(variable -> bins(variable, batch)).toList();
    List<ModelBin> bins = new ArrayList<>();
    List<@Nullable Object> line = new ArrayList<>();
    return row -> {
      bins.clear();
      line.clear();
      for (ModelBin[] column : binned) {
        bins.add(column[row]);
      }
      for (Added column : added) {
        line.add(asText ? column.text().apply(bins) : column.value().apply(bins));
      }
      List<String> ranked =
          reasons == null ? List.of() : reasons.of(bins.subList(0, cardVariables));
      for (int rank = 0; rank < reasonCount; rank++) {
        line.add(rank < ranked.size() ? ranked.get(rank) : null);
      }
      return line;
    };
  }

  private ModelBin[] bins(int variable, Batch batch) {
    List<ModelBin[]> found =
        columns.get(variable).stream().map(column -> column.bins(batch)).toList();
    ModelBin[] bins = found.get(0);
    if (found.size() > 1) {
      Arrays.setAll(
          bins, row -> scorers.get(variable).binOfInputs(List.of(bins[row], found.get(1)[row])));
    }
    return bins;
  }

  void noteSurprises(Console console) {
    columns.stream().flatMap(List::stream).forEach(column -> column.noteSurprises(console));
  }

  /** One error names all the columns that the file lacks. */
  private void requireColumns(List<Variable> read, Selection selection) {
    List<String> lacking =
        read.stream()
            .flatMap(variable -> variable.inputs().stream())
            .map(selection::columnOf)
            .filter(name -> file.find(name) < 0)
            .distinct()
            .toList();
    if (!lacking.isEmpty()) {
      throw Errors.invalid(
          file.lacks(lacking.get(0))
              + (lacking.size() > 1
                  ? "; it also lacks " + Spelling.list(lacking.subList(1, lacking.size()))
                  : "")
              + "; name the variable's column with --input VARIABLE=COLUMN, or choose --variables");
    }
  }

  private void addOutput(int variable, Lookup output) {
    IdentityHashMap<ModelBin, @Nullable String> texts = new IdentityHashMap<>();
    Function<ModelBin, @Nullable String> text = bin -> RowPrinter.text(output.of(bin));
    String name =
        names.derive(
            columns.get(variable).size() > 1
                ? scorers.get(variable).variable().name()
                : columns.get(variable).get(0).name(),
            output.suffix());
    FieldType type =
        switch (output.output()) {
          case INDEX -> FieldType.INTEGER;
          case LABEL -> FieldType.TEXT;
          default -> FieldType.NUMBER;
        };
    added.add(
        new Added(
            name,
            type,
            bins -> output.of(bins.get(variable)),
            bins -> texts.computeIfAbsent(bins.get(variable), text)));
  }

  private void addTotals(BinModel model, ViewOptions options) {
    Scorecard card = model.card();
    if (options.wants(ViewOptions.SCORE, model)) {
      added.add(Added.total(names.word(ViewOptions.SCORE), bins -> card.score().of(bins)));
    }
    if (options.wants(ViewOptions.PROBABILITY, model)) {
      added.add(
          Added.total(
              names.word(ViewOptions.PROBABILITY), bins -> card.additive().prediction(bins)));
    }
    reasonCount = options.reasons(model);
    reasons = reasonCount == 0 ? null : new Reasons(card);
  }
}
