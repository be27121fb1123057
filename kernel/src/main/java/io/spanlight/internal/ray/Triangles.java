package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.stage.*;
import java.util.function.IntFunction;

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

    private final IntFunction<Real> ray;
    private final Real3[] corners = new Real3[3];
    private final Real3 edges;

    /** Given a ray's values by their planes, and a triangle's by their rows in a leaf. */
    Triangles(IntFunction<Real> ray, IntFunction<Real> triangle) {
        this.ray = ray;
        for (int i = 0; i < 3; i++) {
            int first = 3 * i;
            corners[i] = Real3.of(axis -> triangle.apply(Bvh.CORNERS + (first + axis) * Bvh.WIDTH));
        }
        Real3 x = project(0);
        Real3 y = project(1);
        edges = Real3.of(i -> {
            int from = (i + 1) % 3;
            int to = (i + 2) % 3;
            // Kahan's difference of products has the exact sign, and keeps the weights right on a triangle seen edge
            // on.
            Real product = y.component(from).mul(x.component(to)).neg();
            Real error = y.component(from).fma(x.component(to), product);
            return x.component(from).fma(y.component(to), product).sub(error);
        });
    }

    /** Fills SHEAR. A front face then has negative edge functions, and z is the distance. */
    static void prepare(Memory<Real> f, Real3 origin, Real3 d, Real handedness) {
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
        f.store(ORIGIN_BIAS, Boxes.largest(origin).mul(inverse.abs()).mul(BACK_BIAS));
    }

    private Real3 project(int row) {
        Real3 axis = Real3.of(i -> ray.apply(SHEAR + (4 * row + i) * PLANE));
        Real shift = ray.apply(SHEAR + (4 * row + 3) * PLANE);
        return Real3.of(i -> corners[i].dot(axis, shift));
    }

    /** Whether the ray's line passes through the triangle or its edge. */
    Bool covers() {
        Bool front = edges.x().le(0).and(edges.y().le(0)).and(edges.z().le(0));
        return front.or(edges.x().ge(0).and(edges.y().ge(0)).and(edges.z().ge(0)));
    }

    /** Where it does. The distance is NaN for a triangle without area. */
    Crossing crossing() {
        Real area = edges.sum();
        Real perArea = area.reciprocal();
        Real b1 = edges.y().mul(perArea).abs();
        Real b2 = edges.z().mul(perArea).abs();
        Real3 z = project(2);
        Real t = z.y().sub(z.x()).fma(b1, z.z().sub(z.x()).fma(b2, z.x()));
        Real limit = ray.apply(LIMIT);
        Real rank = area.lt(0).select(t, t.fma(t.constant(1 + BACK_BIAS), ray.apply(ORIGIN_BIAS)));
        return new Crossing(
                t, rank.bits().min(limit.bits()).asReal(), b1, b2, t.gt(0).and(t.le(limit)));
    }

    record Crossing(Real t, Real rank, Real b1, Real b2, Bool isAhead) {
        /** In rising order, since the widest vectors spill into the next row. */
        void store(Memory<Real> rows) {
            rows.storeLoosely(0, t);
            rows.storeLoosely(Bvh.WIDTH, rank);
            rows.storeLoosely(2 * Bvh.WIDTH, b1);
            rows.storeLoosely(3 * Bvh.WIDTH, b2);
        }
    }
}
