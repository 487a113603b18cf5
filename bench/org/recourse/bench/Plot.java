package org.recourse.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.recourse.text.Figures;

/** Named lines on linear axes that start at 0, as an SVG picture. */
final class Plot {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 340;
  private static final int MARGIN = 50;
  private static final int RIGHT_MARGIN = 100;
  private static final List<String> COLOURS = List.of("#1f6fb2", "#c4551a", "#2c8a4b");

  private record Point(double x, double y) {}

  private final String xTitle;
  private final String yTitle;
  private final Map<String, List<Point>> lines = new LinkedHashMap<>();
  private final StringBuilder svg = new StringBuilder();
  private double xMost;
  private double yMost;

  Plot(String xTitle, String yTitle) {
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  void add(String line, double x, double y) {
    if (Double.isFinite(y)) {
      lines.computeIfAbsent(line, name -> new ArrayList<>()).add(new Point(x, y));
      xMost = Math.max(xMost, x);
      yMost = Math.max(yMost, y);
    }
  }

  String svg() {
    svg.setLength(0);
    print(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='13'>\n<rect width='100%%' height='100%%' fill='white'/>",
        WIDTH, HEIGHT);
    axes();
    int index = 0;
    for (Map.Entry<String, List<Point>> line : lines.entrySet()) {
      line(line.getKey(), line.getValue(), COLOURS.get(index++ % COLOURS.size()));
    }
    return svg.append("</svg>\n").toString();
  }

  private void axes() {
    double yTick = tick(yMost);
    yMost = yTick * Math.ceil(yMost / yTick);
    for (int i = 0; i * yTick <= 1.001 * yMost; i++) {
      print("<path d='M%d %.1fH%.1f' stroke='#ddd'/>", MARGIN, y(i * yTick), x(xMost));
      text(MARGIN - 8, y(i * yTick) + 4, "end", "black", Figures.of(i * yTick, 3));
    }
    for (int i = 0; i * tick(xMost) <= xMost; i++) {
      text(x(i * tick(xMost)), y(0) + 18, "middle", "black", Figures.of(i * tick(xMost), 3));
    }
    text(x(xMost / 2), y(0) + 38, "middle", "black", xTitle);
    text(MARGIN / 2.0, MARGIN / 2.0, "start", "black", yTitle);
  }

  private void line(String name, List<Point> points, String colour) {
    Point last = points.get(0);
    for (Point point : points) {
      print(
          "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-width='2'/>",
          x(last.x), y(last.y), x(point.x), y(point.y), colour);
      print("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", x(point.x), y(point.y), colour);
      last = point;
    }
    text(x(last.x) + 8, y(last.y) + 4, "start", colour, name);
  }

  /** A round step that cuts an axis into a few parts. */
  private static double tick(double most) {
    double power = Math.pow(10, Math.floor(Math.log10(most / 3)));
    return power * (most / power > 15 ? 5 : most / power > 6 ? 2 : 1);
  }

  private double x(double value) {
    return MARGIN + value / xMost * (WIDTH - MARGIN - RIGHT_MARGIN);
  }

  private double y(double value) {
    return HEIGHT - MARGIN - value / yMost * (HEIGHT - 2 * MARGIN);
  }

  private void text(double x, double y, String anchor, String colour, String text) {
    print(
        "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>", x, y, anchor, colour, text);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void print(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
