package io.cutpoint.h2;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Generated from Catalogue.java by scripts/generate. Installed databases know these names. */
public final class Functions {
  private Functions() {}

  public static ResultSet findings(Connection connection, @Nullable String model)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_findings", model);
  }
}
