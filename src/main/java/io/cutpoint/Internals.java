package io.cutpoint;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.engine.file.Reading;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.validation.ValidationResult;
import java.util.List;
import java.util.function.BiFunction;

/**
 * For Cutpoint's own command line and editor. It is no part of the API, and may change at any time.
 */
public final class Internals {
  private Internals() {}

  public static BinModel of(Model model) {
    return model.internal();
  }

  public static ValidationResult of(Validation validation) {
    return validation.result;
  }

  public static Model model(BinModel model) {
    return new Model(model);
  }

  public static ReadOptions of(FileOptions options) {
    return options.read;
  }

  public static <J extends Job> J run(
      Dataset rows,
      String step,
      Reading reading,
      BiFunction<List<RelationColumn>, Options, J> job) {
    return rows.run(step, reading, job);
  }
}
