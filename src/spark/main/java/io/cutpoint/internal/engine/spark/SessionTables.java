package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.QualifiedName;
import java.util.function.Supplier;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A session's tables and views, by the names that users type. A name never runs as SQL. */
final class SessionTables {

  private final SparkSession session;

  SessionTables(SparkSession session) {
    this.session = session;
  }

  SparkRelation relation(String name) {
    return new SparkRelation(session.table(find(name)));
  }

  Source source(String name) {
    String quoted = find(name);
    return Source.found(name, quoted, SparkRelation.columnsOf(session.table(quoted)));
  }

  /** Runs a CREATE VIEW. A view of a temporary relation can only be temporary itself. */
  void createView(String statement) {
    AnalysisException refusal = refusalOf(() -> session.sql(statement));
    if (refusal != null && "INVALID_TEMP_OBJ_REFERENCE".equals(refusal.getCondition())) {
      refusal = refusalOf(() -> session.sql(statement.replaceFirst(" VIEW ", " TEMPORARY VIEW ")));
    }
    if (refusal != null) {
      String remedy =
          String.valueOf(refusal.getCondition()).endsWith("ALREADY_EXISTS")
              ? " Choose another name, or replace a view with the option {\"replace\": true}."
              : "";
      throw Errors.invalid("cannot create the view: " + firstLine(refusal) + remedy);
    }
  }

  /**
   * The quoted name of the relation that a user means. Its parts may be in backticks or, as on the
   * other engines, double quotes. Failing that, the whole text is tried as one name.
   */
  private String find(String name) {
    String parts = QualifiedName.rewrite(name, SessionTables::quote, SessionTables::quote);
    AnalysisException refusal = refusalOf(() -> session.table(parts));
    if (refusal == null) {
      return parts;
    } else if (refusalOf(() -> session.table(quote(name))) == null) {
      return quote(name);
    }
    throw Errors.invalid(
        "cannot read the relation "
            + Errors.quote(name)
            + "; name a table or view that you may select from. Spark said: "
            + firstLine(refusal));
  }

  private static @Nullable AnalysisException refusalOf(Supplier<Dataset<Row>> statement) {
    try {
      statement.get().queryExecution().assertAnalyzed();
      return null;
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      if (e instanceof AnalysisException refusal) {
        return refusal;
      }
      throw e;
    }
  }

  /** The rest is a query plan, or a statement with every constant of a model. */
  private static String firstLine(AnalysisException refusal) {
    return refusal.getSimpleMessage().strip().lines().findFirst().orElse("");
  }

  private static String quote(String identifier) {
    return "`" + identifier.replace("`", "``") + "`";
  }
}
