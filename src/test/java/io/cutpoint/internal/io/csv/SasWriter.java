package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Writes the least .sas7bdat that a reader takes: 32 bits, little-endian, a page of metadata and
 * one of rows.
 */
final class SasWriter {
  private static final int PAGE = 4096;
  private static final int HEADER = 1024;
  private static final int ROW = 24;

  /** Names and formats are places in this text. */
  private static final String TEXT = " ".repeat(28) + "x   day amount  DATE";

  private final byte[] bytes = new byte[HEADER + 2 * PAGE];
  private final ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private int subheaders;
  private int free = PAGE;

  private SasWriter() {}

  /** A number, a date and a text of 8 bytes each, in two rows. */
  static byte[] dataSet() {
    SasWriter writer = new SasWriter();
    writer.header();
    writer.columns();
    ByteBuffer file = writer.file.position(HEADER + PAGE + 16);
    file.putShort((short) 256).putShort((short) 2).putInt(0);
    file.putDouble(1.125).putDouble(23_406).put("1.234,5 ".getBytes(US_ASCII));
    file.putDouble(Double.NaN).putDouble(-1).put("0,5     ".getBytes(US_ASCII));
    return writer.bytes;
  }

  private void header() {
    file.putInt(12, 0x6081EAC2).put(37, (byte) 1).put(70, (byte) 20);
    file.putInt(196, HEADER).putInt(200, PAGE).putInt(204, 2);
  }

  private void columns() {
    subheader(0xF7F7F7F7, 480).putInt(20, ROW).putInt(24, 2);
    subheader(0xF6F6F6F6, 12).putInt(4, 3);
    subheader(0xFFFFFFFD, 64).put(4, TEXT.getBytes(US_ASCII)).putShort(4, (short) TEXT.length());
    ByteBuffer names = subheader(0xFFFFFFFF, 20 + 3 * 8);
    ByteBuffer places = subheader(0xFFFFFFFC, 20 + 3 * 12);
    List<String> columns = List.of("x", "day", "amount");
    for (int i = 0; i < columns.size(); i++) {
      names
          .putShort(14 + 8 * i, (short) TEXT.indexOf(columns.get(i)))
          .putShort(16 + 8 * i, (short) columns.get(i).length());
      places
          .putInt(12 + 12 * i, 8 * i)
          .putInt(16 + 12 * i, 8)
          .put(22 + 12 * i, (byte) (i < 2 ? 1 : 2));
      subheader(0xFFFFFBFE, 52)
          .putShort(36, (short) TEXT.indexOf("DATE"))
          .putShort(38, (short) (i == 1 ? 4 : 0));
    }
  }

  private ByteBuffer subheader(int signature, int length) {
    free -= length;
    int pointer = HEADER + 24 + 12 * subheaders++;
    file.putInt(pointer, free).putInt(pointer + 4, length);
    file.putShort(HEADER + 18, (short) subheaders).putShort(HEADER + 20, (short) subheaders);
    return file.slice(HEADER + free, length).order(ByteOrder.LITTLE_ENDIAN).putInt(0, signature);
  }
}
