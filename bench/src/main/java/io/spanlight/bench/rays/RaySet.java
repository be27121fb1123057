package io.spanlight.bench.rays;

import io.spanlight.Vec3;
import io.spanlight.render.Bounds;
import io.spanlight.render.RayBatch;
import io.spanlight.render.RayCaster;
import java.util.List;
import java.util.stream.IntStream;

/** Rays to time. In the descriptions, c is the centre of the model's box and r half its diagonal. */
record RaySet(String name, RayBatch rays, int count, boolean anyHit) {
    private static final Vec3 SUN = new Vec3(1, 2, 1).normalized();

    /**
     * Primary rays look down −Z from c + (0, 0, 2r) with a field of 45°, in tiles of 4 × 4 pixels, row by row. The others
     * start r/10,000 above those rays' hits: shadow rays go to a sun, and bounce rays are cosine-distributed.
     */
    static List<RaySet> standard(RayCaster caster, Bounds bounds, int side) {
        double radius = bounds.size().length() / 2;
        Vec3 eye = bounds.center().plus(new Vec3(0, 0, 2 * radius));
        RayBatch primary = RayBatch.of(side * side);
        for (int i = 0; i < side * side; i++) {
            primary.set(i, eye, direction(i, side));
        }
        primary.setCoherent(true);
        caster.closest(primary, side * side);

        int[] hits = IntStream.range(0, side * side).filter(primary::isHit).toArray();
        RayBatch shadow = RayBatch.of(hits.length);
        RayBatch bounce = RayBatch.of(hits.length);
        shadow.setCoherent(true);
        Uniforms random = new Uniforms();
        for (int i = 0; i < hits.length; i++) {
            Vec3 front = primary.faceNormal(hits[i]);
            Vec3 normal = front.dot(direction(hits[i], side)) > 0 ? front.times(-1) : front;
            Vec3 from = primary.point(hits[i]).plus(normal.times(radius / 10_000));
            double z = 1 - 2 * random.next();
            double angle = 2 * Math.PI * random.next();
            double across = Math.sqrt(1 - z * z);
            Vec3 onSphere = new Vec3(across * StrictMath.cos(angle), across * StrictMath.sin(angle), z);
            shadow.set(i, from, SUN);
            bounce.set(i, from, normal.plus(onSphere).normalized());
        }
        return List.of(
                new RaySet("primary", primary, side * side, false),
                new RaySet("shadow", shadow, hits.length, true),
                new RaySet("bounce", bounce, hits.length, false));
    }

    private static Vec3 direction(int ray, int side) {
        int x = ray / 16 % (side / 4) * 4 + ray % 4;
        int y = ray / (4 * side) * 4 + ray / 4 % 4;
        double tangent = Math.sqrt(2) - 1;
        return new Vec3(tangent * ((2 * x + 1.0) / side - 1), tangent * (1 - (2 * y + 1.0) / side), -1).normalized();
    }

    void trace(RayCaster caster) {
        if (anyHit) {
            caster.any(rays, count);
        } else {
            caster.closest(rays, count);
        }
    }

    /** In the last trace. */
    int hits() {
        return (int) IntStream.range(0, count).filter(rays::isHit).count();
    }

    /** The top 24 bits of Knuth's linear congruential generator for MMIX. */
    private static final class Uniforms {
        private long state = 1;

        double next() {
            state = state * 6364136223846793005L + 1442695040888963407L;
            return (state >>> 40) * 0x1p-24;
        }
    }
}
