package io.cutpoint.h2;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The table functions. Installed databases know these methods by name. */
public final class Tables {
  private Tables() {}

  public static ResultSet table(Connection connection, @Nullable String model) throws SQLException {
    return CatalogueCalls.table(connection, "bin_table", model);
  }

  public static ResultSet summary(Connection connection, @Nullable String model)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_summary", model);
  }

  public static ResultSet stats(Connection connection, @Nullable String model) throws SQLException {
    return CatalogueCalls.table(connection, "bin_stats", model);
  }
}
