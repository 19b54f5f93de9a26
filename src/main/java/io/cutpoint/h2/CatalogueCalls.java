package io.cutpoint.h2;

import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.model.json.ModelWriter;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.Objects;
import org.h2.api.ErrorCode;
import org.h2.jdbc.JdbcException;
import org.h2.tools.SimpleResultSet;
import org.jspecify.annotations.Nullable;

/** Runs a function of the catalogue. An alias needs a Java method, which only has to come here. */
final class CatalogueCalls {
  private CatalogueCalls() {}

  /**
   * @param connection needed by a function that reads a relation, gives a table, or may take long
   */
  static @Nullable Object call(
      @Nullable Connection connection, String name, @Nullable Object... values)
      throws SQLException {
    SqlFunction function = Catalogue.named(name);
    Arguments given = new Arguments(Arrays.asList(values), Dialects.H2);
    if (function.signature().relationPosition() < 0) {
      Border.Body<@Nullable Object> body =
          () ->
              Border.<@Nullable Object>cancellable(
                  connection, () -> ((SqlFunction.Scalar) function).apply(given));
      // A model keeps its own variables, which would crowd out the other answers.
      return name.equals("bin_variable") ? body.run() : RecentCalls.ofValues(name, values, body);
    }
    Connection session = Objects.requireNonNull(connection);
    Border.Body<@Nullable Object> body =
        () ->
            Border.<@Nullable Object>cancellable(
                session, () -> onRelation(session, function, given));
    return function instanceof SqlFunction.Statement
        ? body.run()
        : RecentCalls.ofStatement(session, name, values, body);
  }

  /** The columns are named as the database folds unquoted names, so that they need no quotes. */
  static ResultSet table(Connection connection, String name, @Nullable Object... values)
      throws SQLException {
    SqlFunction.Rows function = (SqlFunction.Rows) Catalogue.named(name);
    DatabaseMetaData database = connection.getMetaData();
    SimpleResultSet result = new SimpleResultSet();
    for (Parameter column : function.columns()) {
      String label =
          database.storesUpperCaseIdentifiers() ? Dialects.H2.fold(column.name()) : column.name();
      switch (column.type()) {
        case INTEGER -> result.addColumn(label, Types.INTEGER, 32, 0);
        case NUMBER -> result.addColumn(label, Types.DOUBLE, 53, 0);
        case BOOLEAN -> result.addColumn(label, Types.BOOLEAN, 1, 0);
        default -> result.addColumn(label, Types.VARCHAR, Integer.MAX_VALUE, 0);
      }
    }
    if (!"jdbc:columnlist:connection".equals(database.getURL())) {
      Border.guard(() -> function.apply(new Arguments(Arrays.asList(values), Dialects.H2)))
          .forEach(row -> result.addRow(row.toArray()));
    }
    return result;
  }

  private static @Nullable Object onRelation(
      Connection connection, SqlFunction function, Arguments named) throws SQLException {
    int position = function.signature().relationPosition();
    String name = named.textOrNull(position);
    if (name == null) {
      return null;
    }
    Relation relation = Relation.find(connection, name);
    Arguments given = named.with(position, Source.found(name, relation.sql(), relation.columns()));
    if (function instanceof SqlFunction.Scanning scanning) {
      Job job = scanning.job(given);
      return job == null ? null : ModelWriter.write(Jobs.runInSession(connection, relation, job));
    } else if (function instanceof SqlFunction.Statement statement) {
      String sql = statement.sql(given);
      return sql == null ? null : createView(connection, sql, given);
    }
    return ((SqlFunction.Scalar) function).apply(given);
  }

  private static @Nullable String createView(Connection connection, String sql, Arguments given)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute(sql);
      return given.textOrNull(0);
    } catch (SQLException e) {
      // H2 would append the whole statement, with every constant of the model.
      String cause = e instanceof JdbcException h2 ? h2.getOriginalMessage() : e.getMessage();
      String remedy =
          e.getErrorCode() == ErrorCode.VIEW_ALREADY_EXISTS_1
              ? "; choose another name, or replace a view with the option {\"replace\": true}"
              : "";
      throw new SQLException("cannot create the view: " + cause + remedy, e.getSQLState(), e);
    }
  }
}
