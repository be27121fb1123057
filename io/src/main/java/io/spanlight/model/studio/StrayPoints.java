package io.spanlight.model.studio;

import io.spanlight.Vec3;
import io.spanlight.model.load.Extent;
import io.spanlight.render.Bounds;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds the specks of a point cloud: the few false readings that a scanner leaves far from the rest. */
final class StrayPoints {
    private static final int SAMPLE = 1024;

    /** Strays are at most 1 − BULK of the points, and REACH times as far out as the others. */
    private static final double BULK = 0.98;

    private static final double REACH = 3;

    private StrayPoints() {}

    /** Stand-ins for the model without its strays, or null if they do not double its size. */
    static @Nullable List<Instance> without(List<Instance> model) {
        List<Vec3> sample = sample(model);
        if (sample.size() < 100) {
            return null;
        }
        Vec3 center = new Vec3(
                quantile(sample, Vec3::x, 0.5), quantile(sample, Vec3::y, 0.5), quantile(sample, Vec3::z, 0.5));
        double radius = REACH * quantile(sample, point -> point.minus(center).length(), BULK);
        double size = Bounds.of(model).size().length();
        if (size < 1.5 * radius) {
            return null;
        }
        List<Instance> kept = new ArrayList<>();
        for (Instance part : model) {
            Instance rest = points(part) == 0 ? part : within(part, center, radius);
            if (rest.mesh().primitiveCount() > 0) {
                kept.add(rest);
            }
        }
        Bounds left = Bounds.of(kept);
        return left.size().length() < size / 2 && Extent.isFramable(left) ? kept : null;
    }

    private static int points(Instance part) {
        return part.mesh().topology() == Topology.POINTS ? part.mesh().primitiveCount() : 0;
    }

    private static List<Vec3> sample(List<Instance> model) {
        long total = 0;
        for (Instance part : model) {
            total += points(part);
        }
        List<Vec3> sample = new ArrayList<>();
        long next = 0;
        for (Instance part : model) {
            for (; next < points(part); next += Math.ceilDiv(total, SAMPLE)) {
                sample.add(place(part, part.mesh().cornerPositions((int) next, 1), 0));
            }
            next -= points(part);
        }
        return sample;
    }

    private static double quantile(List<Vec3> points, ToDoubleFunction<Vec3> measure, double share) {
        return points.stream().mapToDouble(measure).sorted().toArray()[(int) (share * points.size())];
    }

    private static Instance within(Instance part, Vec3 center, double radius) {
        float[] p = part.mesh().cornerPositions();
        int end = 0;
        for (int at = 0; at < p.length; at += 3) {
            if (place(part, p, at).minus(center).length() <= radius) {
                System.arraycopy(p, at, p, end, 3);
                end += 3;
            }
        }
        if (end == p.length) {
            return part;
        }
        Mesh rest = Mesh.builder()
                .topology(Topology.POINTS)
                .positions(Arrays.copyOf(p, end))
                .build();
        return Instance.of(rest).withTransform(part.transform());
    }

    private static Vec3 place(Instance part, float[] p, int at) {
        return part.transform().apply(new Vec3(p[at], p[at + 1], p[at + 2]));
    }
}
