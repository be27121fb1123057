package io.spanlight.model.stl;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.Tuples;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.BinaryInput;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.PartTable;
import io.spanlight.model.load.Surfaces;
import io.spanlight.model.text.Tokenizer;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads STL. Stored normals are too often zero or wrong to use, so the winding alone decides. */
public final class StlReader {
    private static final int HEADER = 84;
    private static final int RECORD = 50;

    private final Load load;
    private final Tuples positions = new Tuples(3);
    private final Faces faces = new Faces();
    private final double[] point = new double[3];

    /**
     * One more than the last position with each hash. STL repeats a vertex for every triangle, and
     * this finds most repeats in fixed memory; one that it misses is only stored again.
     */
    private final int[] recent;

    /** The name of the text file's next part, until that has a facet. */
    private PartTable.@Nullable Name solid = PartTable.UNNAMED;

    private int facets;

    private StlReader(Load load) {
        this.load = load;
        this.recent = new int[Integer.highestOneBit(Math.clamp(load.source().size() / 16, 1, 1 << 18))];
    }

    /** Reads the load's source. */
    public static void read(Load load) throws IOException {
        Source source = load.source();
        byte[] head = source.head(1024);
        StlReader reader = new StlReader(load);
        FaceColors colors = null;
        try (InputStream stream = source.stream()) {
            if (hasBinarySize(head, source.size()) || !isText(head)) {
                int count = (int) reader.binaryCount(head);
                colors = new FaceColors(head, count);
                reader.readBinary(stream, count, colors);
            } else {
                reader.readText(new Tokenizer(source.name(), Text.asUtf8(stream)));
            }
        }
        Vertices vertices = new Vertices(reader.positions, reader.positions.size());
        Surface surface = colors == null ? Surfaces.plain(false) : colors.paint(reader.faces, vertices);
        load.addGroups(vertices, List.of(new Load.Group(reader.faces, surface)));
    }

    /** Whether a file is as long as its binary header says. A leading "solid" proves nothing. */
    public static boolean hasBinarySize(byte[] head, long size) {
        return head.length >= HEADER && size == HEADER + RECORD * statedCount(head);
    }

    private static long statedCount(byte[] head) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER - 4));
    }

    /** A binary file's count and attribute bytes have zeros, which text has only as padding. */
    private static boolean isText(byte[] head) {
        String text = Text.decode(head).toLowerCase(Locale.ROOT);
        return text.indexOf('\0') < 0 || (text.contains("vertex") && text.contains("endloop"));
    }

    private long binaryCount(byte[] head) throws InputException {
        if (head.length < HEADER) {
            throw load.error("", "cut short within the header of a binary STL file");
        }
        long stated = statedCount(head);
        long room = (load.source().size() - HEADER) / RECORD;
        // A writer that streams cannot go back to fill in the count.
        long count = stated == 0 && (load.source().size() - HEADER) % RECORD == 0 ? room : stated;
        if (count > room) {
            throw load.error(
                    "byte 80",
                    "the header counts " + count + " triangles, but the file has room for " + room
                            + "; is it cut short?");
        }
        load.checkTriangles(count);
        if (count < room) {
            load.warn(load.error(
                    "byte 80", "the header counts " + count + " triangles; the data after them is left out"));
        }
        return count;
    }

    private void readBinary(InputStream stream, int count, FaceColors colors) throws IOException {
        BinaryInput in = new BinaryInput(stream, ByteOrder.LITTLE_ENDIAN);
        try {
            stream.skipNBytes(HEADER);
            for (int i = 0; i < count; i++) {
                colors.set(i, record(in.next(RECORD)));
            }
        } catch (EOFException e) {
            throw load.error("", "the file was cut short while it was read");
        }
    }

    /** Returns the triangle's attribute bytes. */
    private char record(ByteBuffer data) {
        int start = data.position();
        for (int at = start + 12; at < start + 48; at += 12) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = data.getFloat(at + 4 * axis);
            }
            corner();
        }
        faces.close();
        return data.position(start + RECORD - Character.BYTES).getChar();
    }

    private void readText(Tokenizer in) throws IOException {
        boolean ended = false;
        while (in.seekToken()) {
            if (in.take("facet")) {
                beginSolid(facets);
                facet(in);
                ended = false;
            } else if (in.take("solid")) {
                int first = facets;
                String name = name(in);
                solid = name.isEmpty() ? PartTable.UNNAMED : new PartTable.Name(name, null);
                if (facets > first) {
                    beginSolid(first);
                }
                ended = false;
            } else if (in.take("color")) {
                name(in);
                ended = false;
            } else if (in.take("endsolid") || in.take("end")) {
                name(in);
                ended = true;
            } else if (ended) {
                load.warn(in.error("the text after endsolid is left out"));
                in.rest();
            } else {
                throw in.unexpected(
                        faces.triangleCount() == 0 ? "solid or facet, as in an STL file" : "facet or endsolid");
            }
        }
        if (!ended) {
            load.warn(load.error("", "endsolid is missing; is the file cut short?"));
        }
    }

    /** A name runs to the end of its line, unless the whole file is on that line. */
    private String name(Tokenizer in) throws IOException {
        StringJoiner name = new StringJoiner(" ");
        while (in.hasToken()) {
            String word = in.word();
            if (word.equalsIgnoreCase("facet") && in.hasToken() && in.take("normal")) {
                facet(in);
                break;
            }
            name.add(word);
        }
        return name.toString();
    }

    private void beginSolid(int firstFacet) {
        if (solid != null) {
            load.parts().mark(Topology.TRIANGLES, firstFacet, load.parts().add(solid));
            solid = null;
        }
    }

    private void facet(Tokenizer in) throws IOException {
        // "normal", its numbers and "outer loop", in whatever spelling.
        for (int words = 0; !next(in).take("vertex"); words++) {
            if (words > 6) {
                throw in.unexpected("vertex");
            }
            in.word();
        }
        do {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = next(in).number();
            }
            corner();
        } while (next(in).take("vertex"));
        if (faces.close() < 3) {
            throw in.unexpected("vertex");
        }
        facets++;
        end(in, "endloop", "loop");
        end(in, "endfacet", "facet");
    }

    private static void end(Tokenizer in, String keyword, String secondWord) throws IOException {
        if (!next(in).take(keyword) && !(in.take("end") && next(in).take(secondWord))) {
            throw in.unexpected(keyword);
        }
    }

    private static Tokenizer next(Tokenizer in) throws IOException {
        if (!in.seekToken()) {
            throw in.error("the file is cut short within a facet");
        }
        return in;
    }

    private void corner() {
        long hash = 0;
        for (double coordinate : point) {
            hash = (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(coordinate)) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 46) & (recent.length - 1);
        int known = recent[slot] - 1;
        if (known < 0
                || positions.get(known, 0) != point[0]
                || positions.get(known, 1) != point[1]
                || positions.get(known, 2) != point[2]) {
            positions.add(point, 0);
            recent[slot] = positions.size();
        }
        faces.corner(recent[slot] - 1);
    }
}
