package io.spanlight.model.ply;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.BinaryInput;
import io.spanlight.model.load.Load;
import io.spanlight.model.ply.PlyHeader.Element;
import io.spanlight.model.ply.PlyHeader.Property;
import io.spanlight.model.text.Tokenizer;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a PLY file's elements, from text or binary alike. */
final class PlyRows {
    private final Load load;
    private final Tokenizer text;
    private final @Nullable BinaryInput binary;
    private Element element = new Element("", 0, List.of());
    private long row;
    private boolean surplus;
    private double[] values = new double[16];

    /** Where each property's values start, and where the last one's end. */
    private int[] starts = new int[1];

    /** Reads from {@code binary}, or from {@code text} if that is null. */
    PlyRows(Load load, Tokenizer text, @Nullable BinaryInput binary) {
        this.load = load;
        this.text = text;
        this.binary = binary;
    }

    void begin(Element next) {
        element = next;
        row = 0;
        starts = new int[next.properties().size() + 1];
    }

    /** Reads the element's next row; false after its last. */
    boolean next() throws IOException {
        List<Property> properties = element.properties();
        if (row == element.count() || properties.isEmpty()) {
            return false;
        }
        row++;
        long firstLine = binary == null && text.seekToken() ? text.line() : -1;
        try {
            int end = 0;
            for (int i = 0; i < properties.size(); i++) {
                Property property = properties.get(i);
                PlyType lengthType = property.lengthType();
                for (int left = lengthType == null ? 1 : listLength(lengthType); left > 0; left--) {
                    if (end == values.length) {
                        values = Arrays.copyOf(values, (int) Math.min(2L * end, Integer.MAX_VALUE));
                    }
                    values[end++] = read(property.type());
                }
                starts[i + 1] = end;
            }
        } catch (EOFException e) {
            throw error("the file is cut short, or its header counts too many");
        }
        if (binary == null && text.hasToken()) {
            dropSurplus(firstLine);
        }
        return true;
    }

    /** A row that ends within a later line was too short, and has taken that line's numbers. */
    private void dropSurplus(long firstLine) throws InputException {
        if (text.line() != firstLine) {
            throw error("line " + firstLine + " has fewer numbers than the header has properties");
        } else if (!surplus) {
            load.warn(error("more numbers than the header has properties; the rest of each such line is left out"));
        }
        surplus = true;
        text.rest();
    }

    double scalar(int property) {
        return values[starts[property]];
    }

    int length(int list) {
        return starts[list + 1] - starts[list];
    }

    double item(int list, int index) {
        return values[starts[list] + index];
    }

    /** Whether more than padding follows the last row, as when the header counts too few. */
    boolean hasMore() throws IOException {
        return binary == null ? text.seekToken() : binary.has(Integer.BYTES);
    }

    InputException error(String problem) {
        String place = Text.quote(element.name()) + " " + row + " of " + element.count();
        return load.error(binary == null ? "line " + text.line() + ", " + place : place, problem);
    }

    private int listLength(PlyType type) throws IOException {
        double length = read(type);
        if (!(length >= 0 && length <= load.source().size() && length == (int) length)) {
            throw error("the file cannot hold a list of length " + Text.plain(length));
        }
        return (int) length;
    }

    private double read(PlyType type) throws IOException {
        if (binary != null) {
            return type.read(binary.next(type.bytes));
        } else if (!text.seekToken()) {
            throw new EOFException();
        }
        return text.number();
    }
}
