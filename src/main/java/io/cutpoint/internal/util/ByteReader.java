package io.cutpoint.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The one gate for incoming bytes. Every read is checked against the bytes that are left, so a
 * wrong length can cause neither an index exception nor a large allocation.
 */
public final class ByteReader {
  /** Above any real sum of weights, and low enough that products of sums stay finite. */
  public static final double MAX_WEIGHT = 1e70;

  private final byte[] bytes;
  private final String noun;
  private final int end;
  private final int version;
  private int position;

  /**
   * Checks the magic, version and checksum.
   *
   * @param version the newest that the caller reads; it must read all before it too
   * @param noun what the bytes should be, for messages
   */
  public ByteReader(byte[] bytes, String magic, int version, String noun) {
    this.bytes = bytes;
    this.noun = noun;
    this.end = bytes.length - Integer.BYTES;
    byte[] expected = magic.getBytes(UTF_8);
    int shared = Math.min(bytes.length, expected.length);
    check(
        Arrays.equals(bytes, 0, shared, expected, 0, shared),
        "these bytes are not a Cutpoint " + noun);
    position = expected.length;
    int found = readByte();
    this.version = found;
    if (found < 1 || found > version) {
      throw new CutpointException(
          Reason.DAMAGED,
          "the %s has format version %s, and this release reads up to version %s; it is damaged, or you need to upgrade Cutpoint"
              .formatted(noun, found, version));
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, end);
    check(
        (int) checksum.getValue() == ByteBuffer.wrap(bytes).getInt(end),
        "its checksum does not match, so it was cut short or altered");
  }

  /** The version that the bytes have. */
  public int version() {
    return version;
  }

  public void check(boolean sound, String otherwise) {
    if (!sound) {
      throw damaged(otherwise);
    }
  }

  public CutpointException damaged(String cause) {
    return new CutpointException(
        Reason.DAMAGED,
        "damaged " + noun + ": " + cause + "; restore it, or build it again from the rows");
  }

  public int readByte() {
    check(position < end, "it is cut short");
    return bytes[position++] & 0xFF;
  }

  public boolean readBoolean() {
    int value = readByte();
    check(value <= 1, "a flag is neither 0 nor 1");
    return value == 1;
  }

  public long readVarLong() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number does not end");
  }

  /** A whole number from 0 to {@code most}. */
  public int readInt(int most) {
    long value = readVarLong();
    check(value >= 0 && value <= most, "a number is out of range");
    return (int) value;
  }

  /** The number of items that follow, each of at least {@code itemBytes}. */
  public int readLength(int itemBytes) {
    long length = readVarLong();
    check(length >= 0 && length <= (end - position) / itemBytes, "a length exceeds its bytes");
    return (int) length;
  }

  public long readLong() {
    long value = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      value = value << 8 | readByte();
    }
    return value;
  }

  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  public double readFinite() {
    double value = readDouble();
    check(Double.isFinite(value), "a value is not finite");
    return value;
  }

  public double[] readDoubles() {
    double[] values = new double[readLength(Double.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = readDouble();
    }
    return values;
  }

  public double readWeight() {
    long code = readVarLong();
    double weight = code == 1 ? readDouble() : (double) (code >>> 1);
    check(weight >= 0 && weight <= MAX_WEIGHT, "a count is out of range");
    return weight;
  }

  public byte[] readBytes() {
    int length = readLength(1);
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public String readText() {
    int length = readLength(1);
    position += length;
    return new String(bytes, position - length, length, UTF_8);
  }

  public void expectEnd() {
    check(position == end, "bytes are left over");
  }
}
