package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.IN_MAP;
import static io.spanlight.internal.fragment.Batch.NEARBY_TEXELS;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.stage.*;

/**
 * Corrects the filter where a wall meets the receiver. It reaches through the wall there, which would light a seam on
 * the dark side and darken one on the lit side. Four texels give the wall's plane, and that tells the two sides apart.
 *
 * @param gap a texel this far above the plane, so below it, shows that the receiver has ended
 */
record Contacts(Stage stage, Memory<Real> s, Memory<Real> map, Int width, Memory<Real> uniforms, Real gap) {
    /** A wall turns from the receiver by over 41°. Less is a facet of the same surface. */
    private static final float WALL_COSINE = 0.75f;

    /** Shares of a wall's slope: how far four texels may be from one plane, and what rounding leaves in doubt. */
    private static final float WARP = 0.04f;

    private static final float DOUBT = 0.02f;

    /** In texels above the plane: more than a smoothed normal explains. */
    private static final float OVERHEAD = 1.5f;

    private static final int LANES = 16;

    /** What a corner shows: a wall that the fragment is behind, or before. */
    private static final int BEHIND = 1;

    private static final int BEFORE = 2;

    /** Where the receiver ends under the edge of a roof, light that passes both does not fall on it. */
    private static final int GAP = 4;

    private static final int ROOF = 8;

    void apply(Memory<Real> f, Memory<Real> visibility) {
        Real filtered = visibility.load(0);
        Bool partial = f.load(IN_MAP).gt(0).and(filtered.gt(0)).and(filtered.lt(1));
        Int lanes = partial.bits();
        stage.when(lanes.gt(0), () -> {
            stage.forEachBit(lanes, lane -> gather(f.at(lane), s.at(lane)));
            Real judged = judge(Receiver.load(f), filtered);
            stage.when(partial, () -> visibility.store(0, judged));
        });
    }

    /** Copies the 2 by 2 texels in each corner of the 5 by 5 around a fragment, innermost first. */
    private void gather(Memory<Real> f, Memory<Real> to) {
        Int center = f.get(IN_MAP + PLANE).round().mul(width).add(f.get(IN_MAP).round());
        for (int i = 0; i < 16; i++) {
            int column = (1 - (i >> 1 & 2)) * (1 + (i & 1));
            int row = (1 - (i >> 2 & 2)) * (1 + (i >> 1 & 1));
            to.set(NEARBY_TEXELS + i * LANES, map.at(center.add(width.mul(row))).get(column));
        }
    }

    private Real judge(Receiver r, Real filtered) {
        Real perUnit = r.unit().reciprocal();
        Real tiltX = r.perX().mul(perUnit);
        Real tiltY = r.perY().mul(perUnit);
        // A plane with slopes x and y has the normal (x, y, facing - x·rayX - y·rayY).
        Real texel = uniforms.get(ShadowMap.TEXEL);
        Real perspective = uniforms.get(ShadowMap.EYE + 3);
        Real facing = perspective.gt(0).select(r.depth(), 1).mul(texel).mul(perUnit);
        Real rayX = r.x().sub(uniforms.get(ShadowMap.AXIS)).mul(texel.mul(perspective));
        Real rayY = r.y().sub(uniforms.get(ShadowMap.AXIS + 1)).mul(texel.mul(perspective));
        Real3 normal = new Real3(tiltX, tiltY, facing.sub(tiltX.fma(rayX, tiltY.mul(rayY))));
        Variable<Int> found = stage.varying(stage.integer(0));
        Variable<Real> highest = stage.varying(stage.real(0));
        Variable<Real> highestWall = stage.varying(stage.real(0));
        stage.repeat(stage.integer(4), corner -> {
            Real signX = corner.and(1).toReal().fma(-2, 1);
            Real signY = corner.and(2).toReal().fma(-1, 1);
            Memory<Real> texels = s.at(corner.mul(4 * LANES));
            Real inner = texels.load(NEARBY_TEXELS);
            Real beside = texels.load(NEARBY_TEXELS + LANES).sub(inner);
            Real below = texels.load(NEARBY_TEXELS + 2 * LANES).sub(inner);
            Real outer = texels.load(NEARBY_TEXELS + 3 * LANES).sub(inner);
            Real dx = r.x().rint().sub(r.x()).add(signX);
            Real dy = r.y().rint().sub(r.y()).add(signY);
            Real wallX = beside.mul(signX).mul(perUnit);
            Real wallY = below.mul(signY).mul(perUnit);
            Real lead = inner.sub(r.depth()).mul(perUnit);
            Real height = lead.sub(tiltX.fma(dx, tiltY.mul(dy)));
            Real atFragment = lead.sub(wallX.fma(dx, wallY.mul(dy)));
            Real slope = wallX.sub(tiltX).abs().add(wallY.sub(tiltY).abs());
            Real3 wallNormal = new Real3(wallX, wallY, facing.sub(wallX.fma(rayX, wallY.mul(rayY))));
            Real dot = wallNormal.dot(normal);
            Bool above = height.gt(Receiver.CLEARANCE / 2);
            Bool wall = above.and(
                            outer.sub(beside).sub(below).abs().mul(perUnit).lt(slope.mul(WARP)))
                    .and(dot.mul(dot.abs()).lt(wallNormal.lengthSquared().mul(WALL_COSINE * WALL_COSINE)))
                    .and(atFragment.abs().lt(slope.mul(2)));
            Int side = atFragment.gt(slope.mul(-DOUBT)).select(stage.integer(BEHIND), BEFORE);
            highest.update(height::atLeast);
            highestWall.update(wall.select(height, 0)::atLeast);
            found.update(wall.select(side, 0)
                    .or(height.lt(gap).select(stage.integer(GAP), 0))
                    .or(height.gt(OVERHEAD).select(stage.integer(ROOF), 0))::or);
        });
        Bool dark = found.get()
                .and(BEHIND | BEFORE)
                .eq(BEHIND)
                .or(found.get().and(GAP | ROOF | BEFORE).eq(GAP | ROOF));
        // Anything higher than the walls casts a shadow of its own.
        Bool lit = found.get()
                .and(BEHIND | BEFORE)
                .eq(BEFORE)
                .and(highestWall.get().ge(highest.get()));
        return dark.select(stage.real(0), lit.select(stage.real(1), filtered));
    }
}
