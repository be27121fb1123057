package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.*;

/** A tile's light so far. Each fragment adds its colour times its share of the pixel, and that share as alpha. */
public final class ColorTile {
    public static final int SQUARES = Tile.STAMPS / Tile.SQUARE_STAMPS;

    /** Floats for each square: a plane each for red, green, blue and alpha. */
    public static final int RGBA = 4 * PLANE;

    public final Floats sums = new Floats(SQUARES * RGBA);

    /** The encoded pixels, stamp by stamp. */
    public final Ints packed = new Ints(Tile.PIXELS);

    /** The light that transparent layers let through at each sample, if there are any. Laid out as the depth. */
    public Floats transmittance = new Floats(0);

    /** The colour of that light, where the scene has glass: three rows for each stamp and sample. */
    public final Floats tints = new Floats(0);

    public boolean hasTransparentLayers;
    public boolean tinted;

    /** A bit for each square whose sums are in use. The others' fragments go straight to their pixels. */
    public int opened;

    public void clear(int backdrop) {
        opened = 0;
        hasTransparentLayers = false;
        tinted = false;
        packed.fill(0, Tile.PIXELS, backdrop);
    }

    /** Clears the sums of a stamp's square, the first time. */
    public void open(int stamp) {
        int square = Tile.turnOfStamp(stamp) >> 4;
        if ((opened >> square & 1) == 0) {
            opened |= 1 << square;
            sums.fill(square * RGBA, (square + 1) * RGBA, 0);
        }
    }

    /** Where a stamp's red lies in the sums. */
    public static int at(int stamp) {
        int turn = Tile.turnOfStamp(stamp);
        return (turn >> 4) * RGBA + (turn & 15) * Tile.STAMP;
    }

    /** Adds a colour's share to the vector that starts at lane h of a stamp, in the stage language. */
    public static void add(Memory<Real> sums, Int stamp, Int h, Real3 color, Real share) {
        Int square = stamp.shr(6).mul(4).add(stamp.shr(2).and(3));
        Memory<Real> pixel = sums.at(square.mul(RGBA)
                .add(stamp.and(0x30).mul(4).add(stamp.and(3).mul(Tile.STAMP)))
                .add(h));
        Block.store3(pixel, 0, color.fma(share, Block.load3(pixel, 0)));
        pixel.store(3 * PLANE, pixel.load(3 * PLANE).add(share));
    }
}
