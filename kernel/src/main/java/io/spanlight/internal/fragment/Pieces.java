package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.stage.*;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ways to give each fragment of a batch its triangle's data without a gather, in the stage language. */
public final class Pieces {
    /** Gives the values of consecutive planes. */
    public interface Attribute {
        List<Real> at(Memory<Real> fragment, Memory<Real> triangle);
    }

    private Pieces() {}

    /** A triangle's first corner plus its edges times their weights. */
    static Real3 interpolate(Memory<Real> triangle, Real b1, Real b2) {
        // The outermost first, which leaves C2 two bounds checks for all.
        triangle.get(0);
        triangle.get(2 * CORNER + 2 * PACKET);
        return Real3.of(axis -> b1.fma(
                triangle.get(CORNER + axis * PACKET),
                b2.fma(triangle.get(2 * CORNER + axis * PACKET), triangle.get(axis * PACKET))));
    }

    /** Fills planes for n fragments of one triangle. */
    public static void ofSquare(Stage stage, Int n, Memory<Real> s, Memory<Real> triangle, Int planes, Attribute body) {
        stage.forEachVector(n, i -> store(s.at(planes).at(i), body.at(s.at(i), triangle)));
    }

    /**
     * Fills some planes for n {@link Batch#pieces}. Vector code evaluates each piece on all lanes and blends it in. It
     * builds a slot up in registers, since loading what the last piece stored would stall. Where the registers suffice,
     * two vectors of a slot share the loads of a triangle.
     */
    public static void of(
            Stage stage,
            Int n,
            Memory<Int> pieces,
            Memory<Real> s,
            Memory<Real> c,
            Int planes,
            int count,
            Attribute body) {
        if (stage.lanes() == 1) {
            stage.repeat(n, k -> {
                Int piece = pieces.get(k);
                stage.forEachBit(piece.narrow().and(0xFFFF), lane -> {
                    Memory<Real> fragment = s.at(first(piece).add(lane));
                    store(fragment.at(planes), body.at(fragment, triangle(c, piece)));
                });
            });
            return;
        }
        int vectors = count <= 3 && stage.lanes() < STAMP ? 2 : 1;
        stage.loop(stage.integer(0), stage.integer(STAMP), stage.integer(vectors * stage.lanes()), h -> {
            List<Variable<Real>> slot = Stream.generate(() -> stage.varying(stage.real(0)))
                    .limit((long) vectors * count)
                    .toList();
            stage.repeat(n, k -> {
                Int piece = pieces.get(k);
                Memory<Real> fragment = s.at(first(piece).add(h));
                List<Real> values = new ArrayList<>();
                for (int v = 0; v < vectors; v++) {
                    values.addAll(body.at(fragment.at(stage.integer(v * stage.lanes())), triangle(c, piece)));
                }
                for (int i = 0; i < values.size(); i++) {
                    Bool own = stage.lanesIn(piece.narrow().ushr(h), stage.integer(i / count * stage.lanes()));
                    slot.get(i).set(own.select(values.get(i), slot.get(i).get()));
                }
                // The last store goes first, for the bounds checks again.
                for (int turn = 0; turn < values.size(); turn++) {
                    int i = (turn + values.size() - 1) % values.size();
                    fragment.at(planes)
                            .store(
                                    i % count * PLANE + i / count * stage.lanes(),
                                    slot.get(i).get());
                }
            });
        });
    }

    private static Int first(Int piece) {
        return piece.narrow().shr(16).and(0xF0);
    }

    private static Memory<Real> triangle(Memory<Real> c, Int piece) {
        return c.at(piece.shr(24).narrow().and(0xFFFF));
    }

    private static void store(Memory<Real> planes, List<Real> values) {
        for (int i = 0; i < values.size(); i++) {
            planes.store(i * PLANE, values.get(i));
        }
    }
}
