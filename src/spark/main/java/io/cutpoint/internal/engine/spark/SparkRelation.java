package io.cutpoint.internal.engine.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table, view or DataFrame that a job can scan. */
public final class SparkRelation {
  private final List<RelationColumn> columns;

  /** Its columns are named by position, so that no name needs quotes or clashes by case. */
  private final Dataset<Row> numbered;

  public SparkRelation(Dataset<?> data) {
    if (data.isStreaming()) {
      throw Errors.invalid(
          "a stream cannot be scanned twice; aggregate it with bin_sketch and fit the sketch");
    }
    columns = columnsOf(data);
    numbered =
        data.toDF(IntStream.range(0, columns.size()).mapToObj(i -> "c" + i).toArray(String[]::new));
  }

  static List<RelationColumn> columnsOf(Dataset<?> data) {
    return Arrays.stream(data.schema().fields())
        .map(
            field ->
                new RelationColumn(
                    field.name(),
                    SparkValues.typeOf(field.dataType()),
                    field.dataType().simpleString()))
        .toList();
  }

  public List<RelationColumn> columns() {
    return columns;
  }

  /** Runs each pass as one aggregate query, and returns the model. */
  public String run(Job job) {
    // A scorecard's passes are better spread over the cluster than kept on the driver.
    return ModelWriter.write(
        JobRunner.<RuntimeException>run(
            job, Resources.ofThisProcess().withoutMemory(), this::scan));
  }

  private void scan(List<JobRunner.Pass> passes) {
    Row states =
        numbered
            .select(passes.stream().map(this::aggregate).toArray(Column[]::new))
            .collectAsList()
            .get(0);
    for (int i = 0; i < passes.size(); i++) {
      passes.get(i).complete((byte[]) states.get(i));
    }
  }

  private Column aggregate(JobRunner.Pass pass) {
    List<Column> arguments =
        new ArrayList<>(List.of(lit(pass.plan()), column(pass.target()), column(pass.weight())));
    pass.columns().forEach(name -> arguments.add(column(name)));
    return call_function("bin_pass", arguments.toArray(new Column[0])).as("state");
  }

  private Column column(@Nullable String name) {
    return name == null
        ? lit(null)
        : col("c" + columns.stream().map(RelationColumn::name).toList().indexOf(name));
  }
}
