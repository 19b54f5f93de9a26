package io.cutpoint.internal.cli;

import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Loads files into new tables. A load that fails leaves no table. */
final class TableLoader {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
  private static final Set<String> TABLE_EXISTS_STATES = Set.of("42S01", "42P07");

  /** H2's keywords that are common headers, and that queries can do without. */
  private static final Set<String> DISPENSABLE_KEYWORDS =
      Set.of(
          "AUTHORIZATION",
          "CHECK",
          "DAY",
          "DEFAULT",
          "FOREIGN",
          "HOUR",
          "KEY",
          "MINUTE",
          "MONTH",
          "SECOND",
          "USER",
          "VALUE",
          "YEAR");

  private final Connection connection;
  private final Console console;
  private final boolean h2;
  private final boolean scratch;
  private final Set<String> releasedKeywords = new TreeSet<>();

  /**
   * @param scratch whether this is the command's own H2 database, which ignores the case of names
   */
  TableLoader(Connection connection, boolean h2, boolean scratch, Console console) {
    this.connection = connection;
    this.h2 = h2;
    this.scratch = scratch;
    this.console = console;
  }

  void load(String name, RowSource file) throws IOException, SQLException {
    Schema survey =
        file.survey((batch, soFar) -> console.progress("reading " + file.name(), batch.progress()));
    List<Field> fields =
        Refusals.ofAll(IntStream.range(0, file.columns().size()).boxed().toList(), survey::field);
    List<String> parts = new ArrayList<>();
    for (String part : name.split("\\.", -1)) {
      parts.add(identifier(part));
    }
    String table = String.join(".", parts);
    List<String> columns = new ArrayList<>();
    for (Field field : fields) {
      columns.add(scratch ? quote(field.name()) : identifier(field.name()));
    }

    connection.setAutoCommit(false);
    create(name, table, columns, fields);
    try {
      insert(table, columns, fields, file);
    } catch (IOException | SQLException | RuntimeException e) {
      undo(table, e);
      throw e;
    }
    connection.setAutoCommit(true);
    if (h2) {
      releaseKeywords(fields);
    } else {
      execute("ANALYZE " + table);
    }
  }

  private void create(String name, String table, List<String> columns, List<Field> fields)
      throws SQLException {
    List<String> definitions = new ArrayList<>();
    Set<String> taken =
        fields.stream()
            .map(field -> Spelling.fold(field.name()))
            .collect(Collectors.toCollection(HashSet::new));
    for (int i = 0; i < fields.size(); i++) {
      String type = sqlType(fields.get(i).type());
      definitions.add(columns.get(i) + " " + type);
      String alias = Words.slug(fields.get(i).name());
      if (scratch && !alias.isEmpty() && taken.add(alias)) {
        definitions.add(
            quote(alias) + " " + type + " INVISIBLE GENERATED ALWAYS AS (" + columns.get(i) + ")");
      }
    }
    try {
      execute("CREATE TABLE " + table + " (" + String.join(", ", definitions) + ")");
    } catch (SQLException e) {
      if (TABLE_EXISTS_STATES.contains(String.valueOf(e.getSQLState()))) {
        throw Errors.invalid(
            "table " + name + " exists and is left as it is; drop it, or load under another name");
      }
      throw e;
    }
  }

  private void insert(String table, List<String> columns, List<Field> fields, RowSource file)
      throws IOException, SQLException {
    String sql =
        "INSERT INTO %s (%s) VALUES (%s)"
            .formatted(
                table,
                String.join(", ", columns),
                String.join(", ", Collections.nCopies(columns.size(), "?")));
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      file.read(
          List.of(),
          IntStream.range(0, fields.size()).boxed().toList(),
          batch -> {
            addBatch(insert, fields, batch);
            insert.executeBatch();
            if (scratch) {
              connection.commit();
            }
            console.progress("loading " + file.name(), batch.progress());
          });
    }
  }

  private static void addBatch(PreparedStatement insert, List<Field> fields, Batch batch)
      throws SQLException {
    for (int row = 0; row < batch.rows(); row++) {
      for (int i = 0; i < fields.size(); i++) {
        Object value = fields.get(i).value(batch, row);
        if (value == null) {
          insert.setNull(i + 1, jdbcType(fields.get(i).type()).getVendorTypeNumber());
        } else {
          insert.setObject(i + 1, value);
        }
      }
      insert.addBatch();
    }
  }

  private void undo(String table, Exception failure) {
    try {
      connection.rollback();
      if (h2) {
        // H2 commits a CREATE TABLE at once.
        execute("DROP TABLE " + table);
      }
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
  }

  private void releaseKeywords(List<Field> fields) throws SQLException {
    List<String> headers =
        fields.stream()
            .map(field -> field.name().toUpperCase(Locale.ROOT))
            .filter(DISPENSABLE_KEYWORDS::contains)
            .toList();
    if (releasedKeywords.addAll(headers)) {
      execute("SET NON_KEYWORDS " + String.join(", ", releasedKeywords));
    }
  }

  /** Quotes a name, in the case that lets a query write it unquoted if it is plain. */
  private String identifier(String name) throws SQLException {
    if (!PLAIN_NAME.matcher(name).matches()) {
      return quote(name);
    }
    if (connection.getMetaData().storesUpperCaseIdentifiers()) {
      return quote(name.toUpperCase(Locale.ROOT));
    }
    return quote(name.toLowerCase(Locale.ROOT));
  }

  private static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private String sqlType(FieldType type) {
    return switch (type) {
      case NUMBER -> "DOUBLE PRECISION";
      case TEXT -> h2 ? "VARCHAR" : "TEXT";
      default -> jdbcType(type).getName();
    };
  }

  private static JDBCType jdbcType(FieldType type) {
    return switch (type) {
      case INTEGER, WIDE_INTEGER -> JDBCType.BIGINT;
      case LONG_INTEGER -> JDBCType.NUMERIC;
      case NUMBER -> JDBCType.DOUBLE;
      case DATE -> JDBCType.DATE;
      case TIMESTAMP -> JDBCType.TIMESTAMP;
      case BOOLEAN -> JDBCType.BOOLEAN;
      case TEXT -> JDBCType.VARCHAR;
    };
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
