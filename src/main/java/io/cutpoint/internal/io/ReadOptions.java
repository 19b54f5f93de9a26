package io.cutpoint.internal.io;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Whatever is null is detected.
 *
 * @param missing further spellings of a missing value, in columns of any type
 * @param types forced types by column name
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Integer headerLine,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dates,
    Set<String> missing,
    Map<String, FieldType> types) {

  public static final ReadOptions DETECT =
      new ReadOptions(null, null, null, null, null, Set.of(), Map.of());

  /** What separates a number's fraction. The other mark may then group thousands. */
  public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    public final char symbol;
    public final char grouping;

    DecimalMark(char symbol, char grouping) {
      this.symbol = symbol;
      this.grouping = grouping;
    }
  }

  /** How to read a date such as 01/02/03. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }
}
