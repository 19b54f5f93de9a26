package io.cutpoint.internal.cli;

import io.cutpoint.internal.engine.jdbc.Holdout;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.scan.Job;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;

/** A table or view. Where the database has the functions, its rows stay there. */
final class TableRows implements JobRows {
  private final Connection connection;
  private final String table;
  private final Reading reading;
  private final Console console;

  TableRows(Database database, String table, Reading reading, Console console) throws SQLException {
    this.connection = database.dataSource().getConnection();
    this.table = table;
    this.reading = reading;
    this.console = console;
  }

  @Override
  public <J extends Job> J run(String step, Side side, JobMaker<J> maker) throws SQLException {
    console.progress(step, Double.NaN);
    return Jobs.run(
        connection, open -> relation(side), columns -> maker.of(columns, reading.event()), false);
  }

  private Relation relation(Side side) throws SQLException {
    Relation whole = Relation.find(connection, table);
    return reading.holdout() == 0
        ? whole
        : Holdout.side(connection, whole, reading.holdout(), side == Side.TEST);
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
