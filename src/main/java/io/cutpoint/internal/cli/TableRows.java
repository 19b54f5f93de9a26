package io.cutpoint.internal.cli;

import io.cutpoint.internal.engine.jdbc.Holdout;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.job.Job;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;

/** A table or view of a database. */
final class TableRows implements JobRows {
  private final Connection connection;
  private final String table;
  private final Reading reading;
  private final Console console;
  private final ScanFlags scans;

  TableRows(Database database, String table, Reading reading, ScanFlags scans, Console console)
      throws SQLException {
    this.scans = scans;
    this.connection = database.connect();
    this.table = table;
    this.reading = reading;
    this.console = console;
  }

  @Override
  public <J extends Job> J run(String step, Side side, JobMaker<J> maker) throws SQLException {
    console.progress(step, Double.NaN);
    return Jobs.run(
        connection,
        open -> relation(open, side),
        columns -> maker.of(columns, reading.event()),
        scans.settings(step, console));
  }

  private Relation relation(Connection open, Side side) throws SQLException {
    Relation whole = Relation.find(open, table);
    return reading.holdout() == 0
        ? whole
        : Holdout.side(open, whole, reading.holdout(), side == Side.TEST);
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
