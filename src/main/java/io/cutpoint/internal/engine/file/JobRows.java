package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.job.Job;
import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open file's rows, read in one way, for jobs to run over. */
interface JobRows extends Closeable {
  /** Runs a job to its end. */
  Job run(String step, boolean onHeldOut, Function<Schema, Job> maker)
      throws IOException, SQLException;

  /** How jobs have read a column; null if none has. */
  @Nullable Field fieldOf(String name);
}
