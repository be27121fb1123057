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

    /** What the origin's rounding along the main axis does to each row; and what that along their own does to the first two. */
    private static final int MAIN_ERROR = ORIGIN_BIAS + PLANE;

    private static final int OWN_ERROR = MAIN_ERROR + 3 * PLANE;

    /** The farthest that a ray is taken to start on a plane that it grazes. */
    private static final int FARTHEST_START = OWN_ERROR + 2 * PLANE;

    /** That, over the distance in which it leaves the box of its rounding. */
    private static final float MOST_GRAZING = 256;

    private Triangles() {}

    /** Fills SHEAR. A front face then has negative edge functions, and z is the distance. */
    static void prepare(Memory<Real> f, Real3 origin, Real3 d, Real handedness) {
        Real largest = Boxes.largest(d);
        Real one = largest.constant(1);
        Real x = d.x().abs().eq(largest).select(one, 0);
        Real y = d.y().abs().eq(largest).select(one.sub(x), 0);
        Real3 main = new Real3(x, y, one.sub(x).sub(y));
        Real inverse = d.dot(main).reciprocal();
        Real3 depth = main.mul(inverse);
        Real sign = inverse.bits().and(Integer.MIN_VALUE).xor(handedness.bits()).asReal();
        Real3 across = new Real3(main.z(), main.x(), main.y());
        Real3 up = new Real3(main.y(), main.z(), main.x()).mul(sign);
        Real3[] rows = {
            depth.fma(d.dot(across).neg(), across), depth.fma(d.dot(up).neg(), up), depth
        };
        for (int row = 0; row < 3; row++) {
            rows[row].store(f, SHEAR + 4 * row * PLANE, PLANE);
            f.store(SHEAR + (4 * row + 3) * PLANE, rows[row].dot(origin).neg());
        }
    }

    /** Fills the planes that follow the shear's rows, given how far the origin may be off along each axis. */
    static void allowForRounding(Memory<Real> f, Real3 origin, Real3 d, Real3 error) {
        Real3 depth = Row.of(f::load, 2).axis();
        Real3 main = depth.zip(error, (part, off) -> part.eq(0).select(off.constant(0), off));
        Real3 others = error.sub(main);
        for (int row = 0; row < 2; row++) {
            Real3 axis = Row.of(f::load, row).axis();
            f.store(MAIN_ERROR + row * PLANE, axis.dot(main));
            f.store(OWN_ERROR + row * PLANE, axis.dot(others).abs());
        }
        f.store(MAIN_ERROR + 2 * PLANE, depth.dot(main));
        f.store(
                FARTHEST_START,
                error.x()
                        .constant(MOST_GRAZING)
                        .div(Boxes.largest(d.zip(error, (part, off) -> part.div(off.add(Real.TINY))))));
        f.store(ORIGIN_BIAS, Boxes.largest(origin).mul(depth.sum().abs()).mul(BACK_BIAS));
    }

    /** A row of a ray's shear. */
    record Row(Real3 axis, Real shift) {
        /** Given the ray's values by their planes. */
        static Row of(IntFunction<Real> ray, int index) {
            int first = SHEAR + 4 * index * PLANE;
            return new Row(Real3.of(i -> ray.apply(first + i * PLANE)), ray.apply(first + 3 * PLANE));
        }

        Real apply(Real3 corner) {
            return corner.dot(axis, shift);
        }

        Real3 apply(List<Real3> corners) {
            return Real3.of(i -> apply(corners.get(i)));
        }
    }

    /** Given a triangle by its rows in a leaf. */
    static List<Real3> corners(IntFunction<Real> triangle) {
        return IntStream.range(0, 3)
                .mapToObj(i -> Real3.of(axis -> triangle.apply(Bvh.CORNERS + (3 * i + axis) * Bvh.WIDTH)))
                .toList();
    }

    /**
     * Whether a ray's line may pass through a triangle, given the corners after the shear. Rounding keeps the order of two
     * products, or makes them equal, so this holds wherever the exact test does.
     */
    static Bool mayCover(Real3 x, Real3 y) {
        return oneSign(x.cross(y));
    }

    /** Whether no two have opposite signs, where none is −0; and if one is, yes. Of all bits, those of −0 are least. */
    private static Bool oneSign(Real3 edges) {
        Int least = edges.x().bits().min(edges.y().bits()).min(edges.z().bits());
        Int greatest = edges.x().bits().max(edges.y().bits()).max(edges.z().bits());
        return least.asReal().ge(0).or(greatest.le(0));
    }

    /** Where a ray, given by its planes, crosses that triangle or its edge. */
    static Crossing crossing(IntFunction<Real> planes, Real3 x, Real3 y, Real3 z) {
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
        Real rise1 = z.y().sub(z.x());
        Real rise2 = z.z().sub(z.x());
        Real t = rise1.fma(b1, rise2.fma(b2, z.x()));
        // A ray starts on a triangle if the rounding of its origin could take it across the plane.
        Function<Real3, Real> slope =
                c -> c.y().sub(c.x()).fma(rise2, c.x().sub(c.z()).mul(rise1));
        Real3 normal = new Real3(slope.apply(y), slope.apply(x).neg(), area);
        Real reach = normal.dot(Real3.of(row -> planes.apply(MAIN_ERROR + row * PLANE)))
                .abs();
        reach = normal.x().abs().fma(planes.apply(OWN_ERROR), reach);
        reach = normal.y().abs().fma(planes.apply(OWN_ERROR + PLANE), reach);
        Int start =
                reach.mul(perArea).abs().bits().min(planes.apply(FARTHEST_START).bits());
        Real limit = planes.apply(LIMIT);
        Real farther = area.lt(0).select(t, t.fma(t.constant(1 + BACK_BIAS), planes.apply(ORIGIN_BIAS)));
        Int rank = farther.bits().min(limit.bits());
        Bool covers = oneSign(edges.map(edge -> edge.add(0)));
        Int none = rank.constant(NOTHING);
        return new Crossing(t, t.gt(start.asReal()).and(t.le(limit)).select(covers.select(rank, none), none), b1, b2);
    }

    /** @param rank the bits of a distance, or NOTHING where there is no crossing */
    record Crossing(Real t, Int rank, Real b1, Real b2) {
        /** In rising order, since the widest vectors spill from a row into the next. */
        void store(Memory<Real> rows, int stride) {
            rows.store(0, t);
            rows.store(stride, rank.asReal());
            rows.store(2 * stride, b1);
            rows.store(3 * stride, b2);
        }
    }
}
