package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.stage.*;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The four texels around each fragment and their weights, in the stage language. */
public record Bilinear(List<Int> texels, List<Real> weights) {
    /** Even and odd fragments' pairs lie in separate half planes, so that no texel moves by more than one lane. */
    private static final int ODD = PLANE / 2;

    /** Plain Java on every backend: loads of two texels each beat gathers, and NEON has none. */
    public static void fetch(int n, int from, int[] offsets, byte[] texels, long[] pairs) {
        for (int k = from / 2; k < (from + n) / 2; k++) {
            pairs[k] = MipChain.pair(texels, offsets[2 * k]);
            pairs[ODD + k] = MipChain.pair(texels, offsets[2 * k + 1]);
            pairs[PLANE + k] = MipChain.pair(texels, offsets[PLANE + 2 * k]);
            pairs[PLANE + ODD + k] = MipChain.pair(texels, offsets[PLANE + 2 * k + 1]);
        }
    }

    public static Bilinear of(Stage stage, Memory<Real> s, Memory<Int> pairs, Int i) {
        List<Int> texels = new ArrayList<>();
        for (int row : new int[] {0, PLANE}) {
            if (stage.lanes() > 1) {
                Int even = pairs.at(i.shr(1)).load(row);
                Int odd = pairs.at(i.shr(1)).load(row + ODD);
                Bool isEven = stage.lane().and(1).eq(0);
                texels.add(isEven.select(even, odd.permute(stage.lane().and(-2))));
                texels.add(isEven.select(even.permute(stage.lane().or(1)), odd));
            } else {
                Int pair = pairs.at(i.shr(1).add(i.and(1).mul(ODD))).get(row);
                texels.addAll(List.of(pair.narrow(), pair.shr(32).narrow()));
            }
        }
        Real3 place = Block.load3(s.at(i), SPARE);
        Real high = place.y().mul(place.z());
        Real low = place.z().sub(high);
        Real lowRight = place.x().mul(low);
        Real highRight = place.x().mul(high);
        return new Bilinear(texels, List.of(low.sub(lowRight), lowRight, high.sub(highRight), highRight));
    }

    /** The weighted sum of some bits of each texel. */
    Real mix(Int mask, UnaryOperator<Real> decode) {
        Real sum = decode.apply(texels.getFirst().and(mask).toReal()).mul(weights.getFirst());
        for (int k = 1; k < 4; k++) {
            sum = decode.apply(texels.get(k).and(mask).toReal()).fma(weights.get(k), sum);
        }
        return sum;
    }
}
