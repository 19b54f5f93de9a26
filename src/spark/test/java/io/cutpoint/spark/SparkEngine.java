package io.cutpoint.spark;

import io.cutpoint.suite.Engine;
import io.cutpoint.suite.Row;
import io.cutpoint.suite.SqlFailure;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;

/** A database of its own in the tests' Spark. Its tables are Parquet files, read by two tasks. */
final class SparkEngine implements Engine {
  private final String database = LocalSpark.newDatabase();
  private final Map<String, Consumer<SparkSession>> models = new HashMap<>();
  private SparkSession session = connect();

  SparkSession session() {
    return session;
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public List<Row> query(String sql) {
    try {
      Dataset<org.apache.spark.sql.Row> result = session.sql(sql);
      List<String> columns =
          Arrays.stream(result.columns()).map(name -> name.toLowerCase(Locale.ROOT)).toList();
      List<Row> rows = new ArrayList<>();
      for (org.apache.spark.sql.Row row : result.collectAsList()) {
        Object[] values = new Object[row.size()];
        Arrays.setAll(values, row::get);
        rows.add(new Row(columns, Arrays.asList(values)));
      }
      return rows;
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      if (e instanceof SparkThrowable failure) {
        throw new SqlFailure(e.getMessage(), failure.getSqlState(), e);
      }
      throw e;
    }
  }

  @Override
  public void createTable(String name, String columns, List<Object[]> rows) {
    StructType schema =
        StructType.fromDDL(
            columns
                .replaceAll(" TEXT\\b", " STRING")
                .replaceAll(" BYTES\\b", " BINARY")
                .replaceAll(" TIMESTAMP\\b", " TIMESTAMP_NTZ")
                .replace("`", "``")
                .replaceAll("\"((?:[^\"]|\"\")+)\"", "`$1`")
                .replace("\"\"", "\""));
    List<org.apache.spark.sql.Row> converted = new ArrayList<>();
    for (Object[] row : rows) {
      Object[] cells = new Object[row.length];
      Arrays.setAll(cells, i -> convert(row[i], schema.fields()[i].dataType()));
      converted.add(RowFactory.create(cells));
    }
    session.createDataFrame(converted, schema).createOrReplaceTempView("new_rows");
    store(name, "SELECT * FROM new_rows");
    session.catalog().dropTempView("new_rows");
  }

  /** In memory, because writing and reading a file for each model took much of the suite's time. */
  @Override
  public void storeModel(String name, String select) {
    List<org.apache.spark.sql.Row> rows =
        query(select).stream().map(row -> RowFactory.create(row.values().toArray())).toList();
    Consumer<SparkSession> show =
        in ->
            in.createDataFrame(rows, StructType.fromDDL("model STRING"))
                .createOrReplaceTempView(name);
    show.accept(session);
    models.put(name, show);
  }

  @Override
  public String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  @Override
  public void reconnect() {
    session = connect();
  }

  @Override
  public void close() {
    execute("DROP DATABASE " + database + " CASCADE");
  }

  private SparkSession connect() {
    SparkSession opened = LocalSpark.newSession();
    opened.catalog().setCurrentDatabase(database);
    models.values().forEach(show -> show.accept(opened));
    return opened;
  }

  /** Unlike a JDBC driver, Spark takes only the Java class that matches a column's type. */
  private static Object convert(Object value, DataType type) {
    if (!(value instanceof Number number)) {
      return value;
    } else if (type instanceof DecimalType decimal) {
      return new BigDecimal(number.toString()).setScale(decimal.scale(), RoundingMode.HALF_UP);
    }
    return switch (type.simpleString()) {
      case "double" -> (Object) number.doubleValue();
      case "float" -> (Object) number.floatValue();
      case "bigint" -> (Object) number.longValue();
      case "int" -> (Object) number.intValue();
      case "smallint" -> (Object) number.shortValue();
      default -> throw new IllegalArgumentException(value + " is not a " + type.simpleString());
    };
  }
}
