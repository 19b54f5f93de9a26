package io.cutpoint.internal.export;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A test of one field. PMML spells it one way in a scorecard, and another in an expression. */
record PmmlCondition(Operator operator, String field, String dataType, List<String> values) {
  /** Readers disagree on quotes, backslashes and odd spaces inside an array. */
  private static final Pattern FITS_AN_ARRAY = Pattern.compile("[^\"\\\\\\s]+(?: [^\"\\\\\\s]+)*+");

  enum Operator {
    MISSING("isMissing"),
    PRESENT("isNotMissing"),
    BELOW("lessThan"),
    AMONG("isIn");

    private final String word;

    Operator(String word) {
      this.word = word;
    }
  }

  void addPredicate(XmlNode parent) {
    if (operator != Operator.AMONG) {
      XmlNode predicate = simple(parent, operator.word);
      values.forEach(value -> predicate.set("value", value));
    } else if (values.size() > 1
        && dataType.equals("string")
        && values.stream().allMatch(FITS_AN_ARRAY.asMatchPredicate())) {
      parent
          .add("SimpleSetPredicate")
          .set("field", field)
          .set("booleanOperator", operator.word)
          .add("Array")
          .set("type", "string")
          .text(values.stream().collect(Collectors.joining("\" \"", "\"", "\"")));
    } else {
      XmlNode any =
          values.size() == 1
              ? parent
              : parent.add("CompoundPredicate").set("booleanOperator", "or");
      values.forEach(value -> simple(any, "equal").set("value", value));
    }
  }

  void addExpression(XmlNode parent) {
    XmlNode test = parent.add("Apply").set("function", operator.word);
    test.add("FieldRef").set("field", field);
    values.forEach(value -> test.add("Constant").set("dataType", dataType).text(value));
  }

  private XmlNode simple(XmlNode parent, String word) {
    return parent.add("SimplePredicate").set("field", field).set("operator", word);
  }
}
