package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Groups;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.scoring.Slots;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Cancellation;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Binned rows with their response. Beyond its budget it keeps none. */
public final class KeptRows implements Scan {
  public static final int MOST_SLOTS = 256;

  private static final String MAGIC = "CPKR";

  private final List<Scorer> inputs;
  private final Response response;
  private final long budget;
  private List<RowChunk> chunks = new ArrayList<>();
  private boolean isSorted;
  private long bytes;

  KeptRows(KeepRequest request) {
    inputs = request.inputs().stream().map(Scorer::forCounting).toList();
    response = request.response();
    budget = Math.min(request.budget(), Resources.ofThisProcess().memory());
  }

  public boolean isWhole() {
    return bytes <= budget;
  }

  public long rows() {
    return chunks.stream().mapToLong(RowChunk::size).sum();
  }

  public long bytes() {
    return bytes;
  }

  @Override
  public void add(Rows rows) {
    if (!isWhole() || rows.size() == 0) {
      return;
    }
    int size = rows.size();
    Outcomes outcomes = response.outcomes(rows);
    char[][] slots = Slots.ofAll(inputs, rows, response.hasOffset() ? 1 : 0, outcomes);
    byte[] cells = Arrays.copyOf(outcomes.codes(), size * (1 + slots.length));
    for (int column = 0; column < slots.length; column++) {
      narrow(slots[column], cells, size * (1 + column), size);
    }
    List<double[]> figures = new ArrayList<>();
    if (keepsAmounts()) {
      figures.add(
          IntStream.range(0, size)
              .mapToDouble(
                  row -> cells[row] <= Outcomes.EVENT ? outcomes.response(row) : Double.NaN)
              .toArray());
    }
    Stream.of(response.offsets(rows), outcomes.weights())
        .filter(Objects::nonNull)
        .forEach(figures::add);
    figures.addAll(rows.groups() == null ? List.of() : rows.groups().figures().subList(0, 2));
    keep(new RowChunk(size, cells, figures.stream().map(all -> Arrays.copyOf(all, size)).toList()));
  }

  private boolean keepsAmounts() {
    return response.family().target() != TargetType.BINARY;
  }

  private static void narrow(char[] slots, byte[] cells, int start, int size) {
    for (int row = 0; row < size; row++) {
      cells[start + row] = (byte) slots[row];
    }
  }

  private void keep(RowChunk chunk) {
    chunks.add(chunk);
    grow(chunk.cells().length + (long) Double.BYTES * chunk.figures().size() * chunk.size());
  }

  private void grow(long more) {
    bytes += more;
    if (!isWhole()) {
      chunks.clear();
    }
  }

  /** Makes sums over the rows independent of the order in which they came, if there is room. */
  public void sort(int threads) {
    if (!isSorted && !chunks.isEmpty() && rows() * RowOrder.BYTES_PER_ROW <= 2 * budget) {
      chunks = RowOrder.sort(chunks, threads);
    }
    isSorted = true;
  }

  /** Gives a scan one of some equal shares of the rows, with the columns at these positions. */
  public void replay(List<Integer> columns, int share, int shares, Scan scan) {
    int mostRows = chunks.stream().mapToInt(RowChunk::size).max().orElse(0);
    char[][] widened = new char[columns.size()][mostRows];

    for (RowChunk chunk :
        chunks.subList(
            (int) ((long) chunks.size() * share / shares),
            (int) (chunks.size() * (share + 1L) / shares))) {
      Cancellation.check();
      int size = chunk.size();
      for (int i = 0; i < widened.length; i++) {
        widen(chunk.cells(), size * (1 + columns.get(i)), size, widened[i]);
      }
      scan.add(rowsOf(chunk, widened));
    }
  }

  private Rows rowsOf(RowChunk chunk, char[][] slots) {
    int size = chunk.size();
    Deque<double[]> figures = new ArrayDeque<>(chunk.figures());
    double[] y = keepsAmounts() ? figures.remove() : new double[size];
    if (!keepsAmounts()) {
      Arrays.setAll(
          y, row -> chunk.cells()[row] <= Outcomes.EVENT ? chunk.cells()[row] : Double.NaN);
    }
    List<Column> xs = new ArrayList<>(Arrays.stream(slots).map(Column::ofSlots).toList());
    if (response.hasOffset()) {
      xs.add(Column.ofNumbers(ValueType.NUMBER, figures.remove()));
    }
    Column w = figures.isEmpty() ? null : Column.ofNumbers(ValueType.NUMBER, figures.remove());
    return new Rows(
        size,
        xs,
        Event.target(response.event(), y, size),
        w,
        figures.isEmpty() ? null : new Groups(List.copyOf(figures), 0));
  }

  /** Latin-1 makes each byte the char of that number, and its decoder is far faster than a loop. */
  private static void widen(byte[] cells, int start, int size, char[] slots) {
    StandardCharsets.ISO_8859_1
        .newDecoder()
        .decode(ByteBuffer.wrap(cells, start, size), CharBuffer.wrap(slots), true);
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    grow(in.readBoolean() ? 0 : budget + 1);
    for (int left = in.readLength(2); left > 0 && isWhole(); left--) {
      byte[] cells = in.readBytes();
      int count = in.readInt(5);
      RowChunk chunk =
          new RowChunk(
              cells.length / (1 + inputs.size()),
              cells,
              Stream.generate(in::readDoubles).limit(count).toList());
      in.check(
          cells.length % (1 + inputs.size()) == 0
              && chunk.figures().stream().allMatch(figures -> figures.length == chunk.size()),
          "its rows are uneven");
      keep(chunk);
    }
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.reserve(isWhole() ? (int) bytes + 16 * chunks.size() : 0);
    out.writeBoolean(isWhole());
    out.writeVarLong(chunks.size());
    for (RowChunk chunk : chunks) {
      out.writeBytes(chunk.cells());
      out.writeVarLong(chunk.figures().size());
      chunk.figures().forEach(out::writeDoubles);
    }
    return out.finish();
  }
}
