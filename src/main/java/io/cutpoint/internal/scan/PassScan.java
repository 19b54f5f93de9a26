package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Objects;

/**
 * Runs a plan's scan, and takes its rows' {@link Fingerprint}, since not every engine has a
 * snapshot.
 */
public final class PassScan implements Scan {
  private static final String MAGIC = "CPPS";

  private final Plan plan;
  private final Scan scan;
  private long fingerprint;

  public PassScan(String encodedPlan) {
    this(Plan.decode(encodedPlan));
  }

  public PassScan(Plan plan) {
    this.plan = plan;
    this.scan = plan.request().start();
  }

  public Scan scan() {
    return scan;
  }

  public long fingerprint() {
    return fingerprint;
  }

  @Override
  public void add(Rows given) {
    Column y = plan.hasTarget() ? given.y() : null;
    Column w = plan.hasWeight() ? given.w() : null;
    boolean isAsPlanned =
        Objects.equals(y, given.y()) && Objects.equals(w, given.w()) && given.groups() == null;
    Rows rows = isAsPlanned ? given : new Rows(given.size(), given.xs(), y, w);
    RowFilter filter = plan.filter();
    Rows chosen = plan.choice().apply(rows);
    scan.add(filter == null ? chosen : filter.apply(chosen));
    fingerprint += Fingerprint.of(rows);
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    fingerprint += in.readLong();
    scan.merge(in.readBytes());
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeLong(fingerprint);
    out.writeBytes(scan.state());
    return out.finish();
  }
}
