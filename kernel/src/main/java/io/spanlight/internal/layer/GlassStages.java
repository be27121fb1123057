package io.spanlight.internal.layer;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.layer.Layers.*;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.fragment.FragmentStages;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.List;
import java.util.function.Function;

/** The stages of mirrors and glass, and of the tint that glass gives to what lies behind it without tracing. */
public interface GlassStages {
    Family<GlassStages> FAMILY = new Family<>(GlassStages.class);

    /** Three slots each, of constants and of the planes that multiply them. The last two are the reflectance's own
     * transmission, and the optical depth that dims it. */
    int REFLECT = 0;

    int TRANSMIT = 3;
    int IOR = 6;
    int TRANSMISSION = 9;
    int DEPTH = 12;
    int SLOTS = 15;

    /** Fills KEPT, THROUGH and MIRROR, given a plane of sides and three with what the reflectance itself mirrors. */
    void split(int n, Floats s, float[] constants, int[] planes, int side, int mirrored);

    static void split(
            Stage stage, Int n, Memory<Real> s, Memory<Real> constants, Memory<Int> planes, Int side, Int mirrored) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real one = stage.real(1);
            Real3 reflect = Real3.of(c -> slot(f, constants, planes, REFLECT + c));
            Real3 transmit = Real3.of(c -> slot(f, constants, planes, TRANSMIT + c))
                    .zip(reflect, (t, r) -> t.lt(one.sub(r)).select(t, one.sub(r)));
            Real3 kept = reflect.add(transmit).map(taken -> one.sub(taken).atLeast(0));
            Real cosine = load3(f, NORMAL).dot(load3(f, VIEW)).saturate();
            Real fresnel =
                    fresnel(cosine, ratio(f, constants, planes, f.at(side).load(0)));
            store3(f, KEPT, kept);
            store3(f, MIRROR, load3(f.at(mirrored), 0).fma(kept, transmit.fma(fresnel, reflect)));
            Real3 own = Real3.of(c -> slot(f, constants, planes, TRANSMISSION + c)
                    .mul(slot(f, constants, planes, DEPTH + c).anyExp2(stage.real(-1 / StrictMath.log(2)))));
            store3(f, THROUGH, own.fma(kept, transmit.mul(one.sub(fresnel))));
        });
    }

    private static Real slot(Memory<Real> f, Memory<Real> constants, Memory<Int> planes, int slot) {
        return f.at(planes.get(slot).and((1 << 28) - 1)).load(0).mul(constants.get(slot));
    }

    /** The index of refraction on the far side, over that on the eye's. */
    static Real ratio(Memory<Real> f, Memory<Real> constants, Memory<Int> planes, Real side) {
        Real ior = slot(f, constants, planes, IOR).atLeast(0.1);
        return side.lt(0).select(ior.reciprocal(), ior);
    }

    /** Fresnel's equations for unpolarised light. Where the reflection is total, the root is 0 and the result 1. */
    private static Real fresnel(Real given, Real ratio) {
        Real cosine = given.atLeast(1e-6);
        Real square = ratio.mul(ratio);
        Real root = cosine.fma(cosine, square.sub(1)).atLeast(0).sqrt();
        Real across = cosine.sub(root).div(cosine.add(root));
        Real along = square.mul(cosine).sub(root).div(square.fma(cosine, root));
        return across.fma(across, along.mul(along)).mul(0.5);
    }

    /** Moves a glossy lobe's weights to MIRROR, wholly up to a roughness of 0.1 and not at all from 0.2. */
    void sharpen(int n, Floats s, int lobe);

    static void sharpen(Stage stage, Int n, Memory<Real> s, Int lobe) {
        stage.forEachVector(n, i -> {
            Memory<Real> own = s.at(lobe).at(i);
            Real3 sharp = load3(own, 0).mul(own.load(3 * PLANE).fma(-10, 2).saturate());
            store3(s.at(i), MIRROR, load3(s.at(i), MIRROR).add(sharp));
            store3(own, 0, load3(own, 0).sub(sharp));
        });
    }

    /** Turns COLOR, ALPHA and THROUGH into a layer that blends alike: its COLOR, its ALPHA and its TINT. */
    void thin(int n, Floats s);

    static void thin(Stage stage, Int n, Memory<Real> s) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real present = f.load(ALPHA).saturate();
            Real3 through =
                    load3(f, THROUGH).map(share -> share.saturate().sub(1).fma(present, stage.real(1)));
            Real most = through.largest();
            Real alpha = stage.real(1).sub(most).atLeast(present.mul(1e-4));
            store3(f, COLOR, load3(f, COLOR).mul(present.div(alpha.add(Real.TINY))));
            f.store(ALPHA, alpha);
            // Each channel's byte is 255 less the root of its share. A top byte makes those bits an ordinary float.
            Int tint = stage.integer(0);
            for (Real share : through.list()) {
                tint = tint.shl(8)
                        .add(share.add(Real.TINY)
                                .div(most.add(Real.TINY))
                                .sqrt()
                                .fma(-255, 255)
                                .round());
            }
            f.store(TINT, tint.add(1 << 30).asReal());
        });
    }

    /** Tints a layer's n = 16 lanes by those before it, and its samples by the layer. */
    void tintLayer(int n, float[] layers, int at, int stamp, int samples, Floats transmittance, Floats tints);

    static void tintLayer(
            Stage stage,
            Int n,
            Memory<Real> layers,
            Int at,
            Int stamp,
            Int samples,
            Memory<Real> transmittance,
            Memory<Real> tints) {
        stage.forEachVector(n, h -> {
            Memory<Real> layer = layers.at(at).at(h);
            Int first = stamp.mul(samples).mul(STAMP);
            Function<Int, Bool> covers =
                    sample -> layer.load(SAMPLES).round().shr(sample).and(1).gt(0);
            Real3 before = meanTint(
                    stage,
                    samples,
                    covers,
                    transmittance.at(first.add(h)),
                    tints.at(first.mul(3).add(h)));
            Real3.load(layer, 0, STAMP).mul(before).store(layer, 0, STAMP);
            Int code = layer.load(FILTER).bits();
            Real3 root = Real3.of(c -> code.shr(16 - 8 * c).and(255).toReal().fma(-1.0 / 255, 1));
            stage.repeat(
                    samples,
                    sample -> stage.when(covers.apply(sample), () -> {
                        Memory<Real> tint =
                                tints.at(first.add(sample.mul(STAMP)).mul(3).add(h));
                        Real3.load(tint, 0, STAMP)
                                .mul(root.mul(root))
                                .map(left -> left.ge(BLOCKED).select(left, 0))
                                .store(tint, 0, STAMP);
                    }));
        });
    }

    /** Tints the COLOR of n fragments by all layers. */
    void tintBatch(int n, Floats s, int[] stamps, long[] masks, int samples, Floats transmittance, Floats tints);

    static void tintBatch(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Int> stamps,
            Memory<Int> masks,
            Int samples,
            Memory<Real> transmittance,
            Memory<Real> tints) {
        forEachSlot(stage, n, (slot, h) -> {
            Memory<Real> f = s.at(slot.mul(STAMP).add(h));
            Int first = stamps.get(slot).mul(samples).mul(STAMP);
            Real3 tint = meanTint(
                    stage,
                    samples,
                    sample -> FragmentStages.covers(stage, masks, slot, sample, h),
                    transmittance.at(first.add(h)),
                    tints.at(first.mul(3).add(h)));
            store3(f, COLOR, load3(f, COLOR).mul(tint));
        });
    }

    /** Over a fragment's samples, each counted by the light that reaches the eye from it. */
    private static Real3 meanTint(
            Stage stage, Int samples, Function<Int, Bool> covers, Memory<Real> transmittance, Memory<Real> tints) {
        Real zero = stage.real(0);
        List<Variable<Real>> sums = List.of(stage.varying(zero), stage.varying(zero), stage.varying(zero));
        Variable<Real> total = stage.varying(stage.real(Real.TINY));
        stage.repeat(samples, sample -> {
            Real through = covers.apply(sample)
                    .select(transmittance.at(sample.mul(STAMP)).load(0), 0);
            Real3 tint = Real3.load(tints.at(sample.mul(3 * STAMP)), 0, STAMP);
            for (int c = 0; c < 3; c++) {
                sums.get(c).set(tint.component(c).fma(through, sums.get(c).get()));
            }
            total.update(through::add);
        });
        return Real3.of(c -> sums.get(c).get()).mul(total.get().reciprocal());
    }
}
