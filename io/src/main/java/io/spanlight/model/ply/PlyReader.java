package io.spanlight.model.ply;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.geometry.Channel;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.IntList;
import io.spanlight.model.geometry.SrgbColors;
import io.spanlight.model.geometry.Strokes;
import io.spanlight.model.geometry.Tuples;
import io.spanlight.model.geometry.Values;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.BinaryInput;
import io.spanlight.model.load.ImageCache;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.model.ply.PlyHeader.Element;
import io.spanlight.model.text.Tokenizer;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the vertices, faces and strips of a PLY file into one instance for each texture, and its edges or bare points. */
public final class PlyReader {
    private final Load load;
    private final PlyHeader header;
    private final PlyRows rows;
    private final Element vertexElement;
    private final Columns positions;
    private final Columns normals;
    private final Columns uvs;
    private final Columns colors;
    private final Tuples cornerUvs = new Tuples(2);
    private final Tuples faceColors = new Tuples(3);
    private final Map<Integer, Faces> byTexture = new TreeMap<>();
    private final double[] tuple = new double[3];
    private final IntList edges = new IntList();
    private final Tuples edgeColors = new Tuples(3);
    private double faceWhite = 1;
    private double edgeWhite = 1;

    private PlyReader(Load load, PlyHeader header, PlyRows rows) throws InputException {
        this.load = load;
        this.header = header;
        this.rows = rows;
        Element vertex = vertexElement(load, header);
        vertexElement = vertex;
        positions = new Columns(vertex.scalar("x"), vertex.scalar("y"), vertex.scalar("z"));
        normals = new Columns(
                vertex.scalar("nx", "normal_x"), vertex.scalar("ny", "normal_y"), vertex.scalar("nz", "normal_z"));
        uvs = new Columns(
                vertex.scalar("s", "u", "texture_u", "texture_s"), vertex.scalar("t", "v", "texture_v", "texture_t"));
        colors = colors(vertex);
        if (!positions.present) {
            throw load.error("", "its vertices lack one of the properties x, y and z");
        }
    }

    /** Reads the load's source. */
    public static void read(Load load) throws IOException {
        Source source = load.source();
        try (InputStream stream = source.stream()) {
            Tokenizer text = new Tokenizer(source.name(), Text.asUtf8(stream));
            PlyHeader header = PlyHeader.read(text, source.size());
            ByteOrder order = header.order;
            BinaryInput binary = order == null ? null : new BinaryInput(text.bytesAfterLine(), order);
            new PlyReader(load, header, new PlyRows(load, text, binary)).read();
        }
    }

    private static Element vertexElement(Load load, PlyHeader header) throws InputException {
        List<Element> found = new ArrayList<>();
        for (Element element : header.elements) {
            if (element.name().equals("vertex")) {
                found.add(element);
            } else if (element.name().equals("face")) {
                load.checkTriangles(element.count());
            }
        }
        if (found.size() != 1) {
            throw load.error("", "the header must have one element \"vertex\", but has " + found.size());
        }
        return found.getFirst();
    }

    private void read() throws IOException {
        for (Element element : header.elements) {
            rows.begin(element);
            switch (element.name()) {
                case "vertex" -> readVertices();
                case "face" -> readFaces(element);
                case "tristrips" -> readStrips(indexList(element));
                case "edge" -> readEdges(element);
                default -> {
                    while (rows.next()) {
                        // Passed over.
                    }
                }
            }
        }
        if (rows.hasMore()) {
            load.warn(load.error("", "the data after what the header counts is left out"));
        }
        ImageCache images = new ImageCache(load);
        List<Load.Group> groups = new ArrayList<>();
        for (Map.Entry<Integer, Faces> entry : byTexture.entrySet()) {
            groups.add(new Load.Group(entry.getValue(), surface(entry.getKey(), images)));
        }
        Vertices vertices = vertices();
        load.addGroups(vertices, groups);
        if (edges.size() > 0) {
            addEdges();
        } else if (groups.isEmpty()) {
            load.addStrokes(Strokes.cloud(vertices), Surfaces.plain(colors.present));
        }
    }

    private void readEdges(Element element) throws IOException {
        int from = element.scalar("vertex1");
        int to = element.scalar("vertex2");
        int list = element.list("vertex_indices", "vertex_index");
        Columns color = colors(element);
        edgeWhite = color.white(element);
        while (rows.next()) {
            if (from >= 0 && to >= 0) {
                edge(index(rows.scalar(from)), index(rows.scalar(to)), color);
            } else if (list >= 0) {
                for (int i = 1; i < rows.length(list); i++) {
                    edge(index(list, i - 1), index(list, i), color);
                }
            }
        }
        if (element.count() > 0 && edges.size() == 0) {
            load.warn(load.error("", "its edges are left out, since they have no vertex1 and vertex2"));
        }
    }

    private void edge(int from, int to, Columns color) {
        edges.add(from);
        edges.add(to);
        color.append(edgeColors);
    }

    /** Each edge gets vertices of its own, since it may have a colour of its own. */
    private void addEdges() throws InputException {
        Vertices ends = new Vertices((end, axis) -> positions.values.get(edges.get(end), axis), edges.size());
        boolean own = 2 * edgeColors.size() == edges.size();
        if (own || colors.present) {
            Values source = own
                    ? new SrgbColors(edgeColors, edgeWhite)
                    : new SrgbColors(colors.values, colors.white(vertexElement));
            ends.perPosition(Channel.COLOR, (end, c) -> source.get(own ? end / 2 : edges.get(end), c));
        }
        load.addStrokes(
                new Strokes(Topology.LINES, ends, edges.size(), end -> end), Surfaces.plain(own || colors.present));
    }

