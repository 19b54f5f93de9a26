package io.cutpoint.internal.engine.postgres;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.JointScan;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.scan.Resources;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The jobs whose scans {@code passes.c} is running. A view that one job scans may start another, so
 * they form a stack. Each call says how deep it is, and so drops what an error left above it.
 */
final class OpenJobs {

  private final List<Open> stack = new ArrayList<>();

  private static final class Open {
    final JobRunner runner;
    final int threads;
    List<JobRunner.Pass> passes = List.of();
    List<List<JobRunner.Pass>> joined = List.of();
    @Nullable StreamedScan streamed;

    Open(Job job, Resources resources) {
      runner = new JobRunner(job, resources);
      threads = resources.threads();
    }

    void endStream() {
      if (streamed != null) {
        streamed.close();
        streamed = null;
      }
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
    stack.add(new Open(job, Resources.ofThisProcess().withAtMost(threads)));
    return Reply.success().text(job.target()).text(job.weight());
  }

  /** Answers with the model, or with null and then the columns to stream, if a stream would do. */
  Reply next(CallFields in) {
    Open open = top(in);
    open.passes = open.runner.next();
    if (open.passes.isEmpty()) {
      keep(stack.size() - 1);
      return Reply.success().text(ModelWriter.write(open.runner.result()));
    }
    return Reply.success()
        .text(null)
        .text(StreamedScan.suits(open.passes) ? words(LocalScan.inputs(open.passes)) : null);
  }

  /** Answers with the columns and the plan of each aggregate that does the scan instead. */
  Reply aggregates(CallFields in) {
    Open open = top(in);
    Reply reply = Reply.success();
    open.joined = JointScan.join(open.passes);
    open.joined.forEach(
        each -> reply.text(words(JointScan.columns(each))).text(JointScan.plan(each)));
    return reply;
  }

  private static String words(List<String> names) {
    return String.join("\0", names) + "\0";
  }

  /** Takes a batch of a stream. Answers 0 if the aggregates must do the scan after all. */
  Reply rows(CallFields in) {
    Open open = top(in);
    if (open.streamed == null) {
      open.streamed = new StreamedScan(open.passes, open.threads);
    }
    boolean isLast = in.integer() != 0;
    boolean isTaken = open.streamed.add(in.text(), in.integer(), in.buffer(), isLast);
    if (!isTaken || isLast) {
      open.endStream();
    }
    return Reply.success().number(isTaken ? 1.0 : 0.0);
  }

  /** Takes the result of an aggregate. */
  Reply complete(CallFields in) {
    JointScan.complete(top(in).joined.get(in.integer()), in.bytesOrNull());
    return Reply.success();
  }

  /** Frees what a failed job held. */
  Reply drop(CallFields in) {
    keep(in.integer());
    return Reply.success();
  }

  /** Drops all but the outermost jobs. */
  void keep(int depth) {
    while (stack.size() > depth) {
      Open open = stack.remove(stack.size() - 1);
      open.endStream();
      open.runner.close();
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
