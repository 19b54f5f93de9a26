package io.cutpoint.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "3, 4, 4",
    "-4, -3, -3",
    "-5, 7, 0",
    "-5, 0, 0",
    "0, 0.3, 0.2",
    "0.37, 0.371, 0.371",
    "11.42, 11.45, 11.44",
    "9, 20, 10",
    "999, 1250, 1000"
  })
  void theSplitIsTheRoundestNumberInItsGap(double low, double high, double split) {
    assertThat(Decimals.shortestBetween(low, high)).isEqualTo(split);
  }

  @Test
  void noShorterDecimalLiesInTheGap() {
    Random random = new Random(4);
    for (int i = 0; i < 2000; i++) {
      double low = Math.scalb(random.nextGaussian(), random.nextInt(600) - 300);
      double high = Math.nextUp(low + Math.scalb(Math.abs(low), -random.nextInt(60) - 1));
      double split = Decimals.shortestBetween(low, high);
      int digits = Decimals.of(split).stripTrailingZeros().precision();

      assertThat(split).isGreaterThan(low).isLessThanOrEqualTo(high);
      if (digits > 1) {
        MathContext shorter = new MathContext(digits - 1, RoundingMode.FLOOR);
        assertThat(new BigDecimal(high).round(shorter).doubleValue()).isLessThanOrEqualTo(low);
      }
    }
  }

  @Test
  void theSearchInDoublesFindsTheSplitOfTheExactOne() {
    Random random = new Random(6);
    for (int i = 0; i < 20_000; i++) {
      double unit = Math.pow(10, random.nextInt(50) - 25);
      double from = random.nextGaussian() * 1000;
      double gap = Math.scalb(random.nextDouble(), 10 - random.nextInt(40));
      double low = (i % 2 == 0 ? from : Math.rint(from)) * unit;
      double high = (i % 2 == 0 ? from + gap : Math.rint(from) + 1 + random.nextInt(20)) * unit;
      if (low < high && (low >= 0 || high < 0)) {
        assertThat(Decimals.shortestBetween(low, high))
            .isEqualTo(Decimals.shortestInDecimals(low, high));
      }
    }
  }

  @Test
  void aDecimalOfUpTo15DigitsIsReadAsItWasWritten() {
    Random random = new Random(7);
    for (int i = 0; i < 5000; i++) {
      long digits = random.nextLong((long) Math.pow(10, 1 + random.nextInt(15)));
      BigDecimal written = BigDecimal.valueOf(i % 2 == 0 ? digits : -digits, random.nextInt(30));
      assertThat(Decimals.of(Double.parseDouble(written.toString()))).isEqualByComparingTo(written);
    }
  }

  @Test
  void textParsesBackToTheSameDouble() {
    new Random(5)
        .longs(3000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Double.parseDouble(Decimals.text(value))).isEqualTo(value));
    assertThat(Decimals.text(Double.parseDouble("2e23"))).isEqualTo("2E+23");
    assertThat(Decimals.text(0.00001)).isEqualTo("0.00001");
  }
}
