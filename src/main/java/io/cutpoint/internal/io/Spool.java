package io.cutpoint.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Parsed columns in a temporary file, so that a pass reads only the columns it needs and parses
 * nothing. One thread appends; afterwards any number may scan.
 *
 * <p>A batch is its row count, the end of each column's block, then the blocks. A block holds
 * doubles, or a dictionary of texts followed by one index for each row.
 */
public final class Spool implements Closeable {
  private static final int NULL_INDEX = -1;

  private final List<ValueType> types;
  private final FileChannel file;
  private long size;

  public Spool(List<ValueType> types) throws IOException {
    this.types = List.copyOf(types);
    file = Scratch.open();
  }

  public void append(int rows, List<Column> columns) throws IOException {
    ByteBuffer[] parts = new ByteBuffer[columns.size() + 1];
    ByteBuffer header = allocate(headerBytes()).putInt(rows).putInt(0);
    int end = 0;
    for (int i = 0; i < columns.size(); i++) {
      parts[i + 1] = encode(rows, columns.get(i));
      end += parts[i + 1].remaining();
      header.putInt(end);
    }
    parts[0] = header.flip();
    long total = size + headerBytes() + end;
    try {
      while (size < total) {
        size += file.write(parts);
      }
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
  }

  /** Gives the consumer the chosen columns and the row count of each batch, in order. */
  public void scan(List<Integer> columns, ObjIntConsumer<List<Column>> consumer)
      throws IOException {
    for (long start = 0; start < size; ) {
      ByteBuffer header = read(start, headerBytes());
      int rows = header.getInt();
      long blocks = start + headerBytes();
      List<Column> batch = new ArrayList<>();
      for (int column : columns) {
        int from = blockStart(header, column);
        ByteBuffer block = read(blocks + from, blockStart(header, column + 1) - from);
        batch.add(decode(rows, types.get(column), block));
      }
      consumer.accept(batch, rows);
      start = blocks + blockStart(header, types.size());
    }
  }

  private int headerBytes() {
    return Integer.BYTES * (types.size() + 2);
  }

  private static int blockStart(ByteBuffer header, int column) {
    return header.getInt(Integer.BYTES * (column + 1));
  }

  private static ByteBuffer encode(int rows, Column column) {
    if (column.type() != ValueType.TEXT) {
      ByteBuffer block = allocate(rows * Double.BYTES);
      block.asDoubleBuffer().put(column.numbers(), 0, rows);
      return block;
    }
    Map<String, Integer> dictionary = new HashMap<>();
    List<byte[]> entries = new ArrayList<>();
    int[] indexes = new int[rows];
    Function<String, Integer> enter =
        text -> {
          entries.add(text.getBytes(UTF_8));
          return entries.size() - 1;
        };
    for (int row = 0; row < rows; row++) {
      String text = column.texts()[row];
      indexes[row] = text == null ? NULL_INDEX : dictionary.computeIfAbsent(text, enter);
    }
    int bytes = Integer.BYTES * (1 + entries.size() + rows);
    for (byte[] entry : entries) {
      bytes += entry.length;
    }
    ByteBuffer block = allocate(bytes).putInt(entries.size());
    entries.forEach(entry -> block.putInt(entry.length).put(entry));
    block.asIntBuffer().put(indexes);
    return block.rewind();
  }

  private static Column decode(int rows, ValueType type, ByteBuffer block) {
    if (type != ValueType.TEXT) {
      double[] numbers = new double[rows];
      block.asDoubleBuffer().get(numbers);
      return Column.ofNumbers(type, numbers);
    }
    String[] dictionary = new String[block.getInt()];
    for (int i = 0; i < dictionary.length; i++) {
      byte[] entry = new byte[block.getInt()];
      block.get(entry);
      dictionary[i] = new String(entry, UTF_8);
    }
    @Nullable String[] texts = new String[rows];
    for (int row = 0; row < rows; row++) {
      int index = block.getInt();
      texts[row] = index == NULL_INDEX ? null : dictionary[index];
    }
    return Column.ofTexts(texts);
  }

  private ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer buffer = allocate(length);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("a temporary file was cut short");
      }
    }
    return buffer.flip();
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
