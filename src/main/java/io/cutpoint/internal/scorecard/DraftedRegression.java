package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PlainRegression} whose passes may estimate the information. If they do, it is only a
 * draft: an exact pass must confirm its maximum, and give the standard errors. Failing that, it
 * starts over with exact passes, because a fit without a maximum ends where its steps took it.
 */
final class DraftedRegression implements Regression {
  private static final int CONFIRMING_PASSES = 3;

  /** After a longer last step, those would not be enough. */
  private static final double NEAR = 0.01;

  private PlainRegression current;
  private boolean isConfirming;

  DraftedRegression(List<Variable> variables) {
    current = new PlainRegression(variables, true);
  }

  @Override
  public List<Variable> variables() {
    return current.variables();
  }

  @Override
  public @Nullable Task<?> next(List<String> columns, @Nullable Event event) {
    Task<?> task = current.next(columns, event);
    if (task != null || !(current.isDraft() || (isConfirming && !current.estimate().isMaximum()))) {
      return task;
    }
    isConfirming = current.isDraft() && current.estimate().largestMovement() < NEAR;
    current =
        isConfirming
            ? current.continued(CONFIRMING_PASSES)
            : new PlainRegression(variables(), false);
    return current.next(columns, event);
  }

  @Override
  public Result result() {
    return current.result();
  }
}
