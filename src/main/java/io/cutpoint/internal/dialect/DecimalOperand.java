package io.cutpoint.internal.dialect;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL integer or numeric column. Converting it to a double in every comparison is slow, so
 * the constants are converted instead: a split becomes the least decimal that rounds to it or more.
 *
 * @param scale the column's digits after the point; null if it has any number of them
 */
record DecimalOperand(String subject, @Nullable Integer scale, boolean hasNaN) implements Operand {
  private static final Pattern INTEGER =
      Pattern.compile("int[248]|(small|big)int|integer|(small|big)?serial");
  private static final Pattern NUMERIC = Pattern.compile("numeric(?:\\(\\d+,(\\d+)\\))?");
  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  /** Null for the name of any other type. */
  static @Nullable DecimalOperand of(String subject, String typeName) {
    Matcher numeric = NUMERIC.matcher(typeName);
    if (numeric.matches()) {
      String scale = numeric.group(1);
      return new DecimalOperand(subject, scale == null ? null : Integer.valueOf(scale), true);
    }
    return INTEGER.matcher(typeName).matches() ? new DecimalOperand(subject, 0, false) : null;
  }

  @Override
  public String isBelow(double split) {
    boolean includesEdge = scale == null && split != 0 && !winsTies(split);
    return subject + (includesEdge ? " <= " : " < ") + literal(edge(split));
  }

  @Override
  public List<String> isAmong(List<Double> values) {
    List<String> ranges = new ArrayList<>();
    List<String> literals = new ArrayList<>();
    for (double value : values) {
      if (value == 0) {
        literals.add("0");
      } else if (Math.abs(value) >= Double.MAX_VALUE) {
        ranges.addAll(new DoubleOperand(Dialects.POSTGRES, subject).isAmong(List.of(value)));
      } else {
        BigDecimal from = edge(value);
        BigDecimal width = edge(Math.nextUp(value)).subtract(from);
        if (scale != null && width.compareTo(from.ulp()) == 0) {
          literals.add(literal(from));
        } else if (width.signum() > 0) {
          ranges.add("(NOT " + isBelow(value) + " AND " + isBelow(Math.nextUp(value)) + ")");
        }
      }
    }
    return Dialects.POSTGRES.plusList(ranges, subject, literals);
  }

  @Override
  public String isPresent() {
    return subject + (hasNaN ? " <> 'NaN'" : " IS NOT NULL");
  }

  /** Halfway from the double below; with a scale, the first value of the column from there. */
  private BigDecimal edge(double split) {
    double gap = Math.min(Math.ulp(split), split - Math.nextDown(split));
    BigDecimal halfway =
        split == 0
            ? BigDecimal.ZERO
            : new BigDecimal(split).subtract(new BigDecimal(gap).multiply(HALF));
    if (scale == null) {
      return halfway;
    }
    BigDecimal first = halfway.setScale(scale, RoundingMode.CEILING);
    return first.compareTo(halfway) == 0 && !winsTies(split) ? first.add(first.ulp()) : first;
  }

  /** A decimal halfway between two doubles rounds to the even one. */
  private static boolean winsTies(double value) {
    return (Double.doubleToLongBits(value) & 1) == 0;
  }

  private static String literal(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
