package io.cutpoint.suite;

import java.util.List;

/** A real database with the functions installed. The SQL suite needs nothing else of it. */
public interface Engine extends AutoCloseable {
  /** {@code h2}, {@code postgres} or {@code spark}. */
  String name();

  /** Runs a statement and returns its rows, if any; a failure is a {@link SqlFailure}. */
  List<Row> query(String sql);

  /**
   * Creates or replaces a table.
   *
   * @param columns such as {@code "x DOUBLE, y INT"}, of DOUBLE, REAL, SMALLINT, INT, BIGINT,
   *     DECIMAL(p,s) without a space, TEXT, BOOLEAN, DATE, TIMESTAMP and BYTES; a name may be in
   *     double quotes
   * @param rows boxed numbers, BigDecimal, String, Boolean, LocalDate, LocalDateTime, byte[] or
   *     null
   */
  void createTable(String name, String columns, List<Object[]> rows);

  /** Opens a new session on the same stored tables. */
  void reconnect();

  @Override
  void close();

  default void execute(String sql) {
    query(sql);
  }

  /** Creates or replaces a table with the result of a query. */
  default void store(String name, String select) {
    execute("DROP TABLE IF EXISTS " + name);
    execute("CREATE TABLE " + name + " AS " + select);
  }

  /** Text as an SQL literal. */
  default String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  default Row row(String sql) {
    List<Row> rows = query(sql);
    if (rows.size() != 1) {
      throw new AssertionError(rows.size() + " rows from " + sql);
    }
    return rows.get(0);
  }

  /** Stores the result of {@code SELECT <model> AS model <rest>} in a new table. */
  /** Stores one row, which the suite reads many times. */
  default void storeModel(String name, String select) {
    store(name, select);
  }

  default StoredModel fit(String model, String rest) {
    return StoredModel.of(this, "SELECT " + model + " AS model " + rest);
  }
}
