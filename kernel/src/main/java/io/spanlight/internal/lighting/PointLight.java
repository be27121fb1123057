package io.spanlight.internal.lighting;

import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;

/**
 * A light with a position, as seen from a fragment, in the stage language.
 *
 * @param offset from the fragment to the light
 * @param d2 its length squared
 */
public record PointLight(Memory<Real> light, Real3 offset, Real d2) {
    public static PointLight seenFrom(Memory<Real> fragment, Memory<Real> light) {
        Real3 offset = Real3.get(light, Emitter.ORIGIN).sub(Block.load3(fragment, Block.POSITION));
        return new PointLight(light, offset, offset.lengthSquared());
    }

    /** 1 − (d/range)⁴, which is negative beyond the range. */
    public Real window() {
        Real reach = d2.mul(light.get(Emitter.RANGE_SCALE));
        return reach.fma(reach.neg(), d2.constant(1));
    }

    /** a = share / (kc + kl·d + kq·d²). One division serves that and 1/d. */
    public Incidence attenuate(Real share) {
        Real3 k = Real3.get(light, Emitter.ATTENUATION);
        Real d = d2.sqrt();
        Real falloff = d.fma(k.y(), d2.fma(k.z(), k.x()));
        Real inverse = falloff.mul(d).reciprocal();
        return new Incidence(inverse.mul(falloff), inverse.mul(share).mul(d), inverse.mul(share));
    }

    /** What an offset is multiplied by to give L, how much of the light arrives, and their product. */
    public record Incidence(Real scale, Real a, Real product) {
        static Incidence ofUnit(Real a) {
            return new Incidence(a.constant(1), a, a);
        }
    }
}
