package io.spanlight.internal.environment;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.internal.stage.*;
import io.spanlight.internal.texture.Bilinear;
import io.spanlight.internal.warmup.Family;

/** The stages that look a {@link Panorama} up for n fragments. */
public interface EnvironmentStages {
    Family<EnvironmentStages> FAMILY = new Family<>(EnvironmentStages.class);

    /** Fills TO_LIGHT with where a glossy lobe points: the mirror direction, which leans towards N as it roughens. */
    void lobeAxis(int n, Floats s, int roughness);

    static void lobeAxis(Stage stage, Int n, Memory<Real> s, Int roughness) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real r = f.at(roughness).load(0);
            Real3 mirrored = load3(f, VIEW).mirror(load3(f, NORMAL));
            store3(f, TO_LIGHT, load3(f, NORMAL).sub(mirrored).fma(r.mul(r), mirrored));
        });
    }

    /** Fills WRAPPED with the place of a direction of any length, in an image that has these three axes. */
    void place(int n, Floats s, int direction, float[] axes);

    static void place(Stage stage, Int n, Memory<Real> s, Int direction, Memory<Real> axes) {
        stage.forEachVector(n, i -> {
            Real3 given = load3(s.at(direction).at(i), 0);
            Real3 d = Real3.of(axis -> given.dot(Real3.get(axes, 3 * axis)));
            Real around = d.x().atan2Turns(d.z().neg());
            Real level = d.x().fma(d.x(), d.z().mul(d.z())).sqrt();
            s.at(i).store(WRAPPED, around.add(0.5).saturate());
            s.at(i).store(WRAPPED + PLANE, level.atan2Turns(d.y()).mul(2).saturate());
        });
    }

    /** The reverse: fills TO_LIGHT from the place in WRAPPED. */
    void direction(int n, Floats s, float[] axes);

    static void direction(Stage stage, Int n, Memory<Real> s, Memory<Real> axes) {
        stage.forEachVector(n, i -> {
            Real around = s.at(i).load(WRAPPED);
            Real polar = s.at(i).load(WRAPPED + PLANE).mul(0.5);
            Real level = polar.sinTurns();
            Real3 up = Real3.get(axes, 3).mul(polar.cosTurns());
            Real3 sideways = Real3.get(axes, 0).fma(around.sinTurns().mul(level).neg(), up);
            store3(s.at(i), TO_LIGHT, Real3.get(axes, 6).fma(around.cosTurns().mul(level), sideways));
        });
    }

    /** The first level that a plane of roughness needs, plus 256 times the last. */
    int levels(int n, Floats s, int roughness);

    static Int levels(Stage stage, Int n, Memory<Real> s, Int roughness) {
        Variable<Int> least = stage.varying(stage.integer(Integer.MAX_VALUE));
        Variable<Int> greatest = stage.varying(stage.integer(0));
        stage.forEachVector(n, i -> {
            Int level = levelOf(s.at(roughness).at(i)).mul(0x1p16).round();
            least.update(level::min);
            greatest.update(level::max);
        });
        return least.get()
                .leastLane()
                .shr(16)
                .add(greatest.get().greatestLane().add(0xFFFF).shr(16).shl(8));
    }

    /** In steps of 2⁻¹⁶, so that a level which no fragment is said to need has a weight of exactly 0. */
    private static Real levelOf(Memory<Real> roughness) {
        return roughness
                .load(0)
                .saturate()
                .mul(Panorama.LAST_LEVEL * 0x1p16)
                .rint()
                .mul(0x1p-16);
    }

    /** For one level: fills the byte offsets of two pairs of texels, and in SPARE the two fractions and the level's share. */
    void address(int n, Floats s, int roughness, int level, int[] layout, int[] offsets);

    static void address(
            Stage stage, Int n, Memory<Real> s, Int roughness, Int level, Memory<Int> layout, Memory<Int> offsets) {
        Memory<Int> own = layout.at(level.mul(3));
        Int stride = own.get(1).add(2);
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Int[] texel = new Int[2];
            for (int axis = 0; axis < 2; axis++) {
                Real place =
                        f.load(WRAPPED + axis * PLANE).mul(own.get(1 + axis).toReal());
                texel[axis] = place.round();
                f.store(SPARE + axis * PLANE, place.sub(place.rint()).add(0.5));
            }
            f.store(
                    SPARE + 2 * PLANE,
                    stage.real(1)
                            .sub(levelOf(f.at(roughness)).sub(level.toReal()).abs())
                            .atLeast(0));
            Int at = texel[1].mul(stride).add(texel[0]).add(own.get(0));
            offsets.at(i).store(0, at.shl(2));
            offsets.at(i).store(PLANE, at.add(stride).shl(2));
        });
    }

    /** Filters the fetched pairs, and adds that times a unit and three planes of weights to a target. */
    void mix(int n, Floats s, long[] pairs, float unit, int weights, int target);

    static void mix(Stage stage, Int n, Memory<Real> s, Memory<Int> pairs, Real unit, Int weights, Int target) {
        stage.forEachVector(n, i -> {
            Bilinear around = Bilinear.of(stage, s, pairs, i);
            Real3 sum = Real3.of(_ -> stage.real(0));
            for (int k = 0; k < 4; k++) {
                Int texel = around.texels().get(k);
                Real scale =
                        texel.ushr(27).add(127 - Panorama.TOP_EXPONENT).shl(23).asReal();
                sum = Real3.of(c -> texel.and(511 << (18 - 9 * c)).toReal())
                        .fma(scale.mul(around.weights().get(k)), sum);
            }
            // A channel stays where it is in the word, and a power of two brings it down.
            Real3 radiance = sum.mul(Real3.of(c -> unit.mul(Math.scalb(1.0, 9 * c - 18))));
            store3(
                    s.at(target).at(i),
                    0,
                    radiance.fma(
                            load3(s.at(weights).at(i), 0), load3(s.at(target).at(i), 0)));
        });
    }
}
