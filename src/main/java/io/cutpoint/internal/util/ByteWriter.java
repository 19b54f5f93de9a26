package io.cutpoint.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Writes the checked byte format that {@link ByteReader} reads.
 *
 * <p>A flag is a byte of 0 or 1, and a double is IEEE 754, big-endian. Text (as UTF-8) and bytes
 * follow their length as a varint. A weight is a varint of twice its value if it is whole, and else
 * 1 and a double. The checksum is the CRC-32 of all before it, big-endian.
 */
public final class ByteWriter {
  /** Room for the few fields and the checksum that follow a long one. */
  private static final int SLACK = 64;

  private byte[] bytes = new byte[256];
  private int size;

  /** Starts with four ASCII letters that say what follows, and the version of its layout. */
  public ByteWriter(String magic, int version) {
    append(magic.getBytes(UTF_8));
    writeByte(version);
  }

  public void writeByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  /** Seven bits a byte, lowest first; the value is taken as unsigned. */
  public void writeVarLong(long value) {
    reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  public void writeLong(long value) {
    writeBigEndian(value, Long.BYTES);
  }

  public void writeDouble(double value) {
    writeLong(Double.doubleToLongBits(value));
  }

  public void writeDoubles(double[] values) {
    writeVarLong(values.length);
    for (double value : values) {
      writeDouble(value);
    }
  }

  /** A sum of weights, which is mostly a small whole number. */
  public void writeWeight(double weight) {
    if (Decimals.isWhole(weight)) {
      writeVarLong((long) weight << 1);
    } else {
      writeByte(1);
      writeDouble(weight);
    }
  }

  public void writeBytes(byte[] value) {
    writeVarLong(value.length);
    append(value);
  }

  public void writeText(String value) {
    writeBytes(value.getBytes(UTF_8));
  }

  /** Ends the bytes with their checksum. */
  public byte[] finish() {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, size);
    writeBigEndian(checksum.getValue(), Integer.BYTES);
    return Arrays.copyOf(bytes, size);
  }

  private void writeBigEndian(long value, int length) {
    reserve(length);
    for (int shift = 8 * (length - 1); shift >= 0; shift -= 8) {
      bytes[size++] = (byte) (value >>> shift);
    }
  }

  private void append(byte[] value) {
    reserve(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
  }

  /** Makes room, so that long contents are not copied again and again. */
  public void reserve(int length) {
    if (bytes.length - size < length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + length + SLACK));
    }
  }
}
