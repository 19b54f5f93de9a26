package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.onlyIf;
import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.dialect.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The statement for some groupings of one shape. A database that stores columns scans once for each
 * of them. One that stores rows scans once, and repeats each row for each grouping.
 */
final class GroupingSql {
  /** Which grouping a row belongs to, from 1. */
  private static final String TAG = "cp_n";

  private final SqlRelation relation;
  private final Dialect dialect;
  private final List<Grouping> groupings;

  /** Gives the shape. */
  private final Grouping first;

  private final boolean isShared;

  private GroupingSql(SqlRelation relation, List<Grouping> groupings) {
    this.relation = relation;
    this.dialect = relation.dialect();
    this.groupings = groupings;
    this.first = groupings.get(0);
    this.isShared = groupings.size() > 1;
  }

  /**
   * Its columns are the tag, the keys, the figures of a span, and those of the outcome.
   *
   * @param limit 0 for none
   */
  static String of(SqlRelation relation, List<Grouping> groupings, long limit) {
    String select =
        relation.dialect().isColumnar() && groupings.size() > 1
            ? IntStream.range(0, groupings.size())
                .mapToObj(i -> new GroupingSql(relation, List.of(groupings.get(i))).select(i + 1))
                .collect(joining("\nUNION ALL\n", "SELECT * FROM (\n", "\n) u"))
            : new GroupingSql(relation, groupings).select(1);
    return limit == 0 ? select : select + "\n" + relation.dialect().anyRows(limit);
  }

  private String select(int tag) {
    List<Grouping.Term> keys = new ArrayList<>();
    first.keys.forEach(key -> keys.add(new Grouping.Term(keyName(keys.size()), key.isText())));
    List<String> items = new ArrayList<>(List.of(isShared ? TAG : Integer.toString(tag)));
    keys.forEach(key -> items.add(readable(key)));
    if (first.width != null) {
      String x = Grouping.valueName(0);
      String offset = "(" + x + " - " + keyName(0) + ")";
      items.addAll(
          List.of(
              "MIN(" + x + ")",
              "MAX(" + x + ")",
              first.outcomes.weightedSum(offset),
              first.outcomes.weightedSum(offset + " * " + offset)));
    }
    first.outcomes.keys().forEach(key -> items.add(readable(key)));
    items.addAll(first.outcomes.aggregates());
    keys.addAll(first.outcomes.keys());
    String groupBy =
        Stream.concat(tags(), keys.stream().map(Grouping.Term::sql)).collect(joining(", "));
    return IntStream.range(0, items.size())
            .mapToObj(i -> items.get(i) + " AS c" + i)
            .collect(joining(", ", "SELECT ", "\nFROM " + keyed()))
        + (groupBy.isEmpty() ? "" : "\nGROUP BY " + groupBy);
  }

  private String readable(Grouping.Term key) {
    return key.isText() ? dialect.readableText(key.sql()) : key.sql();
  }

  /** The rows with their keys. */
  private String keyed() {
    String from = valued();
    String where =
        first.condition == null
            ? ""
            : "\nWHERE "
                + (isShared
                    ? chosen(each -> onlyIf(Objects.requireNonNull(each.condition), "1")) + " = 1"
                    : first.condition);
    if (first.width != null) {
      String width = chosen(each -> Objects.requireNonNull(each.width)) + " AS " + Grouping.WIDTH;
      from = subquery("SELECT", List.of("v.*", width), from + where, "w");
      where = "";
    }
    if (first.keys.isEmpty()) {
      return from + where;
    }
    List<String> items = new ArrayList<>(List.of(first.width == null ? "v.*" : "w.*"));
    IntStream.range(0, first.keys.size())
        .forEach(i -> items.add(chosen(each -> each.keys.get(i).sql()) + " AS " + keyName(i)));
    return subquery("SELECT", items, from + where, "k");
  }

  /** The rows with their values and outcomes. */
  private String valued() {
    List<String> items = new ArrayList<>(tags().toList());
    for (int i = 0; i < first.values.size(); i++) {
      int position = i;
      items.add(chosen(each -> each.values.get(position).sql()) + " AS " + Grouping.valueName(i));
    }
    for (String name : first.outcomes.values().keySet()) {
      items.add(
          chosen(each -> Objects.requireNonNull(each.outcomes.values().get(name))) + " AS " + name);
    }
    String from = relation.from();
    if (first.head > 0) {
      String columns =
          groupings.stream()
              .flatMap(each -> Stream.concat(each.columns.stream(), each.outcomes.columns()))
              .map(SqlColumn::quoted)
              .distinct()
              .collect(joining(", "));
      from = "(SELECT " + columns + " FROM " + from + " " + dialect.anyRows(first.head) + ") h";
    }
    if (isShared) {
      String tags = "SELECT n AS " + TAG + " FROM " + dialect.numbers(groupings.size());
      from += " CROSS JOIN (" + tags + ") cp_tags";
    }
    String select = first.isDistinct ? "SELECT DISTINCT" : "SELECT";
    return items.isEmpty() ? from : subquery(select, items, from, "v");
  }

  private String subquery(String select, List<String> items, String from, String alias) {
    return "(%s %s\nFROM %s%s) %s"
        .formatted(select, String.join(",\n  ", items), from, dialect.fence(), alias);
  }

  /** Each row takes the expression of its own grouping. */
  private String chosen(Function<Grouping, String> expression) {
    List<String> each = groupings.stream().map(expression).toList();
    return each.stream().distinct().count() == 1
        ? each.get(0)
        : IntStream.range(0, each.size())
            .mapToObj(i -> "\n    WHEN " + (i + 1) + " THEN " + each.get(i))
            .collect(joining("", "CASE " + TAG, " END"));
  }

  private Stream<String> tags() {
    return isShared ? Stream.of(TAG) : Stream.empty();
  }

  private static String keyName(int position) {
    return "cp_k" + position;
  }
}
