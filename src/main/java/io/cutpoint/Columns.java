package io.cutpoint;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.engine.file.ArrayTable;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory, as one array for each column. The arrays are not copied, so they must not
 * change while it is in use. NaN and null are missing values. Immutable.
 *
 * <pre>{@code
 * Columns loans = Columns.NONE.with("income", incomes).with("defaulted", outcomes);
 * Model card = loans.dataset().build("defaulted");
 * double[] scores = card.score(loans, BinOptions.NONE).numbers("score");
 * }</pre>
 */
public final class Columns {
  /** No columns yet. */
  public static final Columns NONE = new Columns(new ArrayTable(Map.of(), 0));

  final ArrayTable table;

  Columns(ArrayTable table) {
    this.table = table;
  }

  public Columns with(String name, double[] values) {
    return plus(name, values.length, ArrayTable.of(Column.ofNumbers(ValueType.NUMBER, values)));
  }

  /** Its bins round as those of a database's {@code real} column. */
  public Columns with(String name, float[] values) {
    return plus(name, values.length, ValueType.REAL, row -> values[row]);
  }

  public Columns with(String name, int[] values) {
    return plus(name, values.length, ValueType.NUMBER, row -> values[row]);
  }

  public Columns with(String name, long[] values) {
    return plus(name, values.length, ValueType.NUMBER, row -> (double) values[row]);
  }

  public Columns with(String name, boolean[] values) {
    return plus(name, values.length, ValueType.BOOLEAN, row -> values[row] ? 1 : 0);
  }

  public Columns with(String name, @Nullable String[] values) {
    return plus(name, values.length, ArrayTable.of(Column.ofTexts(values)));
  }

  /** With text that is given as positions in a list of categories. A negative one is missing. */
  public Columns withCategories(String name, int[] codes, List<String> categories) {
    if (Arrays.stream(codes).anyMatch(code -> code >= categories.size())) {
      throw Errors.invalid(
          "a code of %s is past its %s categories; count them from 0"
              .formatted(Errors.quote(name), categories.size()));
    }
    List<String> names = List.copyOf(categories);
    return plus(
        name,
        codes.length,
        (from, to) ->
            Column.ofTexts(
                Arrays.stream(codes, from, to)
                    .<@Nullable String>mapToObj(code -> code < 0 ? null : names.get(code))
                    .toArray(String[]::new)));
  }

  /** With dates, as days since 1970. */
  public Columns withDates(String name, double[] days) {
    return plus(name, days.length, ValueType.DATE, row -> Math.floor(days[row]));
  }

  /** With timestamps, as seconds since 1970 in UTC. */
  public Columns withTimestamps(String name, double[] seconds) {
    return plus(name, seconds.length, ValueType.TIMESTAMP, row -> seconds[row]);
  }

  public List<String> names() {
    return List.copyOf(table.columns().keySet());
  }

  /** The number of rows. */
  public int size() {
    return table.size();
  }

  /** A copy of a column that is not text. */
  public double[] numbers(String name) {
    return table.whole(name).asNumbers(size());
  }

  /** A copy of a column, as text. */
  public @Nullable String[] texts(String name) {
    Column column = table.whole(name);
    return IntStream.range(0, size())
        .<@Nullable String>mapToObj(column::asCategory)
        .toArray(String[]::new);
  }

  /** These rows, to fit or validate a model on. */
  public Dataset dataset() {
    return new Dataset(table::run);
  }

  private Columns plus(String name, int size, ValueType type, IntToDoubleFunction value) {
    return plus(
        name,
        size,
        (from, to) ->
            Column.ofNumbers(type, IntStream.range(from, to).mapToDouble(value).toArray()));
  }

  private Columns plus(String name, int size, ArrayTable.Source values) {
    if (table.columns().containsKey(name)) {
      throw Errors.invalid(
          "there is a column " + Errors.quote(name) + " already; give each its own name");
    } else if (!table.columns().isEmpty() && size != size()) {
      throw Errors.invalid(
          "column %s has %s values and the others %s; give one for each row"
              .formatted(Errors.quote(name), size, size()));
    }
    Map<String, ArrayTable.Source> all = new LinkedHashMap<>(table.columns());
    all.put(name, values);
    return new Columns(new ArrayTable(all, size));
  }
}
