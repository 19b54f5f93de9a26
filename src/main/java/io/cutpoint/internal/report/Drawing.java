package io.cutpoint.internal.report;

import static io.cutpoint.internal.report.Figures.pixels;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A picture as {@code drawing.html} draws it. No label overlaps another or leaves the picture. */
final class Drawing {
  /** An SVG path, with a tooltip unless that is empty. */
  record Shape(String style, CharSequence path, String tip) {}

  record Label(String style, String x, String y, String text) {}

  /** An entry of the legend. */
  record Key(String style, String path, String text) {}

  /** Where a label lies from its point. */
  enum Align {
    START(0),
    MIDDLE(0.5),
    END(1);

    private final double shareBefore;

    Align(double shareBefore) {
      this.shareBefore = shareBefore;
    }
  }

  private record Space(double left, double right, double baseline) {
    boolean meets(Space other) {
      return left < other.right + 2
          && other.left < right + 2
          && Math.abs(baseline - other.baseline) < LINE;
    }
  }

  static final String BOX = "M2 1h12v8h-12z";
  static final String STROKE = "M1 5h14";
  static final String DOT = "M8 5h0";

  /** The size of labels in {@code report.css}, and the height of their line. */
  private static final double FONT = 10.5;

  static final double LINE = 13;

  private final String title;
  private final double width;
  private double height;

  /** All marks of a style are one path, which keeps a report of many variables light. */
  private final Map<String, StringBuilder> paths = new LinkedHashMap<>();

  private final List<Shape> tips = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final List<Space> taken = new ArrayList<>();
  private final Set<Key> keys = new LinkedHashSet<>();

  Drawing(String title, double width, double height) {
    this.title = title;
    this.width = width;
    this.height = height;
  }

  String title() {
    return title;
  }

  String width() {
    return pixels(width);
  }

  String height() {
    return pixels(height);
  }

  /** Styles lie over those that were used before them. */
  List<Shape> shapes() {
    List<Shape> shapes = new ArrayList<>();
    paths.forEach((style, path) -> shapes.add(new Shape(style, path, "")));
    shapes.addAll(tips);
    return shapes;
  }

  List<Label> labels() {
    return labels;
  }

  Set<Key> keys() {
    return keys;
  }

  void endAt(double bottom) {
    height = bottom;
  }

  void box(String style, double x, double y, double across, double down) {
    path(style).append(rectangle(x, y, across, down));
  }

  /** A line through the points x, y, x, y and so on. */
  void line(String style, double... points) {
    StringBuilder path = path(style);
    for (int i = 0; i < points.length; i += 2) {
      path.append(i == 0 ? 'M' : 'L').append(pixels(points[i]));
      path.append(' ').append(pixels(points[i + 1]));
    }
  }

  /** A line of no length, which the style's round cap makes a dot. */
  void dot(String style, double x, double y) {
    line(style, x, y);
    path(style).append("h0");
  }

  /** A column that shows a text under the pointer. */
  void tip(double x, double across, String text) {
    tips.add(new Shape("hover", rectangle(x, 0, across, height), text));
  }

  void key(String style, String swatch, String text) {
    keys.add(new Key(style, swatch, text));
  }

  /** Writes the text if there is room for it, and says whether there was. */
  boolean label(String style, Align align, double x, double baseline, String text) {
    double left = x - align.shareBefore * widthOf(text);
    Space space = new Space(left, left + widthOf(text), baseline);
    if (text.isBlank()
        || left < 0
        || space.right > width
        || taken.stream().anyMatch(space::meets)) {
      return false;
    }
    taken.add(space);
    String styles = style + " " + align.name().toLowerCase(Locale.ROOT);
    return labels.add(new Label(styles, pixels(x), pixels(baseline), text));
  }

  /** As much of the text as fits. Empty if that is too little to tell anything. */
  static String shortened(String text, double room) {
    int end = 0;
    double used = 0;
    while (end < text.length() && used <= room) {
      used += FONT * ems(text.codePointAt(end));
      end = text.offsetByCodePoints(end, 1);
    }
    if (used <= room) {
      return text;
    }
    while (end > 0 && widthOf(text.substring(0, end) + "\u2026") > room) {
      end = text.offsetByCodePoints(end, -1);
    }
    return end < 3 ? "" : text.substring(0, end) + "\u2026";
  }

  static double widthOf(String text) {
    return FONT * text.codePoints().mapToDouble(Drawing::ems).sum();
  }

  /** The reader's font is unknown, so these are the widths of a wide one such as Verdana. */
  private static double ems(int character) {
    if (character == 0x2026) {
      return 1;
    } else if (character > 0x7e) {
      return 1.35;
    } else if (" .,:'-fijlrt".indexOf(character) >= 0) {
      return 0.43;
    } else if (Character.isLetterOrDigit(character) && "mwMW".indexOf(character) < 0) {
      return Character.isUpperCase(character) ? 0.8 : 0.65;
    }
    return 1.05;
  }

  private StringBuilder path(String style) {
    return paths.computeIfAbsent(style, unused -> new StringBuilder());
  }

  private static String rectangle(double x, double y, double across, double down) {
    return "M%s %sh%sv%sh%sz"
        .formatted(pixels(x), pixels(y), pixels(across), pixels(down), pixels(-across));
  }
}
