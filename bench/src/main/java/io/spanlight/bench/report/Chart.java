package io.spanlight.bench.report;

import io.spanlight.input.message.Printable;
import java.util.List;
import java.util.Locale;

/** Horizontal bar charts as one self-contained SVG. Bars start at zero, and shorter is faster. */
public final class Chart {
    /** What a bar stands for, which decides its colour. */
    public enum Kind {
        SIMD("#e8710a"),
        SCALAR("#f3bd8b"),
        OTHER("#8b98a9");

        private final String color;

        Kind(String color) {
            this.color = color;
        }
    }

    /** One time, with a remark to follow its figure. */
    public record Bar(String label, double value, Kind kind, String remark) {}

    /** Bars on one scale, which the longest fills. */
    public record Group(String name, List<Bar> bars) {}

    /** Groups in one unit, under a heading. */
    public record Panel(String title, String unit, List<Group> groups) {}

    private static final int WIDTH = 840;
    private static final int MARGIN = 24;
    private static final int BARS_LEFT = 260;
    private static final int BARS_WIDTH = 380;
    private static final int ROW = 22;
    private static final int LONGEST_NAME = 16;
    private static final String NOT_XML = "[\\x{FFFE}\\x{FFFF}]";
    private static final String MUTED = " fill=\"#59636e\"";
    private static final String BOLD = " font-weight=\"bold\"";

    private final StringBuilder body = new StringBuilder();
    private int y = MARGIN;

    private Chart() {}

    public static String svg(List<Panel> panels, String footer) {
        Chart chart = new Chart();
        panels.forEach(chart::panel);
        chart.text(MARGIN, MUTED + " font-size=\"12\"", footer);
        int height = chart.y + ROW + MARGIN / 2;
        // The card is opaque so that the chart reads on dark pages too.
        return String.format(Locale.ROOT, """
            <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
            role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328" stroke="none">
            <title>Spanlight benchmark</title>
            <rect width="%1$d" height="%2$d" rx="8" fill="#ffffff"/>
            %3$s</svg>
            """, WIDTH, height, chart.body);
    }

    private void panel(Panel panel) {
        text(MARGIN, BOLD + " font-size=\"16\"", panel.title());
        text(
                WIDTH - MARGIN,
                MUTED + " text-anchor=\"end\"",
                panel.groups().size() > 1 ? "shorter is faster; each group has its own scale" : "shorter is faster");
        y += ROW + 10;
        for (Group group : panel.groups()) {
            text(MARGIN, BOLD, shorten(group.name()));
            double longest = group.bars().stream().mapToDouble(Bar::value).max().orElse(1);
            for (Bar bar : group.bars()) {
                bar(bar, (int) Math.max(1, Math.round(BARS_WIDTH * bar.value() / longest)), panel.unit());
            }
            y += 10;
        }
        y += 12;
    }

    private void bar(Bar bar, int length, String unit) {
        text(BARS_LEFT - 10, " text-anchor=\"end\"", bar.label());
        body.append(String.format(
                Locale.ROOT,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\" rx=\"2\" fill=\"%s\"/>\n",
                BARS_LEFT,
                y + 2,
                length,
                bar.kind().color));
        String remark = bar.remark().isEmpty() ? "" : ", " + bar.remark();
        text(
                BARS_LEFT + length + 8,
                bar.kind() == Kind.SIMD ? BOLD : MUTED,
                Figures.figure(bar.value()) + " " + unit + remark);
        y += ROW;
    }

    private void text(int x, String attributes, String text) {
        String escaped = Printable.of(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll(NOT_XML, "?");
        body.append(
                String.format(Locale.ROOT, "<text x=\"%d\" y=\"%d\"%s>%s</text>\n", x, y + 15, attributes, escaped));
    }

    /** Keeps a long name's end, which is the part of a path that tells files apart. */
    private static String shorten(String name) {
        return name.length() <= LONGEST_NAME ? name : "…" + name.substring(name.length() - LONGEST_NAME + 1);
    }
}
