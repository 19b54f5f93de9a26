package io.cutpoint.internal.export;

import io.cutpoint.internal.additive.Link;
import io.cutpoint.internal.export.PmmlField.Branch;
import io.cutpoint.internal.model.AdditiveModel;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Reasons;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A scorecard as a PMML 4.4 document that gives the same score, probability and reasons. */
public final class PmmlScorecard {
  private final Scorecard card;
  private final Consumer<String> notes;
  private final ColumnNames names = new ColumnNames(null);
  private final List<PmmlField> fields = new ArrayList<>();

  private PmmlScorecard(Scorecard card, Consumer<String> notes) {
    this.card = card;
    this.notes = notes;
    card.variables().forEach(variable -> names.word(variable.name()));
    for (Variable variable : card.variables()) {
      String name = XmlNode.writable(variable.name());
      if (!name.equals(variable.name())) {
        name = free(name, "input");
        notes.accept(
            "XML cannot hold the name %s, so its field and reason code are %s"
                .formatted(Errors.quote(variable.name()), Errors.quote(name)));
      }
      fields.add(new PmmlField(variable, name, names));
    }
  }

  /**
   * The document's text.
   *
   * @param reasons how many output fields give reasons
   * @param notes is told of each field that cannot have its usual name
   */
  public static String write(Scorecard card, int reasons, Consumer<String> notes) {
    return new PmmlScorecard(card, notes).document(reasons);
  }

  private String document(int reasons) {
    XmlNode root = XmlNode.root("http://www.dmg.org/PMML-4_4", "PMML").set("version", "4.4");
    root.add("Header").add("Application").set("name", "Cutpoint");
    XmlNode dictionary = root.add("DataDictionary");
    XmlNode model =
        root.add("Scorecard")
            .set("functionName", "regression")
            .set("initialScore", Decimals.text(card.score().constant()))
            .set("useReasonCodes", "true")
            .set("reasonCodeAlgorithm", card.reversed() ? "pointsAbove" : "pointsBelow")
            .set("baselineMethod", "other");
    XmlNode schema = model.add("MiningSchema");
    for (PmmlField field : fields) {
      field.declare(dictionary);
      schema.add("MiningField").set("name", field.name());
    }
    String target = free("predicted_score", "target");
    number(dictionary, "DataField", target);
    schema.add("MiningField").set("name", target).set("usageType", "target");

    XmlNode outputs = model.add("Output");
    number(outputs, "OutputField", outputName(ViewOptions.SCORE)).set("feature", "predictedValue");
    addProbability(outputs, model.add("LocalTransformations"));
    for (int rank = 1; rank <= reasons; rank++) {
      outputs
          .add("OutputField")
          .set("name", outputName("reason_" + rank))
          .set("optype", "categorical")
          .set("dataType", "string")
          .set("feature", "reasonCode")
          .set("rank", Integer.toString(rank));
    }
    addCharacteristics(model.add("Characteristics"));
    return root.document();
  }

  /**
   * An evaluator may give a variable that loses exactly nothing as a reason. So such bins share one
   * other code, and a last characteristic of no points makes that code's total loss negative.
   */
  private void addCharacteristics(XmlNode characteristics) {
    Reasons reasons = new Reasons(card);
    String none = free("no_reason", "code");
    for (int i = 0; i < fields.size(); i++) {
      String name = fields.get(i).name();
      XmlNode characteristic = characteristic(characteristics, name, reasons.baseline(i));
      for (Branch branch : fields.get(i).branches()) {
        XmlNode attribute =
            characteristic
                .add("Attribute")
                .set("partialScore", Decimals.text(card.score().amount(i, branch.bin())));
        if (reasons.key(i, branch.bin()) == 0) {
          attribute.set("reasonCode", none);
        }
        attribute
            .add("Extension")
            .set("name", "label")
            .set("value", XmlNode.writable(branch.bin().label()));
        branch.condition().addPredicate(attribute);
      }
    }
    characteristic(characteristics, none, card.reversed() ? 1 : -1)
        .add("Attribute")
        .set("partialScore", "0")
        .add("True");
  }

  private static XmlNode characteristic(XmlNode parent, String name, double baseline) {
    return parent
        .add("Characteristic")
        .set("name", name)
        .set("reasonCode", name)
        .set("baselineScore", Decimals.text(baseline));
  }

  /** From each bin's log-odds, because rounded points no longer tell the probability. */
  private void addProbability(XmlNode outputs, XmlNode transformations) {
    XmlNode output =
        number(outputs, "OutputField", outputName(ViewOptions.PROBABILITY))
            .set("feature", "transformedValue");
    AdditiveModel model = card.additive();
    XmlNode linear =
        switch (model.family().link()) {
          case LOGIT -> apply(apply(apply(apply(output, "/", 1), "+", 1), "exp"), "*", -1);
        };
    if (model.reachesLimit()) {
      linear = apply(apply(linear, "max", -Link.LIMIT), "min", Link.LIMIT);
    }
    XmlNode sum = apply(linear, "sum", model.linear().constant());
    for (int i = 0; i < fields.size(); i++) {
      PmmlField field = fields.get(i);
      field.derive(transformations);
      String name = names.derive(field.name(), "log_odds");
      sum.add("FieldRef").set("field", name);
      XmlNode choice = number(transformations, "DerivedField", name);
      List<Branch> branches = field.branches();
      for (int b = 0; b < branches.size(); b++) {
        if (b < branches.size() - 1) {
          choice = apply(choice, "if");
          branches.get(b).condition().addExpression(choice);
        }
        constant(choice, model.linear().amount(i, branches.get(b).bin()));
      }
    }
  }

  /** Inputs keep their names, since an evaluator takes an input that it is not given as missing. */
  private String outputName(String usual) {
    String name = free(usual, "output");
    if (!name.equals(usual)) {
      notes.accept(
          "a variable is named %s, so that output field is %s"
              .formatted(Errors.quote(usual), Errors.quote(name)));
    }
    return name;
  }

  private String free(String name, String suffix) {
    return names.isTaken(name) ? names.derive(name, suffix) : names.word(name);
  }

  private static XmlNode number(XmlNode parent, String element, String name) {
    return parent
        .add(element)
        .set("name", name)
        .set("optype", "continuous")
        .set("dataType", "double");
  }

  /** A call that begins with these arguments. */
  private static XmlNode apply(XmlNode parent, String function, double... constants) {
    XmlNode call = parent.add("Apply").set("function", function);
    for (double constant : constants) {
      constant(call, constant);
    }
    return call;
  }

  private static void constant(XmlNode parent, double value) {
    parent.add("Constant").set("dataType", "double").text(Decimals.text(value));
  }
}