    private void readVertices() throws IOException {
        while (rows.next()) {
            positions.append(positions.values);
            normals.append(normals.values);
            uvs.append(uvs.values);
            colors.append(colors.values);
        }
    }

    private void readFaces(Element element) throws IOException {
        int indices = indexList(element);
        int texcoords = element.list("texcoord");
        int texture = element.scalar("texnumber");
        Columns color = colors(element);
        faceWhite = color.white(element);
        for (int number = 0; rows.next(); number++) {
            Faces faces = faces(texture < 0 ? 0 : (int) rows.scalar(texture));
            faces.number(number);
            int count = rows.length(indices);
            color.append(faceColors);
            for (int i = 0; i < count; i++) {
                faces.corner(index(indices, i));
                if (texcoords >= 0 && rows.length(texcoords) == 2 * count) {
                    tuple[0] = rows.item(texcoords, 2 * i);
                    tuple[1] = rows.item(texcoords, 2 * i + 1);
                    faces.attach(Channel.UV, cornerUvs.size());
                    cornerUvs.add(tuple, 0);
                }
                if (color.present && !colors.present) {
                    faces.attach(Channel.COLOR, faceColors.size() - 1);
                }
            }
            if (faces.close() < 3) {
                load.warn(load.error("", "faces with fewer than three corners are left out"));
            }
        }
    }

    /** An index of -1 starts a new strip. */
    private void readStrips(int indices) throws IOException {
        while (rows.next()) {
            Faces faces = faces(0);
            int run = 0;
            for (int i = 0; i < rows.length(indices); i++) {
                double written = rows.item(indices, i);
                run = written == -1 || written == 0xFFFFFFFFL ? 0 : run + 1;
                if (run >= 3) {
                    int odd = (run + 1) % 2;
                    faces.triangle(index(indices, i - 2 + odd), index(indices, i - 1 - odd), index(indices, i));
                }
            }
        }
    }

    private int indexList(Element element) throws InputException {
        int list = element.list("vertex_indices", "vertex_index");
        if (list < 0 && element.count() > 0) {
            throw load.error("", "the element " + Text.quote(element.name()) + " has no list vertex_indices");
        }
        return list;
    }

    private int index(int list, int item) throws InputException {
        return index(rows.item(list, item));
    }

    private int index(double index) throws InputException {
        if (!(index >= 0 && index < (double) vertexElement.count() && index == (int) index)) {
            throw rows.error(
                    "there is no vertex " + Text.plain(index) + "; the file has " + vertexElement.count() + ", from 0");
        }
        return (int) index;
    }

    private Faces faces(int texture) {
        return byTexture.computeIfAbsent(Math.clamp(texture, -1, header.textures.size()), _ -> new Faces());
    }

    private Vertices vertices() {
        Vertices vertices = new Vertices(positions.values, positions.values.size());
        if (normals.present) {
            vertices.perPosition(Channel.NORMAL, normals.values);
        }
        if (cornerUvs.size() > 0) {
            vertices.perCorner(Channel.UV, cornerUvs);
        } else if (uvs.present) {
            vertices.perPosition(Channel.UV, uvs.values);
        }
        // Scanners write the same colours both ways, and their product would be too dark.
        if (!load.inventory().textures().isEmpty()) {
            return vertices;
        } else if (colors.present) {
            vertices.perPosition(Channel.COLOR, new SrgbColors(colors.values, colors.white(vertexElement)));
        } else if (faceColors.size() > 0) {
            vertices.perCorner(Channel.COLOR, new SrgbColors(faceColors, faceWhite));
        }
        return vertices;
    }

    private Surface surface(int texture, ImageCache images) throws InputException {
        boolean mapped = texture >= 0 && texture < header.textures.size() && (uvs.present || cornerUvs.size() > 0);
        ImageCache.Image image = mapped ? images.find(header.textures.get(texture), load.source(), "") : null;
        if (image == null) {
            return Surfaces.plain(colors.present || faceColors.size() > 0);
        }
        ImageCache.Colors map = images.colors(image);
        return Surfaces.covered(Surfaces.plain(true).withDiffuseMap(map.texture()), map.coverage());
    }

    private Columns colors(Element element) {
        return new Columns(
                element.scalar("red", "diffuse_red", "r"),
                element.scalar("green", "diffuse_green", "g"),
                element.scalar("blue", "diffuse_blue", "b"));
    }

    /** Properties that together make a tuple, if the element has them all. */
    private final class Columns {
        final Tuples values;
        final boolean present;
        private final int[] properties;

        Columns(int... properties) {
            this.properties = properties;
            this.values = new Tuples(properties.length);
            boolean all = true;
            for (int property : properties) {
                all &= property >= 0;
            }
            this.present = all;
        }

        void append(Tuples target) {
            if (present) {
                for (int i = 0; i < properties.length; i++) {
                    tuple[i] = rows.scalar(properties[i]);
                }
                target.add(tuple, 0);
            }
        }

        double white(Element element) {
            return present ? element.properties().get(properties[0]).type().white() : 1;
        }
    }
}
