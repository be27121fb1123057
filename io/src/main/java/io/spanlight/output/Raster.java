package io.spanlight.output;

import java.util.List;

/**
 * A picture of 32-bit samples, for the formats that keep more than 8 bits.
 *
 * @param channels the name of each of a pixel's samples
 * @param integers whether the samples are signed integers, not floats
 */
public record Raster(int width, int height, List<String> channels, boolean integers, Raster.Samples samples) {
    /** Reads the picture. */
    @FunctionalInterface
    public interface Samples {
        /** The integer, or the bits of the float, in column {@code x} of row {@code y} from the top. */
        int bits(int x, int y, int channel);
    }
}
