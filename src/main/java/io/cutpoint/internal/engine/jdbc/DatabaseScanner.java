package io.cutpoint.internal.engine.jdbc;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.JointScan;
import io.cutpoint.internal.scan.Resources;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Scans with the installed aggregate, so that only its states leave the database.
 *
 * @param aggregate the name of {@code bin_pass}, as SQL
 * @param mayBeOlder whether the server may have release 0.2.0, which neither joins passes nor keeps
 *     rows
 */
record DatabaseScanner(
    Connection connection, Relation relation, String aggregate, boolean mayBeOlder)
    implements JobRunner.Scanner<SQLException> {
  private static final String FIND_ON_H2 =
      """
      SELECT 'bin_pass' FROM INFORMATION_SCHEMA.ROUTINES
      WHERE UPPER(ROUTINE_NAME) = 'BIN_PASS' AND ROUTINE_SCHEMA = CURRENT_SCHEMA""";

  private static final String FIND_ON_POSTGRES =
      """
      SELECT e.extnamespace::regnamespace || '.bin_pass'
      FROM pg_catalog.pg_extension e JOIN pg_catalog.pg_proc p ON p.pronamespace = e.extnamespace
      WHERE e.extname = 'cutpoint' AND e.extversion <> '0.1.0' AND p.proname = 'bin_pass'
        AND has_schema_privilege(e.extnamespace, 'USAGE')
        AND has_function_privilege(p.oid, 'EXECUTE')""";

  /** Null if it is not installed, not for this user, or too old to know this release's requests. */
  static @Nullable String findAggregate(Connection connection) throws SQLException {
    Product product = Product.of(connection);
    if (product != Product.H2 && product != Product.POSTGRES) {
      return null;
    }
    List<String> found =
        new Queries(connection).texts(product == Product.H2 ? FIND_ON_H2 : FIND_ON_POSTGRES);
    return found.isEmpty() ? null : found.get(0);
  }

  @Override
  public void scan(List<JobRunner.Pass> passes) throws SQLException {
    boolean joins = !mayBeOlder && Product.of(connection) == Product.POSTGRES;
    List<List<JobRunner.Pass>> joined =
        joins ? JointScan.join(passes) : passes.stream().map(List::of).toList();
    new Queries(connection)
        .read(
            query(joined),
            0,
            result -> {
              for (int i = 0; i < joined.size(); i++) {
                JointScan.complete(joined.get(i), result.getBytes(i + 1));
              }
            });
  }

  /** States may arrive as hexadecimal text, which takes twice the memory. */
  Resources resources() {
    Resources all = Resources.ofThisProcess();
    return new Resources(all.threads(), mayBeOlder ? 0 : all.memory() / 2);
  }

  /** Whether the server may have a release whose number starts so. */
  static boolean mayBeOf(Connection connection, String release) throws SQLException {
    if (Product.of(connection) == Product.H2) {
      return connection.getMetaData().getURL().matches("jdbc:h2:(tcp|ssl):.*");
    }
    return new Queries(connection)
        .texts("SELECT extversion FROM pg_catalog.pg_extension WHERE extname = 'cutpoint'").stream()
            .anyMatch(version -> version.startsWith(release));
  }

  /** Plans are Base64, and go in as literals: a user's query may hold question marks. */
  private String query(List<List<JobRunner.Pass>> aggregates) throws SQLException {
    boolean limitsArguments = Product.of(connection) == Product.POSTGRES;
    StringJoiner query = new StringJoiner(", ", "SELECT ", " FROM " + relation.sql());
    for (List<JobRunner.Pass> joined : aggregates) {
      JobRunner.Pass pass = joined.get(0);
      List<String> names = JointScan.columns(joined);
      String columns = names.stream().map(this::orNull).collect(joining(", "));
      List<String> arguments =
          List.of(
              "'" + JointScan.plan(joined) + "'",
              orNull(pass.target()),
              orNull(pass.weight()),
              limitsArguments && names.size() > 1 ? "ROW(" + columns + ")" : columns);
      query.add(aggregate + "(" + String.join(", ", arguments) + ")");
    }
    return query.toString();
  }

  private String orNull(@Nullable String column) {
    if (column == null) {
      return "NULL";
    }
    // The driver calls an oid a number, and the extension does not.
    boolean isOid =
        RelationColumn.find(relation.columns(), column, "an input").typeName().equals("oid");
    return isOid ? "CAST(" + relation.quote(column) + " AS bigint)" : relation.quote(column);
  }
}
