package io.cutpoint.suite;

import io.cutpoint.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** A model in a one-row table, read through the table functions. */
public final class StoredModel {
  private static final AtomicInteger NEXT = new AtomicInteger();

  private final Engine engine;
  private final String name = "model_" + NEXT.incrementAndGet();
  private List<Row> table;
  private List<Row> summaries;

  private StoredModel(Engine engine) {
    this.engine = engine;
  }

  static StoredModel of(Engine engine, String select) {
    StoredModel model = new StoredModel(engine);
    engine.storeModel(model.name, select);
    return model;
  }

  /** The table, whose one column is {@code model}. */
  public String name() {
    return name;
  }

  /** The model as an SQL expression. */
  public String sql() {
    return "(SELECT model FROM " + name + ")";
  }

  public String json() {
    return engine.row("SELECT model FROM " + name).text("model");
  }

  public List<Row> table() {
    if (table == null) {
      table = engine.query("SELECT * FROM bin_table(" + sql() + ")");
    }
    return table;
  }

  public List<Row> bins(String kind) {
    return table().stream().filter(row -> row.text("kind").equals(kind)).toList();
  }

  public Row bin(int index) {
    return table().stream().filter(row -> row.integer("bin") == index).findFirst().orElseThrow();
  }

  public List<Double> splits() {
    return table().stream().map(row -> row.number("lower_bound")).filter(Objects::nonNull).toList();
  }

  /** A numeric column of the intervals. */
  public List<Double> intervals(String column) {
    return bins("interval").stream().map(row -> row.number(column)).toList();
  }

  public List<Row> summaries() {
    if (summaries == null) {
      summaries = engine.query("SELECT * FROM bin_summary(" + sql() + ")");
    }
    return summaries;
  }

  public Row summary() {
    if (summaries().size() != 1) {
      throw new AssertionError("the model has " + summaries().size() + " variables");
    }
    return summaries().get(0);
  }

  public Row summary(String variable) {
    return summaries().stream()
        .filter(row -> row.text("variable").equalsIgnoreCase(variable))
        .findFirst()
        .orElseThrow();
  }

  /** The rows of {@code bin_diagnostics}, by the variable's name in lower case. */
  public Map<String, Row> diagnostics() {
    return byVariable("bin_diagnostics");
  }

  /** Likewise of {@code bin_coefficients}. */
  public Map<String, Row> coefficients() {
    return byVariable("bin_coefficients");
  }

  private Map<String, Row> byVariable(String function) {
    Map<String, Row> rows = new LinkedHashMap<>();
    for (Row row : engine.query("SELECT * FROM " + function + "(" + sql() + ")")) {
      rows.put(row.text("variable").toLowerCase(Locale.ROOT), row);
    }
    return rows;
  }

  /** The model in this process. */
  public Model loaded() {
    return Model.fromJson(json());
  }

  public Map<String, Double> stats() {
    Map<String, Double> stats = new LinkedHashMap<>();
    for (Row row : engine.query("SELECT * FROM bin_stats(" + sql() + ")")) {
      stats.put(row.text("statistic"), row.number("amount"));
    }
    return stats;
  }

  public StoredModel variable(String variable) {
    return engine.fit("bin_variable(model, " + engine.literal(variable) + ")", "FROM " + name);
  }
}
