package io.spanlight.model.studio;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The choices for a model's points and lines. Widths are in pixels, and 0 keeps the model's own.
 *
 * @param edges whether a wireframe is drawn over the triangles
 */
public record Pen(double pointSize, double lineWidth, boolean edges) {
    public static final Pen DEFAULT = new Pen(0, 0, false);
    public static final double LEAST_WIDTH = 0.1;
    public static final double MOST_WIDTH = 100;

    private static final Surface DARK_INK = ink(0.005);
    private static final Surface LIGHT_INK = ink(0.6);

    /** A surface whose channels are all below this gets light edges. */
    private static final double DARK = 0.08;

    public Pen withPointSize(double pixels) {
        return new Pen(checked("pointSize", pixels), lineWidth, edges);
    }

    public Pen withLineWidth(double pixels) {
        return new Pen(pointSize, checked("lineWidth", pixels), edges);
    }

    public Pen withEdges(boolean drawn) {
        return new Pen(pointSize, lineWidth, drawn);
    }

    /**
     * The parts at these widths, and then their edges, each with the id of its part.
     *
     * @param wireframes the edges of the meshes so far, which this adds to
     */
    public List<Instance> apply(List<Instance> parts, Map<Mesh, Mesh> wireframes) {
        List<Instance> all = new ArrayList<>(parts);
        for (int i = 0; edges && i < parts.size(); i++) {
            Instance part = parts.get(i);
            if (part.mesh().topology() == Topology.TRIANGLES) {
                Rgb color = part.surface().material().diffuse();
                all.add(Instance.of(wireframes.computeIfAbsent(
                                part.mesh(), mesh -> mesh.edges().build()))
                        .withSurface(Math.max(color.r(), Math.max(color.g(), color.b())) < DARK ? LIGHT_INK : DARK_INK)
                        .withTransform(part.transform())
                        .withId(part.id().orElse(i + 1)));
            }
        }
        all.replaceAll(this::sized);
        return all;
    }

    private Instance sized(Instance part) {
        double pixels = switch (part.mesh().topology()) {
            case POINTS -> pointSize;
            case LINES -> lineWidth;
            case TRIANGLES -> 0;
        };
        return pixels == 0
                ? part
                : part.withSurface(part.surface().withWidthInPixels(pixels).withWidthInUnits(0));
    }

    private static double checked(String name, double pixels) {
        if (!(pixels >= LEAST_WIDTH && pixels <= MOST_WIDTH)) {
            throw new IllegalArgumentException(name + " must be from 0.1 to 100, but is " + pixels);
        }
        return pixels;
    }

    private static Surface ink(double gray) {
        return Surface.of(Material.DEFAULT.withDiffuse(Rgb.gray(gray))).withWidthInPixels(1);
    }
}
