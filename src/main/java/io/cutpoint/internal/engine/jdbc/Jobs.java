package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.ScanMode;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.engine.pushdown.SqlRelation;
import io.cutpoint.internal.engine.pushdown.SqlScanner;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs a {@link Job} over a connection, with the same result wherever its scans run. */
public final class Jobs {
  private static final int FETCH_SIZE = 8192;
  private static final String OUT_OF_RANGE = "22003";

  /** With less, PostgreSQL would write a statement's groups to disk. */
  private static final String ROOM_FOR_GROUPS =
      "SELECT set_config('work_mem', GREATEST(setting::int, 65536)::text, true) FROM pg_catalog.pg_settings WHERE name = 'work_mem'";

  private Jobs() {}

  /** Finds the rows to scan, inside the job's transaction. */
  public interface Finder {
    Relation find(Connection connection) throws SQLException;
  }

  /** Runs the job that suits the relation's columns, and returns it finished. */
  public static <J extends Job> J run(
      Connection given, Finder rows, Function<List<RelationColumn>, J> jobOf, ScanSettings settings)
      throws SQLException {
    boolean isPushedDown = false;
    try (WatchedConnection watched = new WatchedConnection(given, settings.explain());
        Snapshot snapshot = new Snapshot(watched.connection())) {
      snapshot.begin();
      Relation relation = rows.find(watched.connection());
      J job = jobOf.apply(relation.columns());
      AtomicInteger scans = new AtomicInteger();
      Consumer<List<String>> progress =
          columns -> settings.progress().accept("pass " + scans + mention(columns), Double.NaN);
      JobRunner.Scanner<SQLException> scanner =
          scanner(
              watched.connection(),
              snapshot,
              relation,
              wayFor(job, watched.connection(), settings.way()),
              progress);

      isPushedDown = scanner instanceof SqlScanner;
      JobRunner.<SQLException>run(
          job,
          scanner instanceof DatabaseScanner installed
              ? installed.resources()
              : Resources.ofThisProcess(),
          passes -> {
            scans.incrementAndGet();
            progress.accept(
                passes.stream().flatMap(pass -> pass.columns().stream()).distinct().toList());
            scanner.scan(passes);
          });
      return job;
    } catch (SQLException e) {
      Cancellation.check();
      if (!isPushedDown || !OUT_OF_RANGE.equals(e.getSQLState())) {
        throw e;
      } else if (settings.way() == ScanMode.SQL) {
        throw Errors.invalid(
            "a number is too large or too small for the database to compute with; scan with stream");
      }
      // Java rounds such a number to infinity or zero.
      return run(given, rows, jobOf, settings.with(ScanMode.STREAM));
    }
  }

  /** The functions of a release before 0.3 cannot choose rows. */
  private static ScanMode wayFor(Job job, Connection connection, ScanMode asked)
      throws SQLException {
    boolean streams =
        asked == ScanMode.AUTO
            && !job.choice().takesAll()
            && DatabaseScanner.findAggregate(connection) != null
            && DatabaseScanner.mayBeOf(connection, "0.2.");
    return streams ? ScanMode.STREAM : asked;
  }

  private static String mention(List<String> columns) {
    String others = columns.size() > 1 ? " and " + (columns.size() - 1) + " more" : "";
    return columns.isEmpty() ? "" : ", " + columns.get(0) + others;
  }

  private static JobRunner.Scanner<SQLException> scanner(
      Connection connection,
      Snapshot snapshot,
      Relation relation,
      ScanMode way,
      Consumer<List<String>> progress)
      throws SQLException {
    boolean isAuto = way == ScanMode.AUTO;
    String aggregate =
        isAuto || way == ScanMode.EXTENSION ? DatabaseScanner.findAggregate(connection) : null;
    if (aggregate != null) {
      return new DatabaseScanner(
          connection, relation, aggregate, DatabaseScanner.mayBeOf(connection, "0.2.0"));
    } else if (way == ScanMode.EXTENSION) {
      throw Errors.invalid(
          "the SQL functions are not installed in this database, or are too old, or this user may not run them; run cutpoint install, or scan with sql");
    }
    StreamScanner streaming = new StreamScanner(connection, relation);
    if (isAuto ? !Product.of(connection).pushesDown() : way == ScanMode.STREAM) {
      return streaming;
    }
    Queries queries = new Queries(connection);
    if (Product.of(connection) == Product.POSTGRES) {
      queries.execute(ROOM_FOR_GROUPS);
    }
    return new SqlScanner(
        new SqlRelation(
            Product.requireDialect(connection, "scan with stream"),
            relation.sql(),
            relation.columns()),
        (sql, isLong, columns, each) -> {
          progress.accept(columns);
          snapshot.expectResult(isLong);
          queries.read(sql, isLong ? FETCH_SIZE : 0, each);
        },
        passes -> {
          snapshot.expectResult(true);
          streaming.scan(passes);
        });
  }

  /** Runs a job from inside one of H2's functions, and so with the caller's rights. */
  public static BinModel runInSession(Connection connection, Relation relation, Job job)
      throws SQLException {
    return JobRunner.run(job, new DatabaseScanner(connection, relation, "bin_pass", false));
  }

  /** Whether the SQL functions are there for this connection to use. */
  public static boolean canScanInDatabase(Connection connection) throws SQLException {
    return DatabaseScanner.findAggregate(connection) != null;
  }
}
