package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.solver.Rectangle;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two columns of a variable whose bins are rectangles. Each is cut into pre-bins, which makes a
 * grid. The variable itself is categorical, and its categories are the cells of that grid.
 */
public record Pair(Variable first, Variable second) {
  private static final String SPECIAL = "special";
  private static final String UNSEEN = "unseen";

  public int columns() {
    return first.fittedBins().size();
  }

  public int rows() {
    return second.fittedBins().size();
  }

  /** The category of a row with these two bins; null if either value is missing. */
  public static @Nullable String cellOf(ModelBin one, ModelBin other) {
    BinKind kind = one.kind().compareTo(other.kind()) > 0 ? one.kind() : other.kind();
    return switch (kind) {
      case INTERVAL, CATEGORIES -> cell(one.position(), other.position());
      case OTHER -> UNSEEN;
      case SPECIAL -> SPECIAL;
      case MISSING -> null;
    };
  }

  private static String cell(int column, int row) {
    return (column + 1) + ":" + (row + 1);
  }

  /** These rectangles, and the bins for what lies outside the grid. */
  public Partition partition(List<Rectangle> rectangles) {
    List<Part> parts = new ArrayList<>();
    for (Rectangle area : rectangles) {
      parts.add(
          named(
              Part.of(
                  BinKind.CATEGORIES,
                  Arrays.stream(area.cells(rows()))
                      .mapToObj(cell -> cell(cell / rows(), cell % rows()))
                      .toList())));
    }
    parts.add(Part.of(BinKind.OTHER, List.of()));
    if (Stream.of(first, second)
        .flatMap(axis -> axis.bins().stream())
        .anyMatch(bin -> bin.kind() == BinKind.SPECIAL)) {
      parts.add(Part.of(BinKind.SPECIAL, List.of(SPECIAL)));
    }
    parts.add(Part.MISSING);
    return new Partition(parts, ValueType.TEXT);
  }

  /** A rectangle's label follows from its cells. */
  public Part named(Part part) {
    if (part.kind() != BinKind.CATEGORIES) {
      return part;
    }
    List<Part> sides = sidesOf(part);
    String name = sides.get(0).label(first.unit()) + " × " + sides.get(1).label(second.unit());
    return new Part(
        part.kind(), null, null, part.categories(), List.of(), name, part.joined(), part.neutral());
  }

  /** The values of each column that a rectangle spans. */
  public List<Part> sidesOf(Part rectangle) {
    List<String> cells = rectangle.categories();
    if (!cells.stream().allMatch(cell -> cell.matches("[1-9]\\d?:[1-9]\\d?"))) {
      throw Errors.damagedModel("a rectangle has a cell that is none");
    }
    return List.of(side(first, cells, 0), side(second, cells, 1));
  }

  private static Part side(Variable axis, List<String> cells, int which) {
    List<ModelBin> preBins = axis.fittedBins();
    int[] spanned =
        cells.stream()
            .mapToInt(cell -> Integer.parseInt(cell.split(":", 2)[which]))
            .sorted()
            .toArray();
    if (spanned.length == 0 || spanned[spanned.length - 1] > preBins.size()) {
      throw Errors.damagedModel("a rectangle lies outside its grid");
    }
    List<ModelBin> span = preBins.subList(spanned[0] - 1, spanned[spanned.length - 1]);
    return axis.domain().categorical()
        ? Part.of(
            BinKind.CATEGORIES, span.stream().flatMap(bin -> bin.categories().stream()).toList())
        : Part.interval(span.get(0).lower(), span.get(span.size() - 1).upper());
  }
}
