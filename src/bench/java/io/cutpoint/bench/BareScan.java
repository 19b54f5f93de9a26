package io.cutpoint.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Prints the seconds that DuckDB takes for the mean of every column of a Parquet file. */
public final class BareScan {
  private BareScan() {}

  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement scan =
            connection.prepareStatement("SELECT avg(COLUMNS(*)) FROM read_parquet(?)")) {
      scan.setString(1, args[0]);
      long start = System.nanoTime();
      try (ResultSet means = scan.executeQuery()) {
        means.next();
      }
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }
}
