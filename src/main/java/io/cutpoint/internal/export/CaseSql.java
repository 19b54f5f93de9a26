package io.cutpoint.internal.export;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Operand;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scoring.BinRule;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One variable as a CASE expression that finds the same bins as its {@link Scorer}. NULL and NaN
 * meet no condition and reach ELSE, so other rows pay for no test of them.
 */
public final class CaseSql {
  private final Dialect dialect;
  private final Scorer scorer;
  private final Variable variable;
  private final Input input;
  private final List<Branch> branches = new ArrayList<>();

  /** The variable that is scored. Of a pair, the fields above are about its first column. */
  private final Scorer whole;

  /** Of a pair's second column, to stand within each branch. */
  private final @Nullable CaseSql inner;

  private record Branch(String condition, ModelBin bin) {}

  /**
   * @param inputs one for each of the variable's columns
   */
  CaseSql(Dialect dialect, Variable scored, List<Input> inputs) {
    this.dialect = dialect;
    this.whole = new Scorer(scored.reading(inputs.size()));
    this.scorer = whole.inputs().get(0);
    this.variable = scorer.variable();
    this.input = inputs.get(0);
    this.inner =
        scored.isPair() ? new CaseSql(dialect, scored.inputs().get(1), inputs.subList(1, 2)) : null;
    ValueType type = input.type() == null ? variable.domain().type() : input.type();
    if (type == ValueType.BOOLEAN) {
      for (boolean truth : new boolean[] {false, true}) {
        add(List.of(input.sql() + " = " + dialect.truth(truth)), scorer.binOf(truth));
      }
    } else {
      addRules(type);
    }
  }

  /** {@code bin_sql}. The expression is SQL, and is used as it is. */
  public static String of(
      Variable variable, String expression, String output, @Nullable String options, Dialect own) {
    Dialect dialect = new ViewOptions(Options.parse(options, Stage.SQL)).dialect(own);
    return new CaseSql(dialect, variable, List.of(Input.of(expression)))
        .write(Output.named(output));
  }

  Variable variable() {
    return whole.variable();
  }

  String write(Output output) {
    if (output.isByClass()) {
      throw Errors.invalid(
          output.label() + " has a column for each class; get them from bin_view_sql");
    }
    return write(Lookup.of(output, variable(), ""));
  }

  String write(Lookup lookup) {
    return write(
        bin ->
            switch (lookup.output()) {
              case INDEX -> Integer.toString(bin.index());
              case LABEL -> dialect.text(bin.label());
              default -> dialect.number((Double) lookup.of(bin));
            });
  }

  /** The expression that gives each bin's literal. */
  String write(Function<ModelBin, String> literal) {
    return inner == null
        ? cases(literal)
        : cases(one -> inner.cases(other -> literal.apply(whole.binOfInputs(List.of(one, other)))));
  }

  private String cases(Function<ModelBin, String> literal) {
    StringBuilder sql = new StringBuilder("CASE");
    for (Branch branch : branches) {
      sql.append("\n  WHEN ").append(branch.condition());
      sql.append(" THEN ").append(literal.apply(branch.bin()));
    }
    return sql.append("\n  ELSE ").append(literal.apply(scorer.missing())) + "\nEND";
  }

  private void addRules(@Nullable ValueType given) {
    boolean isCategorical = variable.domain().categorical();
    ValueType type = given != null ? given : isCategorical ? ValueType.TEXT : ValueType.NUMBER;
    List<BinRule> rules = scorer.rules(type);
    if ((given == null || given == ValueType.TEXT) && (isCategorical || rules.size() == 1)) {
      // No number is compared, so the column may hold any text.
      rules.forEach(
          rule ->
              add(
                  rule.test() == BinRule.Test.ANY
                      ? List.of(input.sql() + " IS NOT NULL")
                      : dialect.isAmongTexts(input.sql(), rule.texts()),
                  rule.bin()));
      return;
    }
    Operand operand =
        dialect.operand(input.sql(), type, input.typeName(), isCategorical ? type : unitFor(type));
    for (BinRule rule : rules) {
      add(
          switch (rule.test()) {
            case AMONG_TEXTS, AMONG_NUMBERS -> operand.isAmong(rule.numbers());
            case BELOW -> List.of(operand.isBelow(rule.numbers().get(0)));
            case ANY -> List.of(operand.isPresent());
          },
          rule.bin());
    }
  }

  /** The type that the splits are in, if values of this type can be compared with them. */
  private ValueType unitFor(ValueType type) {
    ValueType own = variable.domain().type();
    if (own == null) {
      return type;
    }
    if (type.isTemporal() ? !own.isTemporal() : type == ValueType.TEXT && own.isTemporal()) {
      throw Errors.invalid(
          "the model of %s was fitted on %s values, but the column holds %s values; cast it in a view"
              .formatted(Errors.quote(variable.name()), own.label(), type.label()));
    }
    return own;
  }

  private void add(List<String> alternatives, ModelBin bin) {
    if (!alternatives.isEmpty()) {
      branches.add(new Branch(String.join(" OR ", alternatives), bin));
    }
  }
}
