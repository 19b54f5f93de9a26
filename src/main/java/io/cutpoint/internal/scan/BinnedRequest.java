package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Variable;
import java.util.List;

/** A request that needs no more of the rows than their response and the bins that they fall in. */
public sealed interface BinnedRequest<S extends Scan> extends ScanRequest<S>
    permits KeepRequest, LikelihoodRequest {
  List<Variable> variables();

  Response response();
}
