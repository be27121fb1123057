package io.spanlight.examples;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.SimdSupport;
import io.spanlight.Vec3;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import io.spanlight.shade.SpanShader;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import javax.imageio.ImageIO;

/**
 * A rasterizer of your own that leaves only the lighting to Spanlight. It looks down the z axis at a dome, with x and
 * y from -1 to 1 across the picture. Usage: {@code ScanlineRasterizer [OUT.png]}
 */
public final class ScanlineRasterizer {
    private static final int SIZE = 512;
    private static final Material RED_PLASTIC = Material.DEFAULT
            .withDiffuse(new Rgb(0.8, 0.1, 0.1))
            .withSpecular(Rgb.gray(0.5))
            .withShininess(60);

    private record Vertex(Vec3 position, Vec3 normal) {
        Vertex towards(Vertex other, double t) {
            return new Vertex(
                    position.plus(other.position.minus(position).times(t)),
                    normal.plus(other.normal.minus(normal).times(t)));
        }
    }

    private final BufferedImage image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_RGB);
    private final SpanShader shader;
    private final Planes positions;
    private final Planes normals;
    private final Planes colors;
    private final Fragments fragments;

    private ScanlineRasterizer(Arena arena, Lighting lighting) {
        shader = SpanShader.orthographic(lighting, new Vec3(0, 0, 1));
        positions = scanline(arena);
        normals = scanline(arena);
        colors = scanline(arena);
        fragments = Fragments.of(positions, normals);
    }

    /** The memory is ours, laid out as we like; Spanlight only views it. */
    private static Planes scanline(Arena arena) {
        MemorySegment floats = arena.allocate(JAVA_FLOAT, 3 * SIZE);
        long bytes = floats.byteSize() / 3;
        return Planes.of(floats.asSlice(0, bytes), floats.asSlice(bytes, bytes), floats.asSlice(2 * bytes, bytes));
    }

    private void triangle(Vertex... corners) {
        for (int row = 0; row < SIZE; row++) {
            double y = -center(row);
            Vertex left = null;
            Vertex right = null;
            for (int i = 0; i < 3; i++) {
                Vertex from = corners[i];
                Vertex to = corners[(i + 1) % 3];
                double y0 = from.position.y();
                double y1 = to.position.y();
                // In a counter-clockwise triangle the left edge runs down and the right edge up.
                if (y1 <= y && y < y0) {
                    left = to.towards(from, (y - y1) / (y0 - y1));
                } else if (y0 <= y && y < y1) {
                    right = from.towards(to, (y - y0) / (y1 - y0));
                }
            }
            if (left != null && right != null) {
                span(row, left, right);
            }
        }
    }

    private void span(int row, Vertex left, Vertex right) {
        double x0 = left.position.x();
        double x1 = right.position.x();
        int first = firstColumnFrom(x0);
        int end = Math.max(first, firstColumnFrom(x1));
        for (int column = first; column < end; column++) {
            Vertex at = left.towards(right, (center(column) - x0) / (x1 - x0));
            store(positions, column, at.position);
            store(normals, column, at.normal); // the shader normalises
        }

        shader.shade(RED_PLASTIC, fragments, colors, first, end - first);

        for (int column = first; column < end; column++) {
            Rgb linear = new Rgb(colors.get(column, 0), colors.get(column, 1), colors.get(column, 2));
            image.setRGB(column, row, linear.toSrgb());
        }
    }

    private static void store(Planes planes, int column, Vec3 value) {
        planes.set(column, (float) value.x(), (float) value.y(), (float) value.z());
    }

    private static double center(int pixel) {
        return (pixel + 0.5) * 2 / SIZE - 1;
    }

    private static int firstColumnFrom(double x) {
        return Math.clamp((long) Math.ceil((x + 1) * SIZE / 2 - 0.5), 0, SIZE);
    }

    /** A corner of the dome's 8 rings and 32 sectors; ring 0 is the pole. */
    private static Vertex dome(int ring, int sector) {
        double polar = Math.PI / 2 * ring / 8;
        double azimuth = 2 * Math.PI * (sector % 32) / 32;
        Vec3 normal =
                new Vec3(Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar));
        return new Vertex(normal.times(0.9), normal);
    }

    public static void main(String[] args) throws IOException {
        Lighting lighting = Lighting.of(Light.point(new Vec3(-2, 2, 4))).withAmbient(Rgb.gray(0.05));
        try (Arena arena = Arena.ofConfined()) {
            ScanlineRasterizer rasterizer = new ScanlineRasterizer(arena, lighting);
            for (int ring = 0; ring < 8; ring++) {
                for (int sector = 0; sector < 32; sector++) {
                    rasterizer.triangle(dome(ring, sector), dome(ring + 1, sector), dome(ring + 1, sector + 1));
                    rasterizer.triangle(dome(ring, sector), dome(ring + 1, sector + 1), dome(ring, sector + 1));
                }
            }
            ImageIO.write(rasterizer.image, "png", new File(args.length > 0 ? args[0] : "dome.png"));
        }
        System.out.println(SimdSupport.current().reason());
    }
}
