package io.cutpoint.spark;

import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.engine.spark.SparkRelation;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** Fits data that have no name in SQL. The session must have {@link CutpointExtensions}. */
public final class DataFrames {
  private DataFrames() {}

  /**
   * Like {@code bin_fit_table}, and returns the model's JSON. The data are scanned once for each
   * pass, so cache them if they are costly or vary from run to run.
   *
   * @param target the target column, or null for none
   * @param options a JSON object, or null for the defaults
   */
  public static String fitTable(
      Dataset<?> data, @Nullable String target, @Nullable String options) {
    SparkRelation relation = new SparkRelation(data);
    Options given = Options.parse(options, Stage.ofTableFit());
    return relation.run(new TableJob(relation.columns(), target, given));
  }
}
