package io.cutpoint.internal.scan;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Workers;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts kept rows in an order that depends on their content alone. Parallel workers deliver rows in
 * any order, which would show in the last digits of every sum over them.
 */
final class RowOrder {
  /** Of the hashes, keys and positions, while the rows are sorted. */
  static final int BYTES_PER_ROW = 20;

  private static final int CHUNK_ROWS = 4096;
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final List<RowChunk> given;
  private final int columns;
  private final int figures;
  private final int[] order;
  private final List<RowChunk> sorted = new ArrayList<>();

  private RowOrder(List<RowChunk> given) {
    this.given = given;
    columns = given.get(0).cells().length / given.get(0).size();
    figures = given.get(0).figures().size();
    order = orderOf(hashes());
    for (int start = 0; start < order.length; start += CHUNK_ROWS) {
      int size = Math.min(CHUNK_ROWS, order.length - start);
      List<double[]> own = Stream.generate(() -> new double[size]).limit(figures).toList();
      sorted.add(new RowChunk(size, new byte[size * columns], own));
    }
  }

  static List<RowChunk> sort(List<RowChunk> chunks, int threads) {
    RowOrder rows = new RowOrder(chunks);
    try (Workers workers = new Workers(threads == 1 ? 0 : threads)) {
      IntStream.range(0, rows.columns).forEach(i -> workers.submit(() -> rows.moveCells(i)));
      IntStream.range(0, rows.figures).forEach(rows::moveFigures);
      workers.await();
    }
    return rows.sorted;
  }

  private long[] hashes() {
    long[] all = new long[given.stream().mapToInt(RowChunk::size).sum()];
    int start = 0;
    for (RowChunk chunk : given) {
      Cancellation.check();
      long[] own = new long[chunk.size()];
      for (int column = 0; column < columns; column++) {
        addCells(own, chunk.cells(), column * own.length);
      }
      for (double[] figure : chunk.figures()) {
        Arrays.setAll(own, row -> mix(mix(own[row], 0), Double.doubleToLongBits(figure[row])));
      }
      for (long hash : own) {
        all[start++] = mix(hash, 0);
      }
    }
    return all;
  }

  private static void addCells(long[] hashes, byte[] cells, int start) {
    for (int row = 0; row < hashes.length; row++) {
      hashes[row] = mix(hashes[row], cells[start + row] + 256L);
    }
  }

  private static long mix(long hash, long value) {
    return (hash ^ (hash >>> 32) ^ value) * MIXER;
  }

  /** Sorts each row's position in the low bits of its hash, and then the few that this confuses. */
  private static int[] orderOf(long[] hashes) {
    long low = Long.highestOneBit(hashes.length) * 2 - 1;
    long[] keys = new long[hashes.length];
    Arrays.setAll(keys, row -> (hashes[row] & ~low) | row);
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, place -> (int) (keys[place] & low));
    for (int start = 0, end = 1; start < keys.length; start = end++) {
      boolean differ = false;
      for (; end < keys.length && ((keys[end] ^ keys[start]) & ~low) == 0; end++) {
        differ |= hashes[order[end]] != hashes[order[start]];
      }
      if (differ) {
        for (int place = start; place < end; place++) {
          keys[place] = (hashes[order[place]] & low) << Integer.SIZE | order[place];
        }
        Arrays.sort(keys, start, end);
        for (int place = start; place < end; place++) {
          order[place] = (int) keys[place];
        }
      }
    }
    return order;
  }

  private void moveCells(int column) {
    ByteBuffer all = ByteBuffer.allocate(order.length);
    given.forEach(chunk -> all.put(chunk.cells(), column * chunk.size(), chunk.size()));
    for (int i = 0; i < sorted.size(); i++) {
      gather(all.array(), i * CHUNK_ROWS, sorted.get(i), column);
    }
  }

  private void gather(byte[] all, int first, RowChunk chunk, int column) {
    byte[] cells = chunk.cells();
    for (int row = 0, start = column * chunk.size(); row < chunk.size(); row++) {
      cells[start + row] = all[order[first + row]];
    }
  }

  private void moveFigures(int figure) {
    DoubleBuffer all = DoubleBuffer.allocate(order.length);
    given.forEach(chunk -> all.put(chunk.figures().get(figure)));
    for (int i = 0; i < sorted.size(); i++) {
      int first = i * CHUNK_ROWS;
      Arrays.setAll(sorted.get(i).figures().get(figure), row -> all.get(order[first + row]));
    }
  }
}
