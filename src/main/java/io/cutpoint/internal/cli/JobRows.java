package io.cutpoint.internal.cli;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.targets.Event;
import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's or a table's rows, for jobs to run over. */
interface JobRows extends Closeable {
  /** Which rows of a holdout a job sees. Without a holdout, either side is all rows. */
  enum Side {
    DEVELOPMENT,
    TEST
  }

  /** Makes a job for the columns that the rows have, and for the event as they spell it. */
  interface JobMaker<J extends Job> {
    J of(List<RelationColumn> columns, @Nullable Event event);
  }

  /** A model that was just fitted on these rows, with how they were read. */
  default BinModel withNotation(BinModel model) {
    return model;
  }

  /** Runs a job to its end. */
  <J extends Job> J run(String step, Side side, JobMaker<J> maker) throws IOException, SQLException;
}
