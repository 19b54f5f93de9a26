package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.binning.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.JobRunner;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code bin_fit_table} over a file. While the file is surveyed, its rows are already spooled with
 * the types that its first rows suggest. Only if the whole file disagrees is it read again.
 */
final class FileFit implements Closeable {
  private final RowSource file;
  private final @Nullable String target;
  private final Options options;
  private final Console console;
  private List<RelationColumn> relation = List.of();
  private @Nullable SpooledTable table;

  /** The fit as a survey's types make it. */
  private record Plan(Job job, List<Field> fields, @Nullable String event) {
    SpooledTable newTable() throws IOException {
      return new SpooledTable(
          fields, job.target() == null ? null : new TargetReader(fields.get(0), event));
    }
  }

  FileFit(RowSource file, @Nullable String target, Options options, Console console) {
    this.file = file;
    this.target = target == null ? null : file.columns().get(file.require(target));
    this.options = options;
    this.console = console;
  }

  BinModel fit() throws IOException {
    Schema survey = file.survey(this::spoolAhead);
    if (survey.rows() == 0) {
      throw Errors.invalid(file.name() + " has a header but no rows");
    }
    Plan plan = plan(survey);
    SpooledTable filled = table != null && table.readsLike(plan.fields()) ? table : reread(plan);
    filled.checkTarget(console);
    return filled.run(plan.job(), share -> console.progress("binning", share));
  }

  /** Adds points to the model that {@link #fit} gave, from the same rows. */
  BinModel scorecard(BinModel model, String scorecardOptions) {
    Job job = new ScorecardJob(relation, model, Objects.requireNonNull(target), scorecardOptions);
    return Objects.requireNonNull(table)
        .run(job, share -> console.progress("fitting the scorecard", Double.NaN));
  }

  private void spoolAhead(Batch batch, Schema soFar) throws IOException {
    console.progress("reading " + file.name(), batch.progress());
    try {
      if (soFar.rows() == batch.rows()) {
        table = plan(soFar).newTable();
      }
      if (table != null) {
        table.add(batch);
      }
    } catch (CutpointException wrongGuessOrBadCell) {
      // The complete survey settles the types, or explains the cell better.
      close();
    }
  }

  private SpooledTable reread(Plan plan) throws IOException {
    close();
    SpooledTable fresh = plan.newTable();
    table = fresh;
    file.read(
        batch -> {
          fresh.add(batch);
          console.progress("converting " + file.name(), batch.progress());
        });
    return fresh;
  }

  private Plan plan(Schema survey) {
    List<String> names = file.columns();
    List<RelationColumn> columns = new ArrayList<>();
    for (String name : names) {
      ValueType type = survey.type(columns.size()).valueType();
      columns.add(new RelationColumn(name, type, type.label()));
    }
    Options used = options;
    String event = options.textOrNull(Option.EVENT);
    if (target != null
        && event != null
        && survey.type(names.indexOf(target)) == FieldType.BOOLEAN) {
      used = options.with(Option.EVENT, Spelling.fold(event));
    }
    Job job = new TableJob(columns, target, used);
    List<String> read =
        new JobRunner(job)
            .next().stream().flatMap(pass -> pass.inputs().stream()).distinct().toList();
    relation = columns.stream().filter(column -> read.contains(column.name())).toList();
    List<Field> fields = read.stream().map(name -> survey.field(names.indexOf(name))).toList();
    return new Plan(job, fields, used.textOrNull(Option.EVENT));
  }

  @Override
  public void close() throws IOException {
    if (table != null) {
      table.close();
      table = null;
    }
  }
}
