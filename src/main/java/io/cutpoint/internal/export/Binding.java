package io.cutpoint.internal.export;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.scorecard.Selection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a source's columns, and spells them for the database that will run the SQL. */
final class Binding {
  /** Qualifies every column, so that no alias or subquery of the view can capture one. */
  static final String ALIAS = "t";

  private static final Pattern ONE_CASE = Pattern.compile("[a-z_][a-z\\d_]*|[A-Z_][A-Z\\d_]*");

  private final Source source;
  private final Dialect dialect;
  private final boolean isLocal;
  private final boolean foldsNames;

  /**
   * @param own the dialect of the engine that looked the source up
   */
  Binding(Source source, Dialect own, ViewOptions options) {
    this.source = source;
    this.dialect = options.dialect(own);
    this.isLocal = source.isKnown() && dialect == own;
    this.foldsNames = !isLocal && options.foldsNames();
  }

  String from() {
    String sql = source.sql();
    return dialect.aliased(isLocal && sql != null ? sql : dialect.relation(source.name()), ALIAS);
  }

  /** Null if they are unknown. */
  @Nullable List<String> allColumns() {
    return source.isKnown()
        ? source.columns().stream().map(column -> spell(column.name())).toList()
        : null;
  }

  /**
   * A column's name as the database stores it.
   *
   * @param role where the name came from, for the message
   */
  String column(String name, String role) {
    return spell(
        source.isKnown() ? RelationColumn.find(source.columns(), name, role).name() : name);
  }

  /** The column that a variable scores. Another database's type is known only by its kind. */
  Input input(String name) {
    if (!source.isKnown()) {
      return new Input(reference(spell(name)), null, "");
    }
    RelationColumn column = RelationColumn.findUsable(source.columns(), name, Selection.ROLE);
    return new Input(
        reference(spell(column.name())), column.type(), isLocal ? column.typeName() : "");
  }

  String reference(String storedName) {
    return ALIAS + "." + dialect.name(storedName);
  }

  /** A word in one case was most likely never quoted, so H2's INCOME is PostgreSQL's income. */
  private String spell(String name) {
    return foldsNames && ONE_CASE.matcher(name).matches() ? dialect.fold(name) : name;
  }
}
