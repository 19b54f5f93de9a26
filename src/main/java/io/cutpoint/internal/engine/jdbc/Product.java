package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.util.Errors;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;

/** The databases whose drivers need their own treatment. */
enum Product {
  H2,
  POSTGRES,
  SQLITE,
  DUCKDB,
  MARIADB,
  CLICKHOUSE,
  OTHER;

  static Product of(Connection connection) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    return switch (database.getDatabaseProductName()) {
      case "H2" -> H2;
      case "PostgreSQL" -> POSTGRES;
      case "SQLite" -> SQLITE;
      case "DuckDB" -> DUCKDB;
      case "MariaDB" -> MARIADB;
      case "MySQL" -> database.getDatabaseProductVersion().contains("MariaDB") ? MARIADB : OTHER;
      case "ClickHouse" -> CLICKHOUSE;
      default -> OTHER;
    };
  }

  /** Whether pushed-down scans are tested on it, and not known to be much slower than a stream. */
  boolean pushesDown() {
    return this != OTHER && this != H2 && this != SQLITE;
  }

  static Dialect requireDialect(Connection connection, String remedy) throws SQLException {
    String name = connection.getMetaData().getDatabaseProductName();
    return dialectOf(connection)
        .orElseThrow(
            () -> Errors.invalid("Cutpoint knows no SQL dialect for " + name + "; " + remedy));
  }

  static Optional<Dialect> dialectOf(Connection connection) throws SQLException {
    return Dialects.find(connection.getMetaData().getDatabaseProductName());
  }
}
