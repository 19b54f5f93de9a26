package io.cutpoint.internal.job;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.RowChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Work that scans a relation one or more times, and ends with a model. A job runs once. */
public interface Job {
  /** The target column, as the relation spells it. */
  @Nullable String target();

  /** The weight column, as the relation spells it. */
  @Nullable String weight();

  default RowChoice choice() {
    return RowChoice.ALL;
  }

  /** What the next scan must answer, given all answers so far; nothing once the job is done. */
  List<Task<?>> tasks();

  BinModel result();

  /** The job that is at work, if this one runs several in turn. */
  default Job step() {
    return this;
  }
}
