package io.spanlight.model.studio;

import io.spanlight.Vec3;
import io.spanlight.model.load.Extent;
import io.spanlight.model.studio.Facets.Facet;
import io.spanlight.render.Bounds;
import io.spanlight.render.Instance;
import io.spanlight.render.Transform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What of a model is to be framed: all but far specks and a sky dome. A sample of the triangles shows whether there may
 * be any, so that an ordinary model is not read through.
 *
 * @param instances the model itself, or stand-ins that have the extent of what is left
 */
record Subject(List<Instance> instances, boolean hasSpecks, boolean hasDome) {
    private static final int SAMPLE = 256;

    /** Specks may lie outside a dome and inside it. */
    private static final int ROUNDS = 3;

    /** The least distance of a dome from what it holds, over the greatest. */
    private static final double ROUNDNESS = 0.4;

    static Subject of(List<Instance> model, Vec3 up) {
        List<Instance> bulk = StrayPoints.without(model);
        Subject subject = new Subject(bulk == null ? model : bulk, bulk != null, false);
        for (int round = 0; round < ROUNDS; round++) {
            Subject smaller = subject.narrow(up);
            if (smaller == null) {
                break;
            }
            subject = smaller;
        }
        return subject;
    }

    private @Nullable Subject narrow(Vec3 up) {
        List<Facet> sample = Facets.sample(instances, SAMPLE);
        if (sample.size() < 2) {
            return null;
        }
        Bounds bounds = Bounds.of(instances);
        double size = bounds.size().length();
        Vec3 typical = medianByArea(sample);
        if (new Shells(typical, size).add(sample).radiusWithinSpecks() > 0) {
            Shells shells = survey(typical, size);
            // The sample may have met only a speck of many triangles.
            shells = shells.radiusWithinSpecks() > 0 ? shells : survey(shells.largest, size);
            List<Instance> kept = within(shells.center, shells.radiusWithinSpecks(), size);
            if (kept != null) {
                return new Subject(kept, true, hasDome);
            }
        }
        // A model stands in the middle of a sphere or a box, or on the floor of half a sphere.
        Vec3 floor = bounds.center().minus(up.times(Math.abs(bounds.size().dot(up)) / 2));
        for (Vec3 middle : List.of(bounds.center(), floor)) {
            Vec3 point = nearest(sample, middle);
            if (!hasDome && mayBeDome(sample, point, size)) {
                double radius = survey(point, size).radiusWithinDome();
                List<Instance> kept = radius > 0 && isDome(point, radius, size) ? within(point, radius, size) : null;
                if (kept != null) {
                    return new Subject(kept, hasSpecks, true);
                }
            }
        }
        return null;
    }

    /** Null if that is no smaller, as when points and lines fill the box, or is too small for a camera to aim at. */
    private @Nullable List<Instance> within(Vec3 center, double radius, double size) {
        if (radius == 0) {
            return null;
        }
        List<Instance> kept = Facets.within(instances, center, radius);
        Bounds left = Bounds.of(kept);
        return left.size().length() < 0.75 * size && Extent.isFramable(left) ? kept : null;
    }

    private Shells survey(Vec3 center, double size) {
        Shells shells = new Shells(center, size);
        for (Instance instance : instances) {
            for (int chunk = 0; chunk < Facets.chunks(instance); chunk++) {
                shells.add(Facets.chunk(instance, chunk));
            }
        }
        return shells;
    }

    /** Any sparse sample has a gap around one of its own corners, so what lies beyond must also be round. */
    private static boolean mayBeDome(List<Facet> sample, Vec3 center, double size) {
        double radius = new Shells(center, size).add(sample).radiusWithinDome();
        double nearest = Double.POSITIVE_INFINITY;
        double farthest = 0;
        for (Facet facet : sample) {
            if (facet.farthest(center) >= radius && faces(facet, center)) {
                nearest = Math.min(nearest, facet.nearest(center));
                farthest = Math.max(farthest, facet.farthest(center));
            }
        }
        return radius > 0 && nearest > ROUNDNESS * farthest;
    }

    /** Unlike a floor, which is seen at a glancing angle. */
    private static boolean faces(Facet facet, Vec3 point) {
        return Math.abs(facet.face().normalized().dot(facet.a().minus(point))) > facet.farthest(point) / 4;
    }

    /**
     * Whether what lies beyond a radius is one roundish layer over about half the sky or more, with at most a floor
     * besides. One that faces outward may be a plain solid with something lost inside, so it must be larger still.
     */
    private boolean isDome(Vec3 center, double radius, double size) {
        long inside = 0;
        long outside = 0;
        double sky = 0;
        double outward = 0;
        double nearest = Double.POSITIVE_INFINITY;
        double farthest = 0;
        boolean seenFromWithin = true;
        for (Instance instance : instances) {
            for (int chunk = 0; chunk < Facets.chunks(instance); chunk++) {
                for (Facet facet : Facets.chunk(instance, chunk)) {
                    double far = facet.farthest(center);
                    if (far < radius) {
                        inside++;
                    } else if (faces(facet, center)) {
                        double share = facet.solidAngle(center) / (4 * Math.PI);
                        outside++;
                        sky += Math.abs(share);
                        outward += share * handedness(instance);
                        nearest = Math.min(nearest, facet.nearest(center));
                        farthest = Math.max(farthest, far);
                        seenFromWithin &= instance.surface().twoSided();
                    }
                }
            }
        }
        boolean shaped = sky > 0.4 && sky < 1.1 && nearest > ROUNDNESS * farthest && 200 * inside > outside;
        return shaped && (outward < 0 || (seenFromWithin && inside >= 12 && size > 12 * radius));
    }

    private static double handedness(Instance instance) {
        Transform t = instance.transform();
        Vec3 x = new Vec3(t.get(0, 0), t.get(0, 1), t.get(0, 2));
        Vec3 y = new Vec3(t.get(1, 0), t.get(1, 1), t.get(1, 2));
        return Math.signum(x.cross(y).dot(new Vec3(t.get(2, 0), t.get(2, 1), t.get(2, 2))));
    }

    private static Vec3 medianByArea(List<Facet> facets) {
        double[] sums = new double[facets.size() + 1];
        for (int i = 0; i < facets.size(); i++) {
            sums[i + 1] = sums[i] + facets.get(i).face().length();
        }
        int median = 0;
        while (sums[median + 1] < sums[facets.size()] / 2) {
            median++;
        }
        return facets.get(median).a();
    }

    private static Vec3 nearest(List<Facet> facets, Vec3 point) {
        Vec3 nearest = point;
        double least = Double.POSITIVE_INFINITY;
        for (Facet facet : facets) {
            double distance = facet.farthest(point);
            if (distance < least) {
                least = distance;
                nearest = facet.a();
            }
        }
        return nearest;
    }
}
