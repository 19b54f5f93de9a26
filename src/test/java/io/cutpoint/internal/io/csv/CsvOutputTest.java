package io.cutpoint.internal.io.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-A1", "-1+2", "@SUM(A1)", "\t=1", " =1", "-E1", "＝1"})
  void guardsFormulas(String text) {
    assertThat(CsvOutput.guard(text)).isEqualTo("'" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "-1.5e-7", "+3", "-1.234,5", "-5%", "-9, -8", "-Infinity", "a=b"})
  void leavesNumbersAndPlainTextAlone(String text) {
    assertThat(CsvOutput.guard(text)).isEqualTo(text);
  }

  @Test
  void tellsNullFromEmptyText() throws IOException {
    StringWriter text = new StringWriter();
    CsvOutput out = new CsvOutput(text);
    out.write(Arrays.asList(null, "", "a,\"b\"", "a;=1"));
    out.flush();
    assertThat(text).hasToString(",\"\",\"a,\"\"b\"\"\",\"a;=1\"\n");
  }
}
