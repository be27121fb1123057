package io.spanlight.model.obj;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.geometry.Channel;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.SmoothingGroups;
import io.spanlight.model.geometry.SrgbColors;
import io.spanlight.model.geometry.Strokes;
import io.spanlight.model.geometry.Tuples;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.Load;
import io.spanlight.model.text.Tokenizer;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads the polygons, lines and points of an OBJ file into instances, by material. */
public final class ObjReader {
    private static final double[] NO_COLOR = {Double.NaN, Double.NaN, Double.NaN};

    private final Load load;
    private final Tokenizer in;
    private final MaterialLibrary library;
    private final Numbered positions = new Numbered("vertex", 3);
    private final Numbered uvs = new Numbered("texture vertex", 2);
    private final Numbered normals = new Numbered("normal", 3);
    private final ObjParts parts;
    private final Tuples colors = new Tuples(3);
    private final Map<String, Faces> byMaterial = new LinkedHashMap<>();
    private final double[] numbers = new double[7];
    private final Map<String, ObjStrokes> strokes = new LinkedHashMap<>();
    private String material = "";
    private boolean hasElements;
    private Faces faces = new Faces();
    private final Map<String, Integer> smoothingGroups = new HashMap<>();
    private int smoothingGroup;
    private long firstUnknownLine;
    private String firstUnknown = "";

    private ObjReader(Load load, Tokenizer in) {
        this.load = load;
        this.in = in;
        this.library = new MaterialLibrary(load);
        this.parts = new ObjParts(load.parts());
        byMaterial.put("", faces);
    }

    /** Reads the load's source. */
    public static void read(Load load) throws IOException {
        try (InputStream stream = load.source().stream()) {
            new ObjReader(load, new Tokenizer(load.source().name(), Text.asUtf8(stream))).read();
        }
    }

    private void read() throws IOException {
        while (in.nextLine()) {
            statement();
            in.skipTokens();
        }
        if (firstUnknownLine > 0) {
            InputException unknown =
                    load.error("line " + firstUnknownLine, "unknown statement " + Text.quote(firstUnknown));
            if (positions.values.size() == 0) {
                throw unknown;
            }
            load.warn(unknown);
        }
        Vertices vertices = vertices();
        if (!smoothingGroups.isEmpty() && !load.hasCrease()) {
            SmoothingGroups.apply(vertices, normals.values, List.copyOf(byMaterial.values()));
        }
        if (byMaterial.size() == 1) {
            library.applyLoneMaterial();
        }
        List<Load.Group> groups = new ArrayList<>();
        Map<String, Surface> surfaces = new HashMap<>();
        for (Map.Entry<String, Faces> entry : byMaterial.entrySet()) {
            if (entry.getValue().triangleCount() > 0 || strokes.containsKey(entry.getKey())) {
                Surface surface = library.surface(entry.getKey(), colors.size() > 0);
                surfaces.put(entry.getKey(), surface);
                groups.add(new Load.Group(entry.getValue(), surface));
            }
        }
        load.addGroups(vertices, groups);
        for (Map.Entry<String, ObjStrokes> entry : strokes.entrySet()) {
            entry.getValue().addTo(load, vertices, Objects.requireNonNull(surfaces.get(entry.getKey())));
        }
        if (!hasElements) {
            // Scanners write a cloud as bare vertices, with a normal for each.
            if (normals.values.size() == positions.values.size()) {
                vertices.perPosition(Channel.NORMAL, normals.values);
            }
            load.warn(load.error("", "it has no faces, so its vertices are drawn as points; is it cut short?"));
            load.addStrokes(Strokes.cloud(vertices), library.surface(material, colors.size() > 0));
        }
    }

    private void statement() throws IOException {
        if (!in.hasToken()) {
            return;
        }
        if (in.take("v")) {
            position();
        } else if (in.take("f")) {
            face();
        } else if (in.take("vn")) {
            numbers[0] = in.number();
            numbers[1] = in.number();
            numbers[2] = in.number();
            normals.values.add(numbers, 0);
        } else if (in.take("vt")) {
            numbers[0] = in.number();
            numbers[1] = in.hasToken() ? in.number() : 0;
            uvs.values.add(numbers, 0);
        } else {
            rareStatement(in.word());
        }
    }

    private void rareStatement(String keyword) throws IOException {
        switch (keyword.toLowerCase(Locale.ROOT)) {
            case "usemtl" -> {
                material = MtlReader.name(in.continuedRest());
                faces = byMaterial.computeIfAbsent(material, _ -> new Faces());
            }
            case "mtllib" -> library.include(in.continuedRest(), "line " + in.line());
            case "s" -> smoothingGroup = smoothingGroup(in.word().toLowerCase(Locale.ROOT));
            case "fo" -> face();
            case "p" -> stroke(false);
            case "l" -> stroke(true);
            case "curv", "curv2", "surf" -> {
                hasElements = true;
                load.warn(load.error("", "its free-form curves and surfaces are not drawn"));
            }
            case "o" -> parts.object(partName());
            case "g" -> parts.group(partName());
            case "mg",
                    "vp",
                    "cstype",
                    "deg",
                    "bmat",
                    "step",
                    "parm",
                    "trim",
                    "hole",
                    "scrv",
                    "sp",
                    "end",
                    "con",
                    "bevel",
                    "c_interp",
                    "d_interp",
                    "lod",
                    "usemap",
                    "maplib",
                    "shadow_obj",
                    "trace_obj",
                    "ctech",
                    "stech" -> {}
            default -> unknown(keyword);
        }
    }

