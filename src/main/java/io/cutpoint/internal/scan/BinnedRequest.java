package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request about a binary target that needs no more of the rows than the bins that they fall in.
 */
public sealed interface BinnedRequest<S extends Scan> extends ScanRequest<S>
    permits KeepRequest, LikelihoodRequest, BinLikelihoodRequest {
  List<Variable> variables();

  /** Null for a boolean or 0/1 target. */
  @Nullable Event event();
}
