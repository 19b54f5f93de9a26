package io.cutpoint.internal.engine.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/** The databases whose drivers need their own treatment. */
enum Product {
  H2,
  POSTGRES,
  SQLITE,
  OTHER;

  static Product of(Connection connection) throws SQLException {
    return switch (connection.getMetaData().getDatabaseProductName()) {
      case "H2" -> H2;
      case "PostgreSQL" -> POSTGRES;
      case "SQLite" -> SQLITE;
      default -> OTHER;
    };
  }
}
