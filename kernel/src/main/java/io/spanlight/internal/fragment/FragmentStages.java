package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;

/** The stages that take a {@link Batch} from its pixels to its attributes. Regions are those of {@link Corners}. */
public interface FragmentStages {
    Family<FragmentStages> FAMILY = new Family<>(FragmentStages.class);

    /** Fills SAMPLE_X and SAMPLE_Y with the pixel centres of n slots, and COVERAGE with 1 where there is a fragment. */
    void locate(int n, Floats s, int[] stamps, int[] lanes);

    static void locate(Stage stage, Int n, Memory<Real> s, Memory<Int> stamps, Memory<Int> lanes) {
        double middle = (Tile.SIDE - 1) / 2.0;
        stage.repeat(
                n,
                slot -> stage.forEachVector(STAMP, h -> {
                    Memory<Real> f = s.at(slot.mul(STAMP)).at(h);
                    Int lane = stage.lane().add(h);
                    f.store(
                            SAMPLE_X,
                            lane.and(3)
                                    .toReal()
                                    .add(stamps.get(slot)
                                            .and(15)
                                            .mul(4)
                                            .toReal()
                                            .sub(middle)));
                    f.store(
                            SAMPLE_Y,
                            lane.shr(2)
                                    .toReal()
                                    .add(stamps.get(slot).shr(4).mul(4).toReal().sub(middle)));
                    f.store(COVERAGE, stage.lanesIn(lanes.get(slot), h).select(stage.real(1), 0));
                }));
    }

    /**
     * Moves the fragments of the n slots whose bits are set to the centroids of their samples, which lie inside their
     * triangles. COVERAGE becomes their share of the pixel, each sample counted by the light that reaches the eye from it.
     */
    void centroids(
            int n, int slots, Floats s, int[] stamps, long[] masks, int grid, Floats light, int from, int perStamp);

    static void centroids(
            Stage stage,
            Int n,
            Int slots,
            Memory<Real> s,
            Memory<Int> stamps,
            Memory<Int> masks,
            Int grid,
            Memory<Real> light,
            Int from,
            Int perStamp) {
        Real step = grid.toReal().reciprocal();
        stage.forEachBit(
                slots,
                slot -> stage.forEachVector(stage.integer(STAMP), h -> {
                    Memory<Real> f = s.at(slot.mul(STAMP).add(h));
                    Memory<Real> through =
                            light.at(stamps.get(slot).mul(perStamp).add(from).add(h));
                    stage.when(f.load(COVERAGE).gt(0), () -> {
                        // Counts in bytes: of the samples, of their columns and of their rows.
                        Variable<Int> sums = stage.varying(stage.integer(0));
                        Variable<Real> share = stage.varying(stage.real(0));
                        stage.repeat(
                                grid.mul(grid),
                                sample -> stage.when(covers(stage, masks, slot, sample, h), () -> {
                                    Int place = sample.and(grid.sub(1))
                                            .shl(8)
                                            .add(sample.shr(grid.shr(1)).shl(16));
                                    sums.update(place.add(1)::add);
                                    share.update(through.at(sample.mul(STAMP)).load(0)::add);
                                }));
                        Real count = sums.get().and(255).toReal();
                        for (int axis = 0; axis < 2; axis++) {
                            Real mean = sums.get()
                                    .shr(8 + 8 * axis)
                                    .and(255)
                                    .toReal()
                                    .div(count);
                            f.store(
                                    SAMPLE_X + axis * PLANE,
                                    mean.fma(step, step.fma(0.5, -0.5)).add(f.load(SAMPLE_X + axis * PLANE)));
                        }
                        f.store(COVERAGE, share.get().mul(step.mul(step)));
                    });
                }));
    }

    /** Whether a slot's fragments cover a sample. */
    static Bool covers(Stage stage, Memory<Int> masks, Int slot, Int sample, Int h) {
        Int word = masks.get(slot.mul(4).add(sample.shr(2)));
        return stage.lanesIn(word.ushr(sample.mul(STAMP)).narrow(), h);
    }

    /** Fills three planes with a region's attribute for n pieces, from two planes that weigh its edges. */
    void interpolate(int n, long[] pieces, Floats s, Floats c, int region, int weights, int planes);

    static void interpolate(
            Stage stage,
            Int n,
            Memory<Int> pieces,
            Memory<Real> s,
            Memory<Real> c,
            Int region,
            Int weights,
            Int planes) {
        Pieces.of(stage, n, pieces, s, c.at(region), planes, 3, weightedBy(weights));
    }

    /** The same for n fragments of one triangle, by BARYCENTRIC. */
    void interpolateSquare(int n, Floats s, Floats c, int triangle, int planes);

    static void interpolateSquare(Stage stage, Int n, Memory<Real> s, Memory<Real> c, Int triangle, Int planes) {
        Pieces.ofSquare(stage, n, s, c.at(triangle), planes, weightedBy(stage.integer(BARYCENTRIC)));
    }

    /** The same for n fragments that have a triangle each. */
    void interpolateHits(int n, Floats s, Floats c, int region, int planes);

    static void interpolateHits(Stage stage, Int n, Memory<Real> s, Memory<Real> c, Int region, Int planes) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            store3(
                    f.at(planes),
                    0,
                    CornerStages.point(c.at(region), i, f.load(BARYCENTRIC), f.load(BARYCENTRIC + PLANE)));
        });
    }

    private static Pieces.Attribute weightedBy(Int weights) {
        return (f, triangle) -> Pieces.interpolate(
                        triangle, f.at(weights).load(0), f.at(weights).load(PLANE))
                .list();
    }

    /** Turns the interpolated WEIGHTS in BARYCENTRIC into what that holds. */
    void barycentrics(int n, Floats s);

    static void barycentrics(Stage stage, Int n, Memory<Real> s) {
        stage.forEachVector(n, i -> store3(s.at(i), BARYCENTRIC, perspectiveDivide(load3(s.at(i), BARYCENTRIC))));
    }

    /** Fills BARYCENTRIC for the n pixels of the square that starts at a stamp. */
    void barycentricsOfSquare(int n, Floats s, Floats c, int triangle, int stamp, float[] places);

    static void barycentricsOfSquare(
            Stage stage, Int n, Memory<Real> s, Memory<Real> c, Int triangle, Int stamp, Memory<Real> places) {
        Real left = stamp.and(15).mul(4).toReal();
        Real top = stamp.shr(4).mul(4).toReal();
        stage.forEachVector(n, i -> {
            Real x = places.at(i).load(0).add(left);
            Real y = places.at(i).load(BLOCK).add(top);
            store3(s.at(i), BARYCENTRIC, perspectiveDivide(Pieces.interpolate(c.at(triangle), x, y)));
        });
    }

    /** Inside a triangle the three weights share a sign. Dropping it folds a sample that snapping let in back inside. */
    private static Real3 perspectiveDivide(Real3 weights) {
        Real b0 = weights.z().sub(weights.x()).sub(weights.y()).abs();
        Real b1 = weights.x().abs();
        Real b2 = weights.y().abs();
        Real perSum = b0.add(b1.add(b2).add(Real.TINY)).reciprocal();
        return new Real3(b1.mul(perSum), b2.mul(perSum), perSum);
    }
}
