package io.spanlight.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes 3MF files for tests. */
final class ThreeMf {
    static final String ROOT = "3D/main.model";
    static final String ITEM = "<item objectid='1'/>";

    /** The unit square's corners, anticlockwise from the origin. */
    static final String SQUARE = "<vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/>"
            + "<vertex x='1' y='1' z='0'/><vertex x='0' y='1' z='0'/></vertices>";

    /** Object 1, which is {@link Models#LOWER}. */
    static final String TRIANGLE = "<object id='1'><mesh>" + SQUARE
            + "<triangles><triangle v1='0' v2='1' v3='2'/></triangles></mesh></object>";

    private final Map<String, byte[]> parts = new LinkedHashMap<>();

    ThreeMf(String root) {
        with(
                "_rels/.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='r'"
                        + " Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel' Target='/" + ROOT
                        + "'/></Relationships>");
        with(ROOT, root);
    }

    ThreeMf(String resources, String build) {
        this(model("", resources, build));
    }

    static String model(String attributes, String resources, String build) {
        return "<model xmlns='http://schemas.microsoft.com/3dmanufacturing/core/2015/02'"
                + " xmlns:m='http://schemas.microsoft.com/3dmanufacturing/material/2015/02'"
                + " xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06'"
                + " xmlns:b='http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02'"
                + " xmlns:v='urn:vendor' " + attributes + ">\n<resources>" + resources + "</resources>\n<build>" + build
                + "</build></model>";
    }

    /** Object 1 as the unit square, with attributes for the object and for its lower and upper triangle. */
    static String square(String object, String lower, String upper) {
        return "<object id='1' " + object + "><mesh>" + SQUARE + "<triangles><triangle v1='0' v2='1' v3='2' " + lower
                + "/><triangle v1='0' v2='2' v3='3' " + upper + "/></triangles></mesh></object>";
    }

    ThreeMf with(String name, String text) {
        return with(name, text.getBytes(UTF_8));
    }

    ThreeMf with(String name, byte[] bytes) {
        parts.put(name, bytes);
        return this;
    }

    /** As a streamed archive, whose sizes follow the data. */
    byte[] bytes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        }
        return out.toByteArray();
    }

    Model read() throws IOException {
        return Models.read("a.3mf", bytes());
    }

    void assertRefused(String... words) throws IOException {
        Models.assertRefused("a.3mf", bytes(), words);
    }
}
