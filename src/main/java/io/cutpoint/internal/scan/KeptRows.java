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
import io.cutpoint.internal.util.Errors;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binned rows with a binary target. Beyond its budget it keeps none. */
public final class KeptRows implements Scan {
  public static final int MOST_SLOTS = 256;

  private static final String MAGIC = "CPKR";

  /**
   * @param cells the rows' outcomes, and then their slots in each column
   * @param figures none, or the weights, or those and the first two figures of {@link Groups}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Chunk(byte[] cells, List<double[]> figures) {}

  private final List<Slots> slots;
  private final @Nullable Event event;
  private final long budget;
  private final List<Chunk> chunks = new ArrayList<>();
  private long bytes;

  KeptRows(KeepRequest request) {
    slots = request.inputs().stream().map(input -> Scorer.forCounting(input).slots()).toList();
    event = request.event();
    budget = Math.min(request.budget(), Resources.ofThisProcess().memory());
  }

  public boolean isWhole() {
    return bytes <= budget;
  }

  public long rows() {
    return chunks.stream().mapToLong(this::sizeOf).sum();
  }

  public long bytes() {
    return bytes;
  }

  @Override
  public void add(Rows rows) {
    if (rows.xs().size() != slots.size()) {
      throw Errors.invalid("bin_pass is internal; call bin_scorecard instead");
    } else if (!isWhole() || rows.size() == 0) {
      return;
    }
    int size = rows.size();
    Outcomes outcomes = new Outcomes(rows, event, TargetType.BINARY);
    byte[] cells = Arrays.copyOf(outcomes.codes(), size * (1 + slots.size()));
    for (int column = 0; column < slots.size(); column++) {
      narrow(
          slots.get(column).of(rows.xs().get(column), outcomes), cells, size * (1 + column), size);
    }
    Stream<double[]> ofGroups =
        rows.groups() == null ? Stream.empty() : rows.groups().figures().stream();
    keep(
        new Chunk(
            cells,
            Stream.concat(Stream.ofNullable(outcomes.weights()), ofGroups)
                .map(figures -> Arrays.copyOf(figures, size))
                .toList()));
  }

  private static void narrow(char[] slots, byte[] cells, int start, int size) {
    for (int row = 0; row < size; row++) {
      cells[start + row] = (byte) slots[row];
    }
  }

  private void keep(Chunk chunk) {
    chunks.add(chunk);
    grow(chunk.cells().length + (long) Double.BYTES * chunk.figures().size() * sizeOf(chunk));
  }

  private void grow(long more) {
    bytes += more;
    if (!isWhole()) {
      chunks.clear();
    }
  }

  private int sizeOf(Chunk chunk) {
    return chunk.cells().length / (1 + slots.size());
  }

  /** Gives a scan one of some equal shares of the rows, with the columns at these positions. */
  public void replay(List<Integer> columns, int share, int shares, Scan scan) {
    int mostRows = chunks.stream().mapToInt(this::sizeOf).max().orElse(0);
    char[][] widened = new char[columns.size()][mostRows];
    List<Column> xs = Arrays.stream(widened).map(Column::ofSlots).toList();
    for (Chunk chunk :
        chunks.subList(
            (int) ((long) chunks.size() * share / shares),
            (int) (chunks.size() * (share + 1L) / shares))) {
      Cancellation.check();
      int size = sizeOf(chunk);
      double[] flags = new double[size];
      Arrays.setAll(
          flags, row -> chunk.cells()[row] <= Outcomes.EVENT ? chunk.cells()[row] : Double.NaN);
      for (int i = 0; i < widened.length; i++) {
        widen(chunk.cells(), size * (1 + columns.get(i)), size, widened[i]);
      }
      List<double[]> figures = chunk.figures();
      scan.add(
          new Rows(
              size,
              xs,
              Event.target(event, flags, size),
              figures.isEmpty() ? null : Column.ofNumbers(ValueType.NUMBER, figures.get(0)),
              figures.size() < 2 ? null : new Groups(figures.subList(1, figures.size()), 0)));
    }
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
      int count = in.readInt(3);
      Chunk chunk = new Chunk(cells, Stream.generate(in::readDoubles).limit(count).toList());
      in.check(
          cells.length % (1 + slots.size()) == 0
              && chunk.figures().stream().allMatch(figures -> figures.length == sizeOf(chunk)),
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
    for (Chunk chunk : chunks) {
      out.writeBytes(chunk.cells());
      out.writeVarLong(chunk.figures().size());
      chunk.figures().forEach(out::writeDoubles);
    }
    return out.finish();
  }
}
