package io.spanlight.bench.report;

import io.spanlight.input.message.Printable;
import java.util.ArrayList;
import java.util.List;

/** A titled text table: names down the left, figures aligned to the right. */
public final class Table {
    private final String title;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String title, List<String> headings) {
        this.title = title;
        row(headings);
    }

    public Table(String title, String... headings) {
        this(title, List.of(headings));
    }

    public void row(String... cells) {
        row(List.of(cells));
    }

    public void row(List<String> cells) {
        rows.add(cells.stream().map(Printable::of).toList());
    }

    /** The table and a blank line, or nothing if it has no rows. */
    public String render() {
        if (rows.size() == 1) {
            return "";
        }
        int[] widths = new int[rows.getFirst().size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder(title).append('\n');
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append("  ").append(i == 0 ? row.get(i) + padding : padding + row.get(i));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.append('\n').toString();
    }
}
