package io.spanlight.render;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.internal.math.Affine;
import io.spanlight.internal.pipeline.Obstacles;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.ray.RayStages;
import io.spanlight.internal.ray.Rays;
import io.spanlight.internal.ray.Traverser;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.warmup.Demand;
import io.spanlight.internal.warmup.WarmUp;
import java.util.Arrays;
import java.util.Objects;

/**
 * Planes of rays for a {@link RayCaster}, and the answers to the last query. A query leaves the rays as they are.
 *
 * <p>Distances and limits are in lengths of the direction, which need not be 1. A ray with no direction, no positive limit,
 * or a NaN hits nothing. A batch has about 400 KB of scratch and is for one thread at a time: keep it, and queries allocate
 * nothing. They are fastest with 256 rays or more.
 *
 * <p>The methods that describe a hit throw {@link IllegalStateException} unless {@link RayCaster#closest} found one for that
 * ray.
 */
public final class RayBatch {
    private static final int MOST_RAYS = 1 << 28;

    private final Rays rays;
    private final Demand<RayStages> stages = new Demand<>(RayStages.FAMILY);
    private final Traverser traverser = new Traverser(stages);
    private boolean coherent;

    /** The last query: how many rays it traced, and for closest hits its draws. */
    private int traced;

    private Draw[] draws = {};
    private boolean any;

    private RayBatch(int capacity) {
        rays = new Rays(capacity, true);
        Arrays.fill(rays.limit, Float.POSITIVE_INFINITY);
    }

    /**
     * {@return a batch whose rays have no limit, and no direction yet}
     *
     * @param capacity how many rays it holds, up to 2²⁸
     */
    public static RayBatch of(int capacity) {
        return new RayBatch(Check.between("capacity", capacity, 0, MOST_RAYS));
    }

    /** {@return how many rays it holds} */
    public int capacity() {
        return rays.capacity();
    }

    /**
     * {@return the batch's own plane with one coordinate of each ray's origin, to write into}
     *
     * @param axis 0, 1 or 2 for x, y or z
     */
    public float[] origins(int axis) {
        return Check.between("axis", axis, 0, 2) == 0 ? rays.ox : axis == 1 ? rays.oy : rays.oz;
    }

    /**
     * {@return the same for the directions}
     *
     * @param axis 0, 1 or 2 for x, y or z
     */
    public float[] directions(int axis) {
        return Check.between("axis", axis, 0, 2) == 0 ? rays.dx : axis == 1 ? rays.dy : rays.dz;
    }

    /** {@return the same for the greatest distance at which each ray hits} */
    public float[] limits() {
        return rays.limit;
    }

    /**
     * Writes one ray's origin and direction into the planes, rounded to float.
     *
     * @param ray its index
     * @param origin where it starts
     * @param direction which way it goes
     */
    public void set(int ray, Vec3 origin, Vec3 direction) {
        rays.ox[ray] = (float) origin.x();
        rays.oy[ray] = (float) origin.y();
        rays.oz[ray] = (float) origin.z();
        rays.dx[ray] = (float) direction.x();
        rays.dy[ray] = (float) direction.y();
        rays.dz[ray] = (float) direction.z();
    }

    /**
     * Gives a hint that changes the speed and no answer. At first it is false.
     *
     * @param coherent whether each 16 rays in a row start near each other and go much the same way, as those of 4 × 4 pixels
     *     do from a camera or to a light
     */
    public void setCoherent(boolean coherent) {
        this.coherent = coherent;
    }

    /**
     * {@return whether the ray hit anything}
     *
     * @param ray its index
     * @throws IndexOutOfBoundsException if the last query did not trace it
     */
    public boolean isHit(int ray) {
        return rays.draw[Objects.checkIndex(ray, traced)] >= 0;
    }

    /**
     * {@return the place in the caster's list of the instance that the ray hit}
     *
     * @param ray its index
     */
    public int instance(int ray) {
        return rays.draw[requireHit(ray)];
    }

    /**
     * {@return the {@linkplain Mesh.Builder#numbers number} of the triangle that the ray hit}
     *
     * @param ray its index
     */
    public int triangle(int ray) {
        return draws[instance(ray)].mesh().sourceIndex(rays.triangle[ray]);
    }

    /**
     * {@return how far the ray went}
     *
     * @param ray its index
     */
    public float distance(int ray) {
        return rays.t[requireHit(ray)];
    }

    /**
     * {@return the barycentric weights of the triangle's three corners at the hit}
     *
     * @param ray its index
     */
    public Vec3 weights(int ray) {
        double second = rays.b1[requireHit(ray)];
        return new Vec3(1 - second - rays.b2[ray], second, rays.b2[ray]);
    }

    /**
     * {@return where the ray hit} It comes from the triangle's corners, so it is on the surface however far the ray came.
     *
     * @param ray its index
     */
    public Vec3 point(int ray) {
        Vec3 weights = weights(ray);
        return corner(ray, 0)
                .times(weights.x())
                .plus(corner(ray, 1).times(weights.y()))
                .plus(corner(ray, 2).times(weights.z()));
    }

    /**
     * {@return the triangle's unit normal, on its front, whichever side the ray came from}
     *
     * @param ray its index
     */
    public Vec3 faceNormal(int ray) {
        Vec3 first = corner(ray, 0);
        Vec3 normal = corner(ray, 1).minus(first).cross(corner(ray, 2).minus(first));
        return normal.times(draws[instance(ray)].handedness()).normalized();
    }

    private Vec3 corner(int ray, int corner) {
        Draw draw = draws[instance(ray)];
        Vec3 local = draw.mesh().corner(rays.triangle[ray], corner);
        return new Vec3(
                Affine.apply(draw.world, 0, local.x(), local.y(), local.z()),
                Affine.apply(draw.world, 4, local.x(), local.y(), local.z()),
                Affine.apply(draw.world, 8, local.x(), local.y(), local.z()));
    }

    private int requireHit(int ray) {
        if (!isHit(ray) || any) {
            throw new IllegalStateException(
                    any ? "RayCaster.any does not say what a ray hit: use closest" : "ray " + ray + " hit nothing");
        }
        return ray;
    }

    void trace(Obstacles obstacles, int count, boolean anyHit, Backend backend) {
        Check.between("count", count, 0, capacity());
        traced = 0;
        stages.begin(backend);
        if (backend == Backend.AUTO) {
            WarmUp.SHARED.jobBegins();
        }
        if (anyHit) {
            traverser.any(obstacles.scene, rays, count, coherent, obstacles.shading);
        } else {
            traverser.closest(obstacles.scene, rays, count, coherent, obstacles.seen);
        }
        traced = count;
        draws = obstacles.draws;
        any = anyHit;
    }

    @Override
    public String toString() {
        return "RayBatch{capacity=" + capacity() + "}";
    }
}
