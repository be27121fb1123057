package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;

/** The stages of shadow mapping, on the planes of a batch. */
public interface ShadowStages {
    Family<ShadowStages> FAMILY = new Family<>(ShadowStages.class);

    /** Sets VISIBILITY to 1, and PENDING to 1 for the fragments that face a light: a point if w is 1, else a direction. */
    void begin(int n, Floats s, float[] light, int at, float w);

    static void begin(Stage stage, Int n, Memory<Real> s, Memory<Real> light, Int at, Real w) {
        stage.forEachVector(n, i -> {
            Real3 toLight = load3(s.at(i), POSITION).fma(w.neg(), Real3.get(light.at(at), 0));
            s.at(i).store(PENDING, toLight.dot(load3(s.at(i), NORMAL)).gt(0).select(stage.real(1), 0));
            s.at(i).store(VISIBILITY, stage.real(1));
        });
    }

    /** Puts the positions in IN_MAP, moved off their surfaces against acne: a normal-offset bias. */
    void offset(int n, Floats s, int normals, float[] matrix, float[] axes, float texel, float slack);

    static void offset(
            Stage stage,
            Int n,
            Memory<Real> s,
            Int normals,
            Memory<Real> matrix,
            Memory<Real> axes,
            Real texel,
            Real slack) {
        stage.forEachVector(n, i -> {
            Real3 position = load3(s.at(i), POSITION);
            Real3 normal = load3(s.at(normals).at(i), 0);
            Real slope = normal.dot(Real3.get(axes, 0))
                    .abs()
                    .add(normal.dot(Real3.get(axes, 3)).abs());
            Real texels = slope.fma(texel.mul(ShadowMap.FILTER_REACH), texel.mul(ShadowMap.LEAST_OFFSET));
            store3(s.at(i), IN_MAP, normal.fma(texels.fma(position.affine(matrix, View.W), slack), position));
        });
    }

    /** Projects IN_MAP for the pending fragments that the map holds, and takes them off PENDING. Others get column 0. */
    void project(int n, Floats s, float[] matrix, int width, int height);

    static void project(Stage stage, Int n, Memory<Real> s, Memory<Real> matrix, Int width, Int height) {
        stage.forEachVector(n, i -> {
            Real3 position = load3(s.at(i), IN_MAP);
            Real perW = position.affine(matrix, View.W).reciprocal();
            Real3 place = position.transformPoint(matrix).mul(perW);
            Real pending = s.at(i).load(PENDING);
            Bool held = perW.mul(pending)
                    .gt(0)
                    .and(place.x().gt(1))
                    .and(place.x().lt(width.sub(2).toReal()))
                    .and(place.y().gt(1))
                    .and(place.y().lt(height.sub(2).toReal()));
            store3(s.at(i), IN_MAP, new Real3(held.select(place.x(), 0), place.y(), place.z()));
            s.at(i).store(PENDING, held.select(stage.real(0), pending));
        });
    }

    /** Sets the VISIBILITY of the fragments that the map holds. */
    void filter(int n, Floats s, float[] texels, int start, int width);

    static void filter(Stage stage, Int n, Memory<Real> s, Memory<Real> texels, Int start, Int width) {
        stage.forEachVector(n, i -> new ShadowFilter(stage, texels.at(start), width).apply(s.at(i)));
    }

    /** Copies n rows of a tile's depth into a map. */
    void store(int n, int columns, Floats depth, float[] texels, int at, int width);

    static void store(Stage stage, Int n, Int columns, Memory<Real> depth, Memory<Real> texels, Int at, Int width) {
        Tile.toRows(stage, n, columns, depth, texels.at(at), width);
    }
}
