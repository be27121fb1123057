package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.IN_MAP;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.stage.*;

/**
 * A fragment's tangent plane in a shadow map, against which texels are compared: receiver-plane depth bias (Isidoro,
 * 2006). A normal offset would move the shadow, far under grazing light.
 *
 * @param x the column, or 0 if the map does not hold the fragment
 * @param depth reversed
 * @param perX the change of the plane's depth from one column to the next
 * @param unit the change of depth that lifts the plane by a texel's width
 */
record Receiver(Real x, Real y, Real depth, Real perX, Real perY, Real unit) {
    /** A texel blocks the light if it lies this many texels above the plane, which allows for a smoothed normal. */
    static final float CLEARANCE = 0.45f;

    static Receiver load(Memory<Real> f) {
        Real3 place = Real3.load(f, IN_MAP, PLANE);
        Real3 plane = Real3.load(f, IN_MAP + 3 * PLANE, PLANE);
        return new Receiver(place.x(), place.y(), place.z(), plane.x(), plane.y(), plane.z());
    }

    void store(Memory<Real> f) {
        Real[] planes = {x, y, depth, perX, perY, unit};
        for (int i = 0; i < planes.length; i++) {
            f.store(IN_MAP + i * PLANE, planes[i]);
        }
    }
}
