package io.cutpoint.bench;

import io.cutpoint.BinOptions;
import io.cutpoint.Model;
import io.cutpoint.Sketch;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits arrays through the public API. Arguments: files of little-endian doubles for x and y, the
 * number of threads and of runs. Prints the median seconds, then the model.
 */
public final class InProcess {
  private static final int WARMUPS = 5;

  private InProcess() {}

  public static void main(String[] arguments) throws IOException {
    int threads = Integer.parseInt(arguments[2]);
    double[][] x = shares(Path.of(arguments[0]), threads);
    double[][] y = shares(Path.of(arguments[1]), threads);
    BinOptions options =
        arguments.length > 4 ? BinOptions.NONE.with("target_type", arguments[4]) : BinOptions.NONE;
    Runnable fit = () -> fit(x, y, options);
    System.out.println(Timing.medians(List.of(fit), WARMUPS, Integer.parseInt(arguments[3]))[0]);
    System.out.println(fit(x, y, options).toJson());
  }

  private static Model fit(double[][] x, double[][] y, BinOptions options) {
    List<Sketch> sketches =
        IntStream.range(0, x.length).parallel().mapToObj(i -> sketch(x[i], y[i], options)).toList();
    sketches.subList(1, sketches.size()).forEach(sketches.get(0)::merge);
    return sketches.get(0).fit();
  }

  private static Sketch sketch(double[] x, double[] y, BinOptions options) {
    Sketch sketch = Sketch.create(options);
    sketch.addAll(x, y);
    return sketch;
  }

  private static double[][] shares(Path file, int count) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long bytes = channel.size() / count;
      double[][] shares = new double[count][(int) (bytes / Double.BYTES)];
      for (int i = 0; i < count; i++) {
        channel
            .map(FileChannel.MapMode.READ_ONLY, i * bytes, bytes)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer()
            .get(shares[i]);
      }
      return shares;
    }
  }
}
