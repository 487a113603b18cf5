package org.recourse.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.recourse.text.Figures;

/** Records how objective and bound approach each other during a solve, and draws it. */
final class Convergence {
  private static final int MOST_POINTS = 400;

  private record Point(double seconds, double objective, double bound) {}

  private final List<Point> points = new ArrayList<>();

  /** May be called from any thread. A long record loses every other point. */
  synchronized void add(double seconds, double objective, double bound) {
    if (points.size() == MOST_POINTS) {
      for (int i = MOST_POINTS - 2; i > 0; i -= 2) {
        points.remove(i);
      }
    }
    points.add(new Point(seconds, objective, bound));
  }

  synchronized void draw(Markup page) {
    DoubleSummaryStatistics values =
        points.stream()
            .flatMapToDouble(point -> DoubleStream.of(point.objective, point.bound))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (values.getCount() == 0) {
      return;
    }
    double end = Math.max(1e-3, points.get(points.size() - 1).seconds);
    Chart chart =
        new Chart(
            new Chart.Axis("seconds", 0, 1.03 * end, Figures::of),
            Chart.Axis.around("value", values.getMin(), values.getMax(), 0.08));
    chart.open(page, "convergence", "The best policy's value and the bound over time");
    drawSeries(page, chart, "bound", Point::bound);
    drawSeries(page, chart, "objective", Point::objective);
    page.close("svg").open("p", "class", "legend");
    page.element("span", "best policy so far", "class", "objective");
    page.element("span", "proven bound", "class", "bound").close("p");
  }

  private void drawSeries(Markup page, Chart chart, String name, ToDoubleFunction<Point> series) {
    StringBuilder path = new StringBuilder();
    page.open("g", "class", name);
    for (Point point : points) {
      double value = series.applyAsDouble(point);
      if (Double.isFinite(value)) {
        String x = Markup.coordinate(chart.x(point.seconds));
        String y = Markup.coordinate(chart.y(value));
        path.append(path.isEmpty() ? "M" + x + " " + y : "H" + x + "V" + y);
        String time = Figures.of(point.seconds, 3) + " s";
        page.open("circle", "cx", x, "cy", y, "r", name.equals("bound") ? 4 : 2.5);
        page.element("title", name + " " + Figures.of(value) + " after " + time).close("circle");
      }
    }
    page.element("path", "", "d", path).close("g");
  }
}
