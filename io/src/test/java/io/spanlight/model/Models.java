package io.spanlight.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;

/** Reads small files, and describes models in terms that do not depend on how they were stored. */
final class Models {
    /** The unit square's lower right half, as {@link #triangles} puts it. */
    static final String LOWER = "0 0 0, 1 0 0, 1 1 0";

    static final String UPPER = "0 0 0, 1 1 0, 0 1 0";

    static final int RED = 0xFF0000;
    static final int GREEN = 0x00FF00;
    static final int BLUE = 0x0000FF;
    static final int WHITE = 0xFFFFFF;

    private Models() {}

    static Model read(String name, String text) throws InputException {
        return read(name, text.getBytes(UTF_8));
    }

    static Model read(String name, byte[] bytes) throws InputException {
        return ModelReader.create().read(bytes, name);
    }

    static void assertRefused(String name, String text, String... words) {
        assertRefused(name, text.getBytes(UTF_8), words);
    }

    static void assertRefused(String name, byte[] bytes, String... words) {
        assertThatThrownBy(() -> read(name, bytes))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(name + ": ")
                .hasMessageContainingAll(words);
    }

    static Path write(Path file, String text) throws IOException {
        return write(file, text.getBytes(UTF_8));
    }

    static Path write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    /** Every triangle in the file's coordinates, starting at its least corner so that winding shows. */
    static List<String> triangles(Model model) {
        List<String> triangles = new ArrayList<>();
        for (Vec3[] triangle : corners(model)) {
            List<String> corners = new ArrayList<>();
            for (Vec3 p : triangle) {
                corners.add(round(p.x()) + " " + round(p.y()) + " " + round(p.z()));
            }
            Collections.rotate(corners, -corners.indexOf(Collections.min(corners, Comparator.naturalOrder())));
            triangles.add(String.join(", ", corners));
        }
        return triangles;
    }

    /** The area, which exceeds a polygon's own if any triangle overlaps another or sticks out. */
    static double area(Model model) {
        return corners(model).stream()
                .mapToDouble(t -> t[1].minus(t[0]).cross(t[2].minus(t[0])).length() / 2)
                .sum();
    }

    /** The unlit colour seen from +Z at a point, on black. */
    static int colorAt(Model model, double x, double y) {
        List<Instance> unlit = model.instances().stream()
                .map(part -> part.withSurface(part.surface().withUnlit(true)))
                .toList();
        Scene scene = Scene.of(unlit)
                .withSize(1, 1)
                .withCamera(Camera.orthographic(new Vec3(x, y, 5), new Vec3(x, y, 0), 0.01));
        try (Renderer renderer =
                Renderer.builder().backend(Backend.SCALAR).threads(1).build()) {
            return renderer.render(scene).argb()[0] & WHITE;
        }
    }

    /** Red and green above blue and white, each 4 pixels square. */
    static byte[] quadrants() throws IOException {
        int[] colors = {RED, GREEN, BLUE, WHITE};
        int[] argb = new int[64];
        for (int i = 0; i < argb.length; i++) {
            argb[i] = 0xFF000000 | colors[i / 32 * 2 + i % 8 / 4];
        }
        return png(8, argb);
    }

    static byte[] png(int width, int... argb) throws IOException {
        BufferedImage image = new BufferedImage(width, argb.length / width, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, width, image.getHeight(), argb, 0, width);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "png", out);
        return out.toByteArray();
    }

    private static List<Vec3[]> corners(Model model) {
        List<Vec3[]> triangles = new ArrayList<>();
        for (Instance part : model.instances()) {
            float[] p = part.mesh().cornerPositions();
            for (int i = 0; i < p.length; i += 9) {
                Vec3[] triangle = new Vec3[3];
                for (int k = 0; k < 3; k++) {
                    triangle[k] = part.transform().apply(new Vec3(p[i + 3 * k], p[i + 3 * k + 1], p[i + 3 * k + 2]));
                }
                triangles.add(triangle);
            }
        }
        return triangles;
    }

    private static String round(double value) {
        return String.format(Locale.ROOT, "%.4f", Math.rint(value * 1e4) / 1e4 + 0.0)
                .replaceAll("\\.?0+$", "");
    }
}
