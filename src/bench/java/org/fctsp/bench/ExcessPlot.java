package org.fctsp.bench;

import java.util.List;
import java.util.Locale;
import org.fctsp.format.Plain;

/** An SVG plot of each solver's median excess over all its runs against time, both on logarithmic scales. */
final class ExcessPlot {
    private static final List<String> COLOURS = List.of("#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");
    private static final int LEFT = 70;
    private static final int RIGHT = 700;
    private static final int TOP = 30;
    private static final int BOTTOM = 370;
    private static final int FIRST_DECADE = -3;
    private static final int LOWEST_DECADE = -3;
    private static final int HIGHEST_DECADE = 2;
    private static final int SAMPLES = 160;

    private final StringBuilder svg = new StringBuilder();
    private final int lastDecade;

    private ExcessPlot(List<Run> runs) {
        lastDecade = (int) Math.max(
                FIRST_DECADE + 1,
                Math.ceil(
                        Math.log10(runs.stream().mapToDouble(Run::seconds).max().orElseThrow())));
    }

    static String of(List<Run> runs) {
        ExcessPlot plot = new ExcessPlot(runs);
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='420' font-family='sans-serif' font-size='13'>");
        plot.add("<rect width='740' height='420' fill='white'/>");
        plot.drawAxes();
        List<List<Run>> solvers = List.copyOf(Summary.grouped(runs, Run::solver).values());
        for (int i = 0; i < solvers.size(); i++) {
            plot.drawCurve(solvers.get(i), i == solvers.size() - 1 ? "#0072b2" : COLOURS.get(i % COLOURS.size()), i);
        }
        return plot.svg + "</svg>\n";
    }

    private void drawAxes() {
        for (int decade = FIRST_DECADE; decade <= lastDecade; decade++) {
            add("<path d='M%.0f %dV%d' stroke='#ddd'/>", x(decade), TOP, BOTTOM);
            add(
                    "<text x='%.0f' y='%d' text-anchor='middle'>%s</text>",
                    x(decade), BOTTOM + 20, Summary.time(Math.pow(10, decade)));
        }
        for (int decade = LOWEST_DECADE; decade <= HIGHEST_DECADE; decade++) {
            add("<path d='M%d %.0fH%d' stroke='#ddd'/>", LEFT, y(decade), RIGHT);
            add(
                    "<text x='%d' y='%.0f' text-anchor='end'>%s%s%%</text>",
                    LEFT - 6,
                    y(decade) + 4,
                    decade == LOWEST_DECADE ? "\u2264" : "",
                    Plain.number(Math.pow(10, decade), 1));
        }
        add("<text x='%d' y='18'>Median excess over the reference cost, against time</text>", LEFT);
    }

    private void drawCurve(List<Run> runs, String colour, int rank) {
        StringBuilder points = new StringBuilder();
        for (int sample = 0; sample <= SAMPLES; sample++) {
            double decade = FIRST_DECADE + (double) sample * (lastDecade - FIRST_DECADE) / SAMPLES;
            double excess = Run.median(runs, run -> run.excessPercentAfter(Math.pow(10, decade)));
            if (Double.isFinite(excess)) {
                double height = Math.min(HIGHEST_DECADE, Math.log10(Math.max(excess, Math.pow(10, LOWEST_DECADE))));
                points.append(String.format(Locale.ROOT, "%.0f,%.0f ", x(decade), y(height)));
            }
        }
        add(
                "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
                points.toString().strip(), colour);
        String name = Plain.text(runs.get(0).solver()).replace("&", "&amp;").replace("<", "&lt;");
        add("<text x='%d' y='%d' text-anchor='end' fill='%s'>%s</text>", RIGHT - 8, TOP + 20 + 18 * rank, colour, name);
    }

    private double x(double decade) {
        return LEFT + (RIGHT - LEFT) * (decade - FIRST_DECADE) / (lastDecade - FIRST_DECADE);
    }

    private static double y(double decade) {
        return BOTTOM - (BOTTOM - TOP) * (decade - LOWEST_DECADE) / (HIGHEST_DECADE - LOWEST_DECADE);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
