package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;

import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.fragment.Pieces;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.List;
import java.util.function.Consumer;

/** The stages of texturing, on the planes of a batch. Those for one probe take n fragments from a given one. */
public interface TextureStages {
    Family<TextureStages> FAMILY = new Family<>(TextureStages.class);

    /** Fills UV, UV_PER_X and UV_PER_Y for n pieces, from a region of the corners. */
    void coordinates(int n, long[] pieces, Floats s, Floats c, int region);

    static void coordinates(Stage stage, Int n, Memory<Int> pieces, Memory<Real> s, Memory<Real> c, Int region) {
        Pieces.of(stage, n, pieces, s, c, stage.integer(UV), 6, withDerivatives(region));
    }

    /** The same for n fragments of one triangle. */
    void coordinatesOfSquare(int n, int triangle, Floats s, Floats c, int region);

    static void coordinatesOfSquare(Stage stage, Int n, Int triangle, Memory<Real> s, Memory<Real> c, Int region) {
        Pieces.ofSquare(stage, n, s, c.at(triangle), stage.integer(UV), withDerivatives(region));
    }

    /** By the quotient rule. The derivatives may all have the wrong sign, but only their squares are used. */
    private static Pieces.Attribute withDerivatives(Int region) {
        return (f, triangle) -> {
            Real3 b = load3(f, BARYCENTRIC);
            Real[] planes = new Real[6];
            for (int axis = 0; axis < 2; axis++) {
                Real edge1 = triangle.at(region).get(axis * PACKET + CORNER);
                Real edge2 = triangle.at(region).get(axis * PACKET + 2 * CORNER);
                Real rise = b.x().fma(edge1, b.y().mul(edge2));
                planes[axis] = rise.add(triangle.at(region).get(axis * PACKET));
                for (int step = 1; step < 3; step++) {
                    int weights = Corners.WEIGHTS + step * CORNER;
                    Real slope = triangle.get(weights)
                            .fma(edge1, triangle.get(weights + PACKET).mul(edge2));
                    planes[2 * step + axis] = rise.fma(
                                    triangle.get(weights + 2 * PACKET).neg(), slope)
                            .mul(b.z());
                }
            }
            return List.of(planes);
        };
    }

    /**
     * Moves UV to a hashed place in its sample's cell, a grid of which fills a pixel, where that spans several texels. A
     * pattern finer than the samples then shows as noise of the right density, and not as moiré.
     */
    void jitter(int n, Floats s, float texels, float grid);

