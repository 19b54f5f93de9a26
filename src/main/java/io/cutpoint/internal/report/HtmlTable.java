package io.cutpoint.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table as {@code table.html} prints it, with a row for each item. A column that is blank in
 * every row is left out, so that a table shows what the model and the samples have and no more.
 */
final class HtmlTable<T> {
  /**
   * One cell. What it lacks is empty.
   *
   * @param value what it sorts by, if not its text
   * @param link the id of an element of the page
   */
  record Cell(String text, String style, String value, String link, @Nullable Drawing spark) {
    static final Cell BLANK = of("", "");

    static Cell of(String text, String style) {
      return new Cell(text, style, "", "", null);
    }

    /** The user's text, which may be long. A short one, like two dates, stays on one line. */
    static Cell name(String text) {
      return of(text, text.length() <= 24 ? "name short" : "name");
    }

    static Cell figure(@Nullable Double value, int decimals) {
      return of(Figures.fixed(value, decimals), "").sortedBy(value);
    }

    static Cell drawn(Drawing spark, String style) {
      return new Cell("", style, "", "", spark);
    }

    Cell sortedBy(@Nullable Double amount) {
      return new Cell(text, style, Figures.fixed(amount, 6), link, spark);
    }

    Cell linkedTo(String id) {
      return new Cell(text, style, value, id, spark);
    }

    Cell styled(String newStyle) {
      return new Cell(text, newStyle, value, link, spark);
    }
  }

  /**
   * A column's heading.
   *
   * @param sort the order that a click brings; empty for none
   */
  record Head(String text, String style, String sort) {}

  record Row(String style, List<Cell> cells) {}

  private final List<T> items;
  private final List<Head> heads = new ArrayList<>();
  private final List<List<Cell>> columns = new ArrayList<>();
  private Function<T, String> rowStyle = item -> "";

  HtmlTable(List<T> items) {
    this.items = items;
  }

  HtmlTable<T> figures(String head, Function<T, String> text) {
    return texts(head, "", "", text);
  }

  HtmlTable<T> texts(String head, String headStyle, String cellStyle, Function<T, String> text) {
    return cells(head, headStyle, item -> Cell.of(text.apply(item), cellStyle));
  }

  HtmlTable<T> names(String head, Function<T, String> text) {
    return cells(head, "text", item -> Cell.name(text.apply(item)));
  }

  HtmlTable<T> cells(String head, String style, Function<T, Cell> cell) {
    return column(new Head(head, style, ""), cell);
  }

  HtmlTable<T> column(Head head, Function<T, Cell> cell) {
    List<Cell> cells = items.stream().map(cell).toList();
    if (cells.stream().anyMatch(each -> !each.text.isEmpty() || each.spark != null)) {
      heads.add(head);
      columns.add(cells);
    }
    return this;
  }

  HtmlTable<T> styled(Function<T, String> style) {
    rowStyle = style;
    return this;
  }

  List<Head> heads() {
    return heads;
  }

  List<Row> rows() {
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                new Row(
                    rowStyle.apply(items.get(i)),
                    columns.stream().map(column -> column.get(i)).toList()))
        .toList();
  }
}