    private String partName() throws IOException {
        return in.hasToken() ? MtlReader.name(in.continuedRest()) : "";
    }

    /** Numbers a group, with 0 for none. Exporters also write "on", and numbers of any size. */
    private int smoothingGroup(String name) {
        boolean off = name.equals("off") || name.equals("null") || name.matches("0*");
        smoothingGroups.putIfAbsent(name, off ? 0 : smoothingGroups.size() + 1);
        return smoothingGroups.getOrDefault(name, 0);
    }

    private void unknown(String keyword) throws InputException {
        if (keyword.indexOf('\0') >= 0) {
            throw in.error("binary data, where an OBJ file has text");
        } else if (keyword.matches("(?is)(v|vn|vt|f)[-+.,;\\d].*")) {
            // Skipping it would renumber every later vertex.
            throw in.error("expected a space after the keyword in " + Text.quote(keyword));
        } else if (firstUnknownLine == 0) {
            firstUnknownLine = in.line();
            firstUnknown = keyword;
        }
    }

    /** Three coordinates; then a weight, which only curves use, or a colour with or without alpha. */
    private void position() throws IOException {
        numbers[0] = in.number();
        numbers[1] = in.number();
        numbers[2] = in.number();
        int count = 3;
        while (count < numbers.length && in.hasToken()) {
            numbers[count++] = in.number();
        }
        if (count >= 6) {
            padColors();
            colors.add(numbers, 3);
        }
        positions.values.add(numbers, 0);
    }

    private void stroke(boolean joined) throws IOException {
        hasElements = true;
        ObjStrokes own = strokes.computeIfAbsent(material, _ -> new ObjStrokes());
        for (int last = -1; in.hasToken(); ) {
            int vertex = positions.index(in.integer());
            if (in.take('/') && !in.atTokenEnd()) {
                in.word();
            } else if (!in.atTokenEnd()) {
                throw in.unexpected("an index");
            }
            if (!joined) {
                own.point(vertex, parts.next(Topology.POINTS));
            } else if (last >= 0) {
                own.line(last, vertex, parts.next(Topology.LINES));
            }
            last = vertex;
        }
    }

    private void face() throws IOException {
        hasElements = true;
        faces.smoothingGroup(smoothingGroup);
        faces.number(parts.next(Topology.TRIANGLES));
        while (in.hasToken()) {
            faces.corner(positions.index(in.integer()));
            if (in.take('/')) {
                boolean slash = in.take('/');
                if (!slash && !in.atTokenEnd()) {
                    attach(Channel.UV, uvs);
                    slash = in.take('/');
                }
                if (slash && !in.atTokenEnd()) {
                    attach(Channel.NORMAL, normals);
                }
            }
            if (!in.atTokenEnd()) {
                throw in.unexpected("an index");
            }
        }
        if (faces.close() < 3) {
            if (in.isUnfinishedLine()) {
                throw in.error("the file is cut short within a face");
            }
            load.warn(load.error("", "faces with fewer than three corners are left out"));
        }
    }

    private void attach(Channel channel, Numbered list) throws IOException {
        int written = in.integer();
        // Some exporters write 0, or -1 with nothing to count back through, for "none".
        if (written > 0 || (written < 0 && list.values.size() > 0)) {
            faces.attach(channel, list.index(written));
        }
    }

    private Vertices vertices() throws InputException {
        positions.checkHighest();
        Vertices vertices = new Vertices(positions.values, positions.values.size());
        // Exporters write "f 1/1/1" whether or not they wrote any vt or vn.
        if (uvs.values.size() > 0) {
            uvs.checkHighest();
            vertices.perCorner(Channel.UV, uvs.values);
        }
        if (normals.values.size() > 0) {
            normals.checkHighest();
            vertices.perCorner(Channel.NORMAL, normals.values);
        }
        if (colors.size() > 0) {
            padColors();
            vertices.perPosition(Channel.COLOR, new SrgbColors(colors, 1));
        }
        return vertices;
    }

    private void padColors() {
        while (colors.size() < positions.values.size()) {
            colors.add(NO_COLOR, 0);
        }
    }

    /** A list that faces count into: from 1, or backwards from its present end. */
    private final class Numbered {
        final Tuples values;
        private final String kind;
        private int highest;
        private long highestLine;

        Numbered(String kind, int width) {
            this.kind = kind;
            this.values = new Tuples(width);
        }

        int index(int written) throws InputException {
            if (written > highest) {
                highest = written;
                highestLine = in.line();
            }
            int index = written > 0 ? written - 1 : values.size() + written;
            if (index < 0 || written == 0) {
                throw in.error("there is no " + kind + " " + written
                        + (written == 0
                                ? "; indices start at 1"
                                : "; only " + values.size() + " come before this line"));
            }
            return index;
        }

        /** Left to the end, since a face may come before its vertices. */
        void checkHighest() throws InputException {
            if (highest > values.size()) {
                throw load.error(
                        "line " + highestLine,
                        "there is no " + kind + " " + highest + "; the file has " + values.size());
            }
        }
    }
}
