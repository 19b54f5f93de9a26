package io.cutpoint.internal.function;

import static io.cutpoint.internal.function.Parameter.integer;
import static io.cutpoint.internal.function.Parameter.number;
import static io.cutpoint.internal.function.Parameter.text;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.validation.Drift;
import java.util.List;

/** The table functions that judge a model on other rows. */
public final class ValidationTables {
  static final List<Parameter> PSI =
      List.of(
          text("variable"),
          integer("bin"),
          text("kind"),
          text("label"),
          number("expected_n"),
          number("actual_n"),
          number("expected_share"),
          number("actual_share"),
          number("psi"));

  private ValidationTables() {}

  static Table psi(BinModel expected, BinModel actual) {
    Table table = new Table(PSI);
    for (Drift drift : Drift.between(expected, actual)) {
      boolean defined = drift.isDefined();
      for (Drift.Shift shift : drift.shifts()) {
        ModelBin bin = shift.bin();
        table.add(
            drift.expected().name(),
            bin.index(),
            bin.kind().label(),
            bin.label(),
            shift.expectedRows(),
            shift.actualRows(),
            shift.expectedShare(),
            shift.actualShare(),
            defined ? shift.psi() : null);
      }
    }
    return table;
  }
}
