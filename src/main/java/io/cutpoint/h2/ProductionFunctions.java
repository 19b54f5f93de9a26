package io.cutpoint.h2;

import static io.cutpoint.h2.CatalogueCalls.call;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Views, scorecards and drift. Installed databases know these methods by name. */
public final class ProductionFunctions {
  private ProductionFunctions() {}

  public static @Nullable String sql(
      @Nullable String model, @Nullable String expression, @Nullable String output)
      throws SQLException {
    return sql(model, expression, output, null);
  }

  public static @Nullable String sql(
      @Nullable String model,
      @Nullable String expression,
      @Nullable String output,
      @Nullable String options)
      throws SQLException {
    return (String) call(null, "bin_sql", model, expression, output, options);
  }

  public static @Nullable String viewSql(
      Connection connection, @Nullable String model, @Nullable String relation)
      throws SQLException {
    return viewSql(connection, model, relation, null);
  }

  public static @Nullable String viewSql(
      Connection connection,
      @Nullable String model,
      @Nullable String relation,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_view_sql", model, relation, options);
  }

  public static @Nullable String createView(
      Connection connection,
      @Nullable String view,
      @Nullable String model,
      @Nullable String relation)
      throws SQLException {
    return createView(connection, view, model, relation, null);
  }

  public static @Nullable String createView(
      Connection connection,
      @Nullable String view,
      @Nullable String model,
      @Nullable String relation,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_create_view", view, model, relation, options);
  }

  public static @Nullable String scorecard(
      Connection connection,
      @Nullable String model,
      @Nullable String relation,
      @Nullable String target)
      throws SQLException {
    return scorecard(connection, model, relation, target, null);
  }

  public static @Nullable String scorecard(
      Connection connection,
      @Nullable String model,
      @Nullable String relation,
      @Nullable String target,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_scorecard", model, relation, target, options);
  }

  public static @Nullable Double psi(@Nullable String expected, @Nullable String actual)
      throws SQLException {
    return (Double) call(null, "bin_psi", expected, actual);
  }

  public static ResultSet psiTable(
      Connection connection, @Nullable String expected, @Nullable String actual)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_psi_table", expected, actual);
  }

  public static ResultSet coefficients(Connection connection, @Nullable String model)
      throws SQLException {
    return CatalogueCalls.table(connection, "bin_coefficients", model);
  }
}
