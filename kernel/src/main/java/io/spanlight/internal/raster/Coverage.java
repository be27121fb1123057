package io.spanlight.internal.raster;

import static io.spanlight.internal.raster.TriangleSetup.*;

import io.spanlight.internal.stage.*;
import java.util.ArrayList;
import java.util.List;

/** A {@link TriangleSetup} at one sample of a vector's pixels, in the stage language. */
public final class Coverage {
    private final Memory<Int> edges;
    private final Memory<Real> plane;
    private final List<Variable<Int>> edgeValues = new ArrayList<>();
    private final Variable<Real> column;
    private final Real rowDepth;

    /** The vector starts at lane h of a stamp. */
    public Coverage(Stage stage, Memory<Int> edges, Memory<Real> plane, Int stamp, Int sample, Int h) {
        this.edges = edges;
        this.plane = plane;
        Int lane = stage.lane().add(h);
        Int x = lane.and(3).add(stamp.and(Tile.STAMPS_PER_ROW - 1).mul(4));
        Int y = lane.shr(2).add(stamp.shr(4).mul(4));
        for (int edge = 0; edge < 3; edge++) {
            Int threshold = edges.at(sample.mul(3)).get(THRESHOLDS + edge);
            edgeValues.add(stage.varying(
                    x.mul(edges.get(A + edge)).add(y.mul(edges.get(B + edge))).sub(threshold)));
        }
        column = stage.varying(x.sub(edges.get(ORIGIN)).toReal());
        rowDepth = y.sub(edges.get(ORIGIN + 1))
                .toReal()
                .fma(plane.get(PER_ROW), plane.at(sample).get(SAMPLE_DEPTHS));
    }

    /** Whether the sample is inside all three edges. */
    public Bool inside() {
        return edgeValues.stream()
                .map(Variable::get)
                .reduce(Int::or)
                .orElseThrow()
                .gt(-1);
    }

    public Real depth() {
        return column.get().fma(plane.get(PER_COLUMN), rowDepth);
    }

    /** Moves on to the next stamp. */
    void stepRight() {
        for (int edge = 0; edge < 3; edge++) {
            edgeValues.get(edge).update(edges.get(A + edge).mul(4)::add);
        }
        column.update(old -> old.add(4));
    }
}
