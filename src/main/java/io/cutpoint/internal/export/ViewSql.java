package io.cutpoint.internal.export;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scoring view: one flat SELECT of the source's columns and the model's outputs. */
public final class ViewSql {
  private final BinModel model;
  private final ViewOptions options;
  private final Dialect own;
  private final Dialect dialect;
  private final Binding binding;
  private final Selection selection;

  /**
   * @param own the dialect, unless the options name another
   */
  public ViewSql(BinModel model, Source source, @Nullable String options, Dialect own) {
    this.model = model;
    this.options = ViewOptions.parse(options);
    this.own = own;
    this.dialect = this.options.dialect(own);
    this.binding = new Binding(source, own, this.options);
    this.selection = new Selection(model, this.options.given());
  }

  public String select() {
    ColumnNames names = new ColumnNames(dialect);
    List<String> totals = totals(names);
    List<String> outputs = outputs(names);
    if (totals.isEmpty() && outputs.isEmpty()) {
      throw Errors.invalid(
          "the view would score nothing; name an output in the option \"outputs\"");
    }
    return Stream.of(passThrough(names), outputs, totals)
        .flatMap(List::stream)
        .collect(joining(",\n", "SELECT\n", "\nFROM " + binding.from()));
  }

  /** The statement that creates the view. It fails if the name is taken, unless told to replace. */
  public String create(String view) {
    if (dialect != own) {
      throw Errors.invalid(
          "a view cannot be created here in the dialect "
              + dialect.label()
              + "; get its text from bin_view_sql");
    }
    String verb = options.replaces() ? dialect.createOrReplace() : "CREATE";
    return verb + " VIEW " + dialect.relation(view) + " AS\n" + select();
  }

  /** Likewise, for the engine to run at once: a view is replaced whatever its columns. */
  public String createHere(String view) {
    return options.replaces() && dialect == Dialects.POSTGRES
        ? PostgresReplacement.of(view, create(view))
        : create(view);
  }

  private List<String> outputs(ColumnNames names) {
    List<String> items = new ArrayList<>();
    for (Variable variable : selection.variables()) {
      String column =
          variable.isPair()
              ? variable.name()
              : binding.column(selection.columnOf(variable), Selection.ROLE);
      CaseSql sql = caseOf(variable);
      for (Lookup output : options.lookupsOf(variable)) {
        String name = names.derive(column, output.suffix());
        items.add(sql.write(output) + " AS " + dialect.name(name));
      }
    }
    return items;
  }

  /** These count every variable of the scorecard, whichever the options show. */
  private List<String> totals(ColumnNames names) {
    List<String> items = new ArrayList<>();
    if (!options.wantsTotals(model)) {
      return items;
    }
    List<CaseSql> cases = model.variables().stream().map(this::caseOf).toList();
    TotalsSql totals = new TotalsSql(dialect, model.card(), cases);
    if (options.wants(ViewOptions.SCORE, model)) {
      items.add(totals.score() + " AS " + names.word(ViewOptions.SCORE));
    }
    if (options.wants(ViewOptions.PROBABILITY, model)) {
      items.add(totals.probability() + " AS " + names.word(ViewOptions.PROBABILITY));
    }
    for (int rank = 1; rank <= options.reasons(model); rank++) {
      items.add(totals.reason(rank) + " AS " + names.reason(rank));
    }
    return items;
  }

  private List<String> passThrough(ColumnNames names) {
    List<String> listed = options.passThrough();
    List<String> columns =
        listed == null
            ? binding.allColumns()
            : listed.stream()
                .map(name -> binding.column(name, "option pass_through"))
                .distinct()
                .toList();
    if (columns == null) {
      model.variables().stream()
          .flatMap(variable -> variable.inputs().stream())
          .forEach(variable -> requireNoClash(variable, names));
      return List.of(Binding.ALIAS + ".*");
    }
    List<String> shown = names.inputs(columns);
    List<String> items = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      boolean needsAlias = !shown.get(i).equals(columns.get(i)) || dialect.needsAliases();
      items.add(
          binding.reference(columns.get(i))
              + (needsAlias ? " AS " + dialect.name(shown.get(i)) : ""));
    }
    return items;
  }

  private void requireNoClash(Variable variable, ColumnNames names) {
    String column = binding.column(selection.columnOf(variable), Selection.ROLE);
    if (names.isTaken(column)) {
      throw Errors.invalid(
          "the column "
              + Errors.quote(column)
              + " has the name of an output; list the columns to keep in the option"
              + " \"pass_through\"");
    }
  }

  private CaseSql caseOf(Variable variable) {
    return new CaseSql(
        dialect,
        variable,
        variable.inputs().stream().map(input -> binding.input(selection.columnOf(input))).toList());
  }
}
