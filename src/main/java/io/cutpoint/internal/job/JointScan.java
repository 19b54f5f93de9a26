package io.cutpoint.internal.job;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.scan.PassScan;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several passes as one aggregate, each over one of its columns. An engine that buffers rows for
 * each aggregate then holds the target once for all of them, and writes to one place instead of
 * many.
 */
public final class JointScan implements Scan {
  private static final String MAGIC = "CPJS";

  /** Base64 has none. */
  private static final String SEPARATOR = ",";

  /** More would make the first batch, in which every grid outgrows its exact form, too large. */
  private static final int MOST_PASSES = 16;

  private final List<PassScan> parts;

  private JointScan(String plans) {
    parts = Arrays.stream(plans.split(SEPARATOR, -1)).map(PassScan::new).toList();
  }

  /** What {@code bin_pass} does for the plan of one pass, or of several. */
  public static Scan of(String plan) {
    return plan.contains(SEPARATOR) ? new JointScan(plan) : new PassScan(plan);
  }

  /** Puts neighbouring passes over one column each together. */
  public static List<List<JobRunner.Pass>> join(List<JobRunner.Pass> passes) {
    List<List<JobRunner.Pass>> joined = new ArrayList<>();
    List<JobRunner.Pass> open = new ArrayList<>();
    for (JobRunner.Pass pass : passes) {
      if (pass.columns().size() > 1) {
        joined.add(List.of(pass));
        continue;
      } else if (open.isEmpty() || open.size() == MOST_PASSES) {
        open = new ArrayList<>();
        joined.add(open);
      }
      open.add(pass);
    }
    return joined;
  }

  public static List<String> columns(List<JobRunner.Pass> joined) {
    return joined.stream().flatMap(pass -> pass.columns().stream()).toList();
  }

  public static String plan(List<JobRunner.Pass> joined) {
    return joined.stream().map(JobRunner.Pass::plan).collect(joining(SEPARATOR));
  }

  /** Gives each pass its part of the state, which is null if there were no rows. */
  public static void complete(List<JobRunner.Pass> joined, byte @Nullable [] state) {
    ByteReader in =
        state == null || joined.size() == 1 ? null : new ByteReader(state, MAGIC, 1, "pass state");
    joined.forEach(pass -> pass.complete(in == null ? state : in.readBytes()));
  }

  @Override
  public void add(Rows rows) {
    if (rows.xs().size() != parts.size()) {
      throw Errors.invalid("bin_pass is internal; call bin_fit_table instead");
    }
    Rows shared = rows.shared();
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).add(shared.with(List.of(rows.xs().get(i))));
    }
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    for (PassScan part : parts) {
      part.merge(in.readBytes());
    }
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    for (PassScan part : parts) {
      out.writeBytes(part.state());
    }
    return out.finish();
  }
}
