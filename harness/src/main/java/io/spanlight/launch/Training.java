package io.spanlight.launch;

import io.spanlight.cli.Main;
import io.spanlight.output.PngEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The run from which the JVM learns what to load, link and compile early: it renders a small file of each kind. The
 * launcher starts it in an empty folder.
 */
public final class Training {
    private static final int GRID = 100;

    private static final String MTL = """
        newmtl checker
        Ks 0.3 0.3 0.3
        map_Kd checker.png
        """;
    private static final String STL = """
        solid
        facet normal 0 0 1
        outer loop
        vertex 0 0 0
        vertex 1 0 0
        vertex 0 1 0
        endloop
        endfacet
        endsolid
        """;
    private static final String PLY = """
        ply
        format ascii 1.0
        element vertex 3
        property float x
        property float y
        property float z
        element face 1
        property list uchar int vertex_indices
        end_header
        0 0 0
        1 0 0
        0 1 0
        3 0 1 2
        """;
    private static final String GLTF = """
        {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}],
         "nodes": [{"mesh": 0, "rotation": [0, 0, 0, 1], "name": "a"}, {"camera": 0}],
         "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}],
         "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 0, "TEXCOORD_0": 1}, "indices": 2, "material": 0}]}],
         "materials": [{"normalTexture": {"index": 0}, "occlusionTexture": {"index": 0}, "doubleSided": true,
                        "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 0}}}],
         "textures": [{"source": 0}], "images": [{"uri": "checker.png"}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                       {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC2"},
                       {"bufferView": 0, "byteOffset": 36, "componentType": 5123, "count": 3, "type": "SCALAR"}],
         "bufferViews": [{"buffer": 0, "byteLength": 42}], "buffers": [{"byteLength": 42, "uri": "triangle.bin"}]}
        """;
    private static final String SCENE = """
        {"lights": [{"type": "spot", "position": [0, 4, 0], "direction": [0, -1, 0], "cutoff": 40, "shadow": true}],
         "objects": [{"shape": "torus", "material": {"diffuse": "#c04020", "specular": 0.5}}, {"shape": "plane"}]}
        """;

    private Training() {}

    public static void main(String[] args) throws IOException {
        // Every start loads what the training met, so ImageIO must not find the WebP plug-in here.
        Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
        Files.write(Path.of("checker.png"), PngEncoder.encode(2, 1, new int[] {0xFF000000, 0xFFFFFFFF}));
        Files.writeString(Path.of("hills.mtl"), MTL);
        render("hills.obj", hills(), "1024x768");
        render("triangle.stl", STL, "64x64");
        render("triangle.ply", PLY, "64x64");
        ByteBuffer buffer = ByteBuffer.allocate(42).order(ByteOrder.LITTLE_ENDIAN);
        buffer.putFloat(0, 1).putFloat(16, 1).putFloat(32, 1).put(38, (byte) 1).put(40, (byte) 2);
        Files.write(Path.of("triangle.bin"), buffer.array());
        render("triangle.gltf", GLTF, "64x64");
        render("scene.json", SCENE, "64x64");
        run("info", "scene.json", "--json");
        run("info");

        // Last, so that none of its classes is used: the JVM that writes the cache would not find them.
        Boot.addVectorModule();
    }

    /** Large enough for the JVM to profile the parser and the pipeline. */
    private static String hills() {
        StringBuilder obj = new StringBuilder("mtllib hills.mtl\nvt 0 0\n");
        for (int i = 0; i < GRID * GRID; i++) {
            int x = i % GRID;
            int z = i / GRID;
            obj.append("v " + x + " " + (float) (9 * Math.sin(x / 8.0) * Math.cos(z / 8.0)) + " " + z + "\n");
            if (x > 0 && z > 0) {
                obj.append("f -1 -" + (GRID + 1) + " -" + (GRID + 2) + " -2\n");
            }
        }
        return obj.append("usemtl checker\nf 1/1 2/1 " + GRID * GRID + "/1\n").toString();
    }

    private static void render(String name, String text, String size) throws IOException {
        Files.writeString(Path.of(name), text);
        run("render", name, "-o", "out.png", "--size", size);
    }

    private static void run(String... command) throws IOException {
        if (Main.run(command) != 0) {
            throw new IOException("training failed at: " + String.join(" ", command));
        }
    }
}
