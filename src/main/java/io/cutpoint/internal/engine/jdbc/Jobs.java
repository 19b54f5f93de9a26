package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.JobRunner;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;

/** Runs a {@link Job} over a connection, with the same result wherever its scans run. */
public final class Jobs {
  private Jobs() {}

  /** Finds the rows to scan, inside the job's transaction. */
  public interface Finder {
    Relation find(Connection connection) throws SQLException;
  }

  /**
   * Runs the job that suits the relation's columns, and returns it finished.
   *
   * @param streams whether to read the rows even if the database could scan them itself
   */
  @SuppressWarnings("try") // The snapshot works on the connection, and is only ever closed.
  public static <J extends Job> J run(
      Connection connection, Finder rows, Function<List<RelationColumn>, J> jobOf, boolean streams)
      throws SQLException {
    try (Snapshot snapshot = new Snapshot(connection)) {
      Relation relation = rows.find(connection);
      J job = jobOf.apply(relation.columns());
      String aggregate = streams ? null : DatabaseScanner.findAggregate(connection);
      JobRunner.run(
          job,
          aggregate == null
              ? new StreamScanner(connection, relation)
              : new DatabaseScanner(connection, relation, aggregate));
      return job;
    }
  }

  /** Runs a job from inside one of H2's functions, and so with the caller's rights. */
  public static BinModel runInSession(Connection connection, Relation relation, Job job)
      throws SQLException {
    return JobRunner.run(job, new DatabaseScanner(connection, relation, "bin_pass"));
  }

  /** Whether the SQL functions are there for this connection to use. */
  public static boolean canScanInDatabase(Connection connection) throws SQLException {
    return DatabaseScanner.findAggregate(connection) != null;
  }
}
