package io.cutpoint.h2;

import static io.cutpoint.h2.CatalogueCalls.call;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The scalar functions on sketches and models. Installed databases know these methods by name, and
 * H2 overloads them by their number of arguments.
 */
public final class Scalars {
  private Scalars() {}

  public static @Nullable String fit(Connection connection, byte @Nullable [] sketch)
      throws SQLException {
    return fit(connection, sketch, null);
  }

  public static @Nullable String fit(
      Connection connection, byte @Nullable [] sketch, @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_fit", sketch, options);
  }

  public static @Nullable String fitTable(
      Connection connection, @Nullable String relation, @Nullable String target)
      throws SQLException {
    return fitTable(connection, relation, target, null);
  }

  public static @Nullable String fitTable(
      Connection connection,
      @Nullable String relation,
      @Nullable String target,
      @Nullable String options)
      throws SQLException {
    return (String) call(connection, "bin_fit_table", relation, target, options);
  }

  public static byte @Nullable [] union(byte @Nullable [] left, byte @Nullable [] right)
      throws SQLException {
    return (byte[]) call(null, "bin_union", left, right);
  }

  public static @Nullable Double percentile(byte @Nullable [] sketch, @Nullable Double fraction)
      throws SQLException {
    return (Double) call(null, "bin_percentile", sketch, fraction);
  }

  public static @Nullable String describe(byte @Nullable [] sketch) throws SQLException {
    return (String) call(null, "bin_describe", (Object) sketch);
  }

  public static @Nullable String variable(@Nullable String model, @Nullable String name)
      throws SQLException {
    return (String) call(null, "bin_variable", model, name);
  }

  public static @Nullable Double iv(@Nullable String model) throws SQLException {
    return (Double) call(null, "bin_iv", model);
  }
}
