package io.cutpoint.internal.export;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.export.PmmlCondition.Operator;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.BinRule;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** One variable as a PMML field, with conditions that find the same bins as its {@link Scorer}. */
final class PmmlField {
  /** Of a field's branches, the first whose condition holds gives the bin. One always does. */
  record Branch(PmmlCondition condition, ModelBin bin) {}

  private final Variable variable;

  private final String name;
  private final ValueType type;

  /** Characters of the categories that XML cannot hold. If any, an escaped copy is tested. */
  private final Set<Integer> forbidden = new TreeSet<>();

  private final String tested;
  private final List<Branch> branches = new ArrayList<>();

  PmmlField(Variable variable, String name, ColumnNames names) {
    this.variable = variable;
    if (variable.isPair()) {
      throw Errors.invalid(
          "the pair "
              + Errors.quote(variable.name())
              + " cannot be written as PMML; export the scorecard as SQL");
    }
    Scorer scorer = new Scorer(variable);
    this.name = name;
    this.type = typeOf(variable);
    if (type == ValueType.TEXT) {
      variable.bins().stream()
          .flatMap(bin -> bin.categories().stream())
          .forEach(category -> forbidden.addAll(XmlNode.forbiddenIn(category)));
    }
    this.tested = forbidden.isEmpty() ? name : names.derive(name, "escaped");

    add(Operator.MISSING, List.of(), scorer.missing());
    if (type == ValueType.BOOLEAN) {
      add(Operator.AMONG, List.of("false"), scorer.binOf(false));
      add(Operator.AMONG, List.of("true"), scorer.binOf(true));
    } else {
      scorer.rules(type).forEach(this::add);
    }
  }

  private static ValueType typeOf(Variable variable) {
    ValueType own = variable.domain().type();
    if (own != null && own != ValueType.TEXT) {
      return own;
    }
    // Fitted on missing values alone, a variable takes any value unless it has numbers to compare.
    boolean comparesNumbers =
        own != null
            || variable.bins().stream()
                .anyMatch(bin -> bin.upper() != null || !bin.codes().isEmpty());
    return !variable.domain().categorical() && comparesNumbers ? ValueType.NUMBER : ValueType.TEXT;
  }

  String name() {
    return name;
  }

  List<Branch> branches() {
    return branches;
  }

  /** It lists no valid values, since an unseen category would then be refused. */
  void declare(XmlNode dictionary) {
    boolean categorical = variable.domain().categorical() || type.isCategorical();
    XmlNode field =
        dictionary
            .add("DataField")
            .set("name", name)
            .set(
                "optype",
                categorical ? "categorical" : type.isTemporal() ? "ordinal" : "continuous")
            .set("dataType", dataType());
    if (type == ValueType.NUMBER || type == ValueType.REAL) {
      field.add("Value").set("value", "NaN").set("property", "missing");
    }
  }

  /** Where it is needed, derives the copy that {@link XmlNode#escaped} would make of a value. */
  void derive(XmlNode transformations) {
    if (!forbidden.isEmpty()) {
      List<Integer> characters = new ArrayList<>(forbidden);
      characters.add(XmlNode.ESCAPE);
      XmlNode ifPresent =
          transformations
              .add("DerivedField")
              .set("name", tested)
              .set("optype", "categorical")
              .set("dataType", "string")
              .add("Apply")
              .set("function", "if");
      new PmmlCondition(Operator.PRESENT, name, dataType(), List.of()).addExpression(ifPresent);
      addReplacements(ifPresent, characters);
    }
  }

  /** The last character is replaced first. */
  private void addReplacements(XmlNode parent, List<Integer> characters) {
    if (characters.isEmpty()) {
      parent.add("FieldRef").set("field", name);
      return;
    }
    XmlNode replace = parent.add("Apply").set("function", "replace");
    addReplacements(replace, characters.subList(1, characters.size()));
    int character = characters.get(0);
    replace.add("Constant").set("dataType", "string").text("\\x{%X}".formatted(character));
    replace
        .add("Constant")
        .set("dataType", "string")
        .text(XmlNode.escaped(Character.toString(character)));
  }

  private void add(BinRule rule) {
    switch (rule.test()) {
      case AMONG_TEXTS ->
          add(
              Operator.AMONG,
              rule.texts().stream()
                  .map(each -> forbidden.isEmpty() ? each : XmlNode.escaped(each))
                  .toList(),
              rule.bin());
      case AMONG_NUMBERS -> add(Operator.AMONG, literals(rule.numbers()), rule.bin());
      case BELOW ->
          add(Operator.BELOW, List.of(literal(firstFrom(rule.numbers().get(0)))), rule.bin());
      case ANY -> add(Operator.PRESENT, List.of(), rule.bin());
    }
  }

  private void add(Operator operator, List<String> values, ModelBin bin) {
    if (operator != Operator.AMONG || !values.isEmpty()) {
      branches.add(new Branch(new PmmlCondition(operator, tested, dataType(), values), bin));
    }
  }

  /** Without those that no value of the type can equal, such as half a day. */
  private List<String> literals(List<Double> values) {
    return values.stream().filter(value -> firstFrom(value) == value).map(this::literal).toList();
  }

  /** The least value of the field's type that is not below this number. */
  private double firstFrom(double number) {
    return switch (type) {
      case REAL -> (float) number < number ? Math.nextUp((float) number) : (float) number;
      case DATE -> Math.ceil(number);
      case TIMESTAMP -> Values.numberOf(Values.firstTimeFrom(number));
      case NUMBER, BOOLEAN, TEXT -> number;
    };
  }

  private String literal(double value) {
    if (type.isTemporal()) {
      return Values.text(type, value).replace(' ', 'T');
    }
    return Decimals.text(type.written(value)).replace("Infinity", "INF");
  }

  private String dataType() {
    return switch (type) {
      case NUMBER -> "double";
      case REAL -> "float";
      case DATE -> "date";
      case TIMESTAMP -> "dateTime";
      case BOOLEAN -> "boolean";
      case TEXT -> "string";
    };
  }
}
