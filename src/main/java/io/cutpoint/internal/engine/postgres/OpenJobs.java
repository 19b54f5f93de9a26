package io.cutpoint.internal.engine.postgres;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.model.ModelWriter;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.JobRunner;
import io.cutpoint.internal.scan.JointScan;
import io.cutpoint.internal.scan.Room;
import java.util.ArrayList;
import java.util.List;

/**
 * The jobs whose scans {@code passes.c} is running. A view that one job scans may start another, so
 * they form a stack. Each call says how deep it is, and so drops what an error left above it.
 */
final class OpenJobs {

  private final List<Open> stack = new ArrayList<>();

  private static final class Open {
    final JobRunner runner;
    List<List<JobRunner.Pass>> passes = List.of();

    Open(Job job, int threads) {
      runner = new JobRunner(job, Room.ofThisProcess().withAtMost(threads));
    }
  }

  /** Answers with the target and weight, or with nothing if the result is NULL. */
  Reply begin(CallFields in) {
    keep(in.integer());
    int threads = in.integer();
    SqlFunction.Scanning function = (SqlFunction.Scanning) Catalogue.named(in.text());
    Job job = function.job(FunctionCalls.arguments(function, in));
    if (job == null) {
      return Reply.success();
    }
    stack.add(new Open(job, threads));
    return Reply.success().text(job.target()).text(job.weight());
  }

  /** Answers with the columns and plan of each pass of the next scan, or with the model alone. */
  Reply next(CallFields in) {
    Open open = top(in);
    open.passes = JointScan.join(open.runner.next());
    Reply reply = Reply.success();
    for (List<JobRunner.Pass> joined : open.passes) {
      reply.text(String.join("\0", JointScan.columns(joined)) + "\0").text(JointScan.plan(joined));
    }
    if (open.passes.isEmpty()) {
      keep(stack.size() - 1);
      reply.text(ModelWriter.write(open.runner.result()));
    }
    return reply;
  }

  Reply complete(CallFields in) {
    JointScan.complete(top(in).passes.get(in.integer()), in.bytesOrNull());
    return Reply.success();
  }

  /** Drops all but the outermost jobs. */
  void keep(int depth) {
    while (stack.size() > depth) {
      stack.remove(stack.size() - 1).runner.close();
    }
  }

  private Open top(CallFields in) {
    int depth = in.integer();
    keep(depth + 1);
    if (stack.size() <= depth) {
      throw new CutpointException(
          Reason.ENVIRONMENT, "a fit lost its state when the Java heap filled up; run it again");
    }
    return stack.get(depth);
  }
}
