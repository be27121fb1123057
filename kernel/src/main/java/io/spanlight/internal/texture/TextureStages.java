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

/** The stages of texturing, on the planes of a batch. */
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

    /** Fills one plane of WRAPPED, within [0, 1] whatever the input. */
    void wrap(int n, Floats s, float[] transform, int axis, float[] wrapping);

    static void wrap(Stage stage, Int n, Memory<Real> s, Memory<Real> transform, Int axis, Memory<Real> wrapping) {
        Real3 row = Real3.get(transform.at(axis.mul(3)), 0);
        stage.forEachVector(n, i -> {
            Real t = s.at(i).load(UV).fma(row.x(), s.at(i).load(UV + PLANE).fma(row.y(), row.z()));
            s.at(axis.mul(PLANE))
                    .at(i)
                    .store(WRAPPED, Wrapping.apply(wrapping, t).saturate());
        });
    }

    /** Fills each fragment's level, with 24 bits of fraction. Returns 0 if all are 0. */
    int level(int n, Floats s, float[] transform, int[] chain, int[] levels);

    static Int level(
            Stage stage, Int n, Memory<Real> s, Memory<Real> transform, Memory<Int> chain, Memory<Int> levels) {
        Variable<Int> any = stage.varying(stage.integer(0));
        stage.forEachVector(n, i -> {
            Int longer = stage.integer(0);
            for (int step : new int[] {UV_PER_X, UV_PER_Y}) {
                Real[] texels = new Real[2];
                for (int axis = 0; axis < 2; axis++) {
                    Real size = chain.get(MipChain.SIZE + axis).toReal();
                    Real fromV = s.at(i)
                            .load(step + PLANE)
                            .mul(transform.get(3 * axis + 1).mul(size));
                    texels[axis] =
                            s.at(i).load(step).fma(transform.get(3 * axis).mul(size), fromV);
                }
                longer = longer.max(texels[0]
                        .fma(texels[0], texels[1].mul(texels[1]))
                        .bits()
                        .and(Integer.MAX_VALUE));
            }
            // A float's bits are its logarithm to within 0.09, and half that of a square is that of its root.
            Int level = longer.sub(stage.real(1).bits())
                    .max(0)
                    .min(chain.get(MipChain.LAST_LEVEL).shl(24));
            levels.at(i).store(0, level);
            any.update(level::or);
        });
        return any.get().gt(0).bits();
    }

    /**
     * For each fragment's finer level, at step 0, or its coarser, at 1: fills the byte offsets of the lower and the upper
     * pair of texels, and in SPARE the two fractions and the level's share times a unit.
     */
    void address(int n, Floats s, int[] chain, int[] levels, int step, float unit, float[] margins, int[] offsets);

    static void address(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Int> chain,
            Memory<Int> levels,
            Int step,
            Real unit,
            Memory<Real> margins,
            Memory<Int> offsets) {
        stage.forEachVector(n, i -> {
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
            s.at(i).store(SPARE + 2 * PLANE, share.mul(unit));
            Int stride = size[0].add(2);
            Int at = texel[1].mul(stride).add(texel[0]).add(MipChain.start(chain, level));
            offsets.at(i).store(0, at.shl(2));
            offsets.at(i).store(PLANE, at.add(stride).shl(2));
        });
    }

    /** Rounds the fractions of the fragments that read the first level. */
    void snap(int n, Floats s, int[] levels);

    static void snap(Stage stage, Int n, Memory<Real> s, Memory<Int> levels) {
        stage.forEachVector(
                n,
                i -> stage.when(levels.at(i).load(0).lt(1 << 24), () -> {
                    for (int plane : new int[] {SPARE, SPARE + PLANE}) {
                        s.at(i).store(plane, s.at(i).load(plane).ge(0.5).select(stage.real(1), 0));
                    }
                }));
    }

    /** Filters the fetched pairs of colours, and writes three planes: others plus the result. */
    void mixRoots(int n, Floats s, long[] pairs, int others, int planes);

    static void mixRoots(Stage stage, Int n, Memory<Real> s, Memory<Int> pairs, Int others, Int planes) {
        stage.forEachVector(n, i -> {
            Bilinear texels = Bilinear.of(stage, s, pairs, i);
            Real3 color =
                    Real3.of(channel -> texels.mix(stage.integer(1023 << (20 - 10 * channel)), root -> root.mul(root)));
            // A channel stays where it is in the word, and a power of two, which rounds nothing, brings it down.
            Real3 scale = Real3.of(channel -> stage.real(Math.scalb(1.0, 20 * channel - 40)));
            store3(s.at(planes).at(i), 0, color.fma(scale, load3(s.at(others).at(i), 0)));
        });
    }

    /** The same for the one channel of data that starts at a bit. */
    void mixData(int n, Floats s, long[] pairs, int others, int plane, int shift);

    static void mixData(Stage stage, Int n, Memory<Real> s, Memory<Int> pairs, Int others, Int plane, Int shift) {
        Real scale = stage.integer(1).shl(shift).toReal().reciprocal();
        stage.forEachVector(n, i -> {
            Real value = Bilinear.of(stage, s, pairs, i).mix(stage.integer(1023).shl(shift), code -> code);
            s.at(plane).at(i).store(0, value.fma(scale, s.at(others).at(i).load(0)));
        });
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
