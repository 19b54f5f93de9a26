package io.cutpoint.h2;

import static io.cutpoint.h2.CatalogueCalls.call;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Building, judging and editing scorecards. Installed databases know these methods by name. */
public final class ModellingFunctions {
  private ModellingFunctions() {}

  public static @Nullable String build(
      Connection connection, @Nullable String relation, @Nullable String target)
      throws SQLException {
    return build(connection, relation, target, null);
  }

  public static @Nullable String build(
      Connection connection,
      @Nullable String relation,
      @Nullable String target,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_build", relation, target, options);
  }

  public static @Nullable String recount(
      Connection connection, @Nullable String model, @Nullable String relation)
      throws SQLException {
    return recount(connection, model, relation, null, null);
  }

  public static @Nullable String recount(
      Connection connection,
      @Nullable String model,
      @Nullable String relation,
      @Nullable String target)
      throws SQLException {
    return recount(connection, model, relation, target, null);
  }

  public static @Nullable String recount(
      Connection connection,
      @Nullable String model,
      @Nullable String relation,
      @Nullable String target,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_recount", model, relation, target, options);
  }

  public static ResultSet performance(Connection connection, byte @Nullable [] sketch)
      throws SQLException {
    return performance(connection, sketch, null);
  }

  public static ResultSet performance(
      Connection connection, byte @Nullable [] sketch, @Nullable String options)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_performance", sketch, options);
  }

  public static ResultSet gains(Connection connection, byte @Nullable [] sketch)
      throws SQLException {
    return gains(connection, sketch, null);
  }

  public static ResultSet gains(
      Connection connection, byte @Nullable [] sketch, @Nullable String options)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_gains", sketch, options);
  }

  public static @Nullable Double gini(byte @Nullable [] sketch) throws SQLException {
    return gini(sketch, null);
  }

  public static @Nullable Double gini(byte @Nullable [] sketch, @Nullable String options)
      throws SQLException {
    return (Double) call(null, "bin_gini", sketch, options);
  }

  public static @Nullable String edit(@Nullable String model, @Nullable String edits)
      throws SQLException {
    return (String) call(null, "bin_edit", model, edits);
  }

  public static ResultSet means(Connection connection, @Nullable String model) throws SQLException {
    return CatalogueCalls.table(connection, "bin_means", model);
  }

  public static ResultSet classes(Connection connection, @Nullable String model)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_classes", model);
  }

  public static @Nullable String fitPair(
      Connection connection,
      @Nullable String relation,
      @Nullable String x1,
      @Nullable String x2,
      @Nullable String target)
      throws SQLException {
    return fitPair(connection, relation, x1, x2, target, null);
  }

  public static @Nullable String fitPair(
      Connection connection,
      @Nullable String relation,
      @Nullable String x1,
      @Nullable String x2,
      @Nullable String target,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_fit_pair", relation, x1, x2, target, options);
  }

  public static ResultSet rectangles(Connection connection, @Nullable String model)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_rectangles", model);
  }

  public static ResultSet diagnostics(Connection connection, @Nullable String model)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_diagnostics", model);
  }
}
