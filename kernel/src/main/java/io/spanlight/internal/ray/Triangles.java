package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.stage.*;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The watertight triangle test of Woop, Benthin and Wald (2013), in the stage language: a shear takes the ray to the z
 * axis, and three edge functions tell whether the triangle covers it. The shear is a matrix here, so that the rays of a
 * vector need not share their main axis. It serves one ray and several triangles, and several rays and one triangle.
 */
final class Triangles {
    /** A back face ranks as this share farther away, so that a front face in the same place wins despite rounding. */
    private static final float BACK_BIAS = 0x1p-18f;

    /** After the shear's three rows of four: the part of that bias that comes from the origin. */
    private static final int ORIGIN_BIAS = SHEAR + 12 * PLANE;

    /** How far from a triangle's plane a ray must start to hit it: as a length, and as a distance along the ray. */
    private static final int CLEARANCE = ORIGIN_BIAS + PLANE;

    private static final int NEAREST = CLEARANCE + PLANE;

    /** A ray that grazes a plane stays near it for at most this many times that distance. */
    private static final float MOST_GRAZING = 256;

    private final IntFunction<Real> planes;
    private final Row across;
    private final Row up;

    private Triangles(IntFunction<Real> planes) {
        this.planes = planes;
        across = row(0);
        up = row(1);
    }

    /** Given a ray's values by their planes. */
    static Triangles of(IntFunction<Real> planes) {
        return new Triangles(planes);
    }

    /** Fills SHEAR. A front face then has negative edge functions, and z is the distance. */
    static void prepare(Memory<Real> f, Real3 origin, Real3 d, Real handedness, Real clearance) {
        Real largest = Boxes.largest(d);
        Bool alongX = d.x().abs().eq(largest);
        Bool alongY = d.y().abs().eq(largest);
        Real inverse = alongX.select(d.x(), alongY.select(d.y(), d.z())).reciprocal();
        Real3 slope = d.mul(inverse.neg());
        Real zero = largest.constant(0);
        Real one = largest.constant(1);
        Real3[] rows = {
            alongX.select(
                    new Real3(slope.y(), one, zero),
                    alongY.select(new Real3(zero, slope.z(), one), new Real3(one, zero, slope.x()))),
            alongX.select(
                            new Real3(slope.z(), zero, one),
                            alongY.select(new Real3(one, slope.x(), zero), new Real3(zero, one, slope.y())))
                    .mul(inverse.lt(0).select(handedness.neg(), handedness)),
            alongX.select(
                    new Real3(inverse, zero, zero),
                    alongY.select(new Real3(zero, inverse, zero), new Real3(zero, zero, inverse)))
        };
        for (int row = 0; row < 3; row++) {
            rows[row].store(f, SHEAR + 4 * row * PLANE, PLANE);
            f.store(SHEAR + (4 * row + 3) * PLANE, rows[row].dot(origin).neg());
        }
        f.store(CLEARANCE, clearance);
        f.store(NEAREST, clearance.mul(inverse.abs()));
        f.store(ORIGIN_BIAS, Boxes.largest(origin).mul(inverse.abs()).mul(BACK_BIAS));
    }

    private record Row(Real3 axis, Real shift) {
        Real3 apply(List<Real3> corners) {
            return Real3.of(i -> corners.get(i).dot(axis, shift));
        }
    }

    private Row row(int index) {
        int first = SHEAR + 4 * index * PLANE;
        return new Row(Real3.of(i -> planes.apply(first + i * PLANE)), planes.apply(first + 3 * PLANE));
    }

    private static List<Real3> corners(IntFunction<Real> triangle) {
        return IntStream.range(0, 3)
                .mapToObj(i -> Real3.of(axis -> triangle.apply(Bvh.CORNERS + (3 * i + axis) * Bvh.WIDTH)))
                .toList();
    }

    /**
     * Whether the ray's line may pass through a triangle, given by its rows in a leaf. Rounding keeps the order of two
     * products, or makes them equal, so this holds wherever the exact test does.
     */
    Bool mayCover(IntFunction<Real> triangle) {
        List<Real3> corners = corners(triangle);
        return oneSign(across.apply(corners).cross(up.apply(corners)));
    }

    /** Whether no two have opposite signs, where none is −0; and if one is, yes. Of all bits, those of −0 are least. */
    private static Bool oneSign(Real3 edges) {
        Int least = edges.x().bits().min(edges.y().bits()).min(edges.z().bits());
        Int greatest = edges.x().bits().max(edges.y().bits()).max(edges.z().bits());
        return least.asReal().ge(0).or(greatest.le(0));
    }

    /** Where the ray crosses a triangle or its edge. */
    Crossing crossing(IntFunction<Real> triangle) {
        List<Real3> corners = corners(triangle);
        Real3 x = across.apply(corners);
        Real3 y = up.apply(corners);
        // Kahan's difference of products has the exact sign, and keeps the weights right on a triangle seen edge on.
        Real3 edges = Real3.of(i -> {
            int from = (i + 1) % 3;
            int to = (i + 2) % 3;
            Real product = y.component(from).mul(x.component(to)).neg();
            Real error = y.component(from).fma(x.component(to), product);
            return x.component(from).fma(y.component(to), product).sub(error);
        });
        Real area = edges.sum();
        // Without area, these and the distance are NaN.
        Real perArea = area.reciprocal();
        Real b1 = edges.y().mul(perArea).abs();
        Real b2 = edges.z().mul(perArea).abs();
        Real3 z = row(2).apply(corners);
        Real rise1 = z.y().sub(z.x());
        Real rise2 = z.z().sub(z.x());
        Real t = rise1.fma(b1, rise2.fma(b2, z.x()));
        Function<Real3, Real> slope =
                c -> c.y().sub(c.x()).fma(rise2, c.x().sub(c.z()).mul(rise1)).abs();
        Real grazing = slope.apply(x).add(slope.apply(y)).mul(planes.apply(CLEARANCE));
        Real nearest = planes.apply(NEAREST);
        Int start = grazing.fma(perArea.abs(), nearest)
                .bits()
                .min(nearest.mul(MOST_GRAZING).bits());
        Real limit = planes.apply(LIMIT);
        Real farther = area.lt(0).select(t, t.fma(t.constant(1 + BACK_BIAS), planes.apply(ORIGIN_BIAS)));
        Int rank = farther.bits().min(limit.bits());
        Bool covers = oneSign(edges.map(edge -> edge.add(0)));
        Int none = rank.constant(NOTHING);
        return new Crossing(t, t.gt(start.asReal()).and(t.le(limit)).select(covers.select(rank, none), none), b1, b2);
    }

    /** @param rank the bits of a distance, or NOTHING where there is no crossing */
    record Crossing(Real t, Int rank, Real b1, Real b2) {
        /** In rising order, since the widest vectors spill into the next row. */
        void store(Memory<Real> rows) {
            rows.store(0, t);
            rows.store(Bvh.WIDTH, rank.asReal());
            rows.store(2 * Bvh.WIDTH, b1);
            rows.store(3 * Bvh.WIDTH, b2);
        }
    }
}