    static void jitter(Stage stage, Int n, Memory<Real> s, Real texels, Real grid) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Int hash = f.load(SAMPLE_X)
                    .mul(8)
                    .round()
                    .mul(0x9E3779B9)
                    .add(f.load(SAMPLE_Y).mul(8).round().mul(0x85EBCA6B));
            hash = hash.mul(hash.ushr(15).or(1));
            Real[] slopes = {f.load(UV_PER_X), f.load(UV_PER_X + PLANE), f.load(UV_PER_Y), f.load(UV_PER_Y + PLANE)};
            Real span =
                    slopes[0].abs().add(slopes[1].abs()).add(slopes[2].abs()).add(slopes[3].abs());
            Real reach = span.fma(texels.div(grid).mul(0.5), stage.real(-1))
                    .saturate()
                    .mul(grid.mul(0x1p32).reciprocal());
            for (int axis = 0; axis < 2; axis++) {
                Real move =
                        hash.toReal().fma(slopes[axis], hash.shl(10).toReal().mul(slopes[2 + axis]));
                f.store(UV + axis * PLANE, move.fma(reach, f.load(UV + axis * PLANE)));
            }
        });
    }

    /**
     * Anisotropic filtering, as GPUs do it: a footprint over 2½ times as long as it is wide gets a line of
     * bilinear probes in one level, and others a trilinear one. Fills PROBES, PROBE_WEIGHT, PROBE_STEP and each fragment's level, which has 24 bits of fraction. The result is odd if any has
     * such a fraction, and above 1 if any has several probes.
     */
    int footprint(int n, Floats s, float[] transform, int[] chain, int lastLevel, float mostProbes, int[] levels);

    static Int footprint(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Real> transform,
            Memory<Int> chain,
            Int lastLevel,
            Real mostProbes,
            Memory<Int> levels) {
        Real width = chain.get(MipChain.SIZE).toReal();
        Real height = chain.get(MipChain.SIZE + 1).toReal();
        Variable<Int> all = stage.varying(stage.integer(0));
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real[] u = new Real[2];
            Real[] v = new Real[2];
            Real[] square = new Real[2];
            for (int k = 0; k < 2; k++) {
                Real du = f.load(UV_PER_X + 2 * k * PLANE);
                Real dv = f.load(UV_PER_X + (2 * k + 1) * PLANE);
                u[k] = du.fma(
                        transform.get(0).mul(width), dv.mul(transform.get(1).mul(width)));
                v[k] = du.fma(
                        transform.get(3).mul(height), dv.mul(transform.get(4).mul(height)));
                square[k] = u[k].fma(u[k], v[k].mul(v[k]));
            }
            Bool across = square[0].gt(square[1]);
            Real major = across.select(square[0], square[1]);
            Real area = u[0].fma(v[1], u[1].mul(v[0]).neg());
            // A float's bits are its logarithm to within 0.09, so differences of bits divide, and a level is 2²³.
            int one = Float.floatToRawIntBits(1);
            Int most = mostProbes.bits().sub(one);
            Int length = major.abs().bits().sub(one).max(0).shr(1);
            Int gain = major.abs()
                    .bits()
                    .sub(area.abs().bits())
                    .min(most.add(1 << 23))
                    .sub(1 << 23);
            Int whole = length.sub(gain.max(0).sub(1 << 22)).max(0).shr(23).min(lastLevel);
            Real probes = length.sub(whole.shl(23)).min(most).add(one).asReal().rint();
            probes = gain.gt(1 << 21).select(probes, 1);
            Real weight = probes.reciprocal();
            f.store(PROBES, probes);
            f.store(PROBE_WEIGHT, weight);
            f.store(PROBE_STEP, across.select(u[0], u[1]).mul(weight.mul(width.reciprocal())));
            f.store(PROBE_STEP + PLANE, across.select(v[0], v[1]).mul(weight.mul(height.reciprocal())));
            Int level = probes.gt(1).select(whole.shl(24), length.shl(1).min(lastLevel.shl(24)));
            levels.at(i).store(0, level);
            all.update(level.and(0xFFFFFF).or(probes.bits().sub(one).min(1).shl(24))::or);
        });
        return all.get()
                .and(0xFFFFFF)
                .gt(0)
                .bits()
                .min(1)
                .or(all.get().shr(24).gt(0).bits().shl(1));
    }

    /** Takes the weight from the fragments that have no such probe, and returns a bit for each slot with one that has. */
    int nextProbe(int n, int from, Floats s, float probe);

    static Int nextProbe(Stage stage, Int n, Int from, Memory<Real> s, Real probe) {
        Variable<Int> slots = stage.uniform(stage.integer(0));
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(from).at(i);
            Bool needed = probe.lt(f.load(PROBES));
            f.store(PROBE_WEIGHT, needed.select(f.load(PROBE_WEIGHT), 0));
            slots.update(needed.bits().min(1).shl(from.add(i).shr(4))::or);
        });
        return slots.get();
    }

    /** Fills one plane of WRAPPED for a probe, within [0, 1] whatever the input. */
    void wrap(int n, int from, Floats s, float probe, float[] transform, int axis, float[] wrapping);

    static void wrap(
            Stage stage,
            Int n,
            Int from,
            Memory<Real> s,
            Real probe,
            Memory<Real> transform,
            Int axis,
            Memory<Real> wrapping) {
        Real3 row = Real3.get(transform.at(axis.mul(3)), 0);
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(from).at(i);
            Memory<Real> own = f.at(axis.and(1).mul(PLANE));
            Real center = f.load(UV).fma(row.x(), f.load(UV + PLANE).fma(row.y(), row.z()));
            Real t = own.load(PROBE_STEP).fma(f.load(PROBES).fma(stage.real(-0.5), probe.add(0.5)), center);
            own.store(WRAPPED, Wrapping.apply(wrapping, t).saturate());
        });
    }

    /**
     * For each fragment's finer level, at step 0, or its coarser, at 1: fills the byte offsets of the lower and the upper
     * pair of texels, and in SPARE the two fractions and the level's share times the probe's weight and a unit.
     */
    void address(
            int n,
            int slots,
            Floats s,
            int[] chain,
            int[] levels,
            int step,
            float unit,
            float[] margins,
            int[] offsets);

    static void address(
            Stage stage,
            Int n,
            Int from,
            Memory<Real> s,
            Memory<Int> chain,
            Memory<Int> levels,
            Int step,
            Real unit,
            Memory<Real> margins,
            Memory<Int> offsets) {
        forEachFrom(stage, n, from, i -> {
            Int bits = levels.at(i).load(0);
            Int level = bits.shr(24).add(step).min(chain.get(MipChain.LAST_LEVEL));
            Int[] size = new Int[2];
            Int[] texel = new Int[2];
            for (int axis = 0; axis < 2; axis++) {
                size[axis] = chain.get(MipChain.SIZE + axis).shr(level).max(1);
                Real side = size[axis].toReal();
                Real margin = margins.get(axis);
                // Floats from 0 up are ordered as their bits.
                Int place = s.at(i).load(WRAPPED + axis * PLANE).mul(side).bits();
                Real clamped =
                        place.max(margin.bits()).min(side.sub(margin).bits()).asReal();
                texel[axis] = clamped.round();
                s.at(i).store(SPARE + axis * PLANE, clamped.sub(clamped.rint()).add(0.5));
            }
            Real perBit = step.toReal().fma(0x1p-23, -0x1p-24);
            Real share = bits.and(0xFFFFFF).toReal().fma(perBit, step.toReal().fma(-1, 1));
            s.at(i).store(SPARE + 2 * PLANE, share.mul(unit).mul(s.at(i).load(PROBE_WEIGHT)));
            Int stride = size[0].add(2);
            Int at = texel[1].mul(stride).add(texel[0]).add(MipChain.start(chain, level));
            offsets.at(i).store(0, at.shl(2));
            offsets.at(i).store(PLANE, at.add(stride).shl(2));
        });
    }

    /** Rounds the fractions of the fragments that read the first level. */
    void snap(int n, int from, Floats s, int[] levels);

    static void snap(Stage stage, Int n, Int from, Memory<Real> s, Memory<Int> levels) {
        forEachFrom(
                stage,
                n,
                from,
                i -> stage.when(levels.at(i).load(0).lt(1 << 24), () -> {
                    for (int plane : new int[] {SPARE, SPARE + PLANE}) {
                        s.at(i).store(plane, s.at(i).load(plane).ge(0.5).select(stage.real(1), 0));
                    }
                }));
    }

    /** Filters the fetched pairs of colours, and writes three planes: others plus the result. */
    void mixRoots(int n, int from, Floats s, long[] pairs, int others, int planes);

    static void mixRoots(Stage stage, Int n, Int from, Memory<Real> s, Memory<Int> pairs, Int others, Int planes) {
        forEachFrom(stage, n, from, i -> {
            Bilinear texels = Bilinear.of(stage, s, pairs, i);
            Real3 color =
                    Real3.of(channel -> texels.mix(stage.integer(1023 << (20 - 10 * channel)), root -> root.mul(root)));
            // A channel stays where it is in the word, and a power of two, which rounds nothing, brings it down.
            Real3 scale = Real3.of(channel -> stage.real(Math.scalb(1.0, 20 * channel - 40)));
            store3(s.at(planes).at(i), 0, color.fma(scale, load3(s.at(others).at(i), 0)));
        });
    }

    /** The same for texels with a {@link SharedExponent}. */
    void mixShared(int n, int from, Floats s, long[] pairs, int others, int planes);

    static void mixShared(Stage stage, Int n, Int from, Memory<Real> s, Memory<Int> pairs, Int others, Int planes) {
        forEachFrom(stage, n, from, i -> {
            Bilinear four = Bilinear.of(stage, s, pairs, i);
            Real3 sum = load3(s.at(others).at(i), 0);
            for (int k = 0; k < 4; k++) {
                sum = SharedExponent.add(four.texels().get(k), four.weights().get(k), sum);
            }
            store3(s.at(planes).at(i), 0, sum);
        });
    }

    /** The same for the one channel of data that starts at a bit. */
    void mixData(int n, int from, Floats s, long[] pairs, int others, int plane, int shift);

    static void mixData(
            Stage stage, Int n, Int from, Memory<Real> s, Memory<Int> pairs, Int others, Int plane, Int shift) {
        Real scale = stage.integer(1).shl(shift).toReal().reciprocal();
        forEachFrom(stage, n, from, i -> {
            Real value = Bilinear.of(stage, s, pairs, i).mix(stage.integer(1023).shl(shift), code -> code);
            s.at(plane).at(i).store(0, value.fma(scale, s.at(others).at(i).load(0)));
        });
    }

    private static void forEachFrom(Stage stage, Int n, Int from, Consumer<Int> body) {
        stage.forEachVector(n, i -> body.accept(from.and(0xF0).add(i)));
    }

    /** Turns NORMAL by the tangent-space normal in TEXEL, and keeps the old one in SMOOTH_NORMAL. */
    void applyNormalMap(int n, Floats s, float strength);

    static void applyNormalMap(Stage stage, Int n, Memory<Real> s, Real strength) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real3 normal = load3(f, NORMAL).normalize();
            // B = N × T, and then T = B × N: an orthogonal frame, to which the mesh's bitangent gives only a sign.
            Real3 bitangent = normal.cross(load3(f, TANGENT));
            Real perLength = bitangent.lengthSquared().rsqrt();
            Real3 texel = load3(f, TEXEL).map(value -> value.fma(2, -1));
            Real alongT = texel.x().mul(strength).mul(perLength);
            Real alongB = texel.y().mul(strength).mul(perLength);
            alongB = bitangent.dot(load3(f, BITANGENT)).lt(0).select(alongB.neg(), alongB);
            store3(f, SMOOTH_NORMAL, normal);
            store3(f, NORMAL, bitangent.cross(normal).fma(alongT, bitangent.fma(alongB, normal.mul(texel.z()))));
        });
    }
}
