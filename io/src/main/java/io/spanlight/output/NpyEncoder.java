package io.spanlight.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes NumPy's array format 1.0, with the shape (height, width) or (height, width, channels). */
public final class NpyEncoder {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int ALIGNMENT = 64;

    private NpyEncoder() {}

    /** Writes {@code raster} to {@code out}, and leaves it open. */
    public static void write(Raster raster, OutputStream out) throws IOException {
        int channels = raster.channels().size();
        String shape = raster.height() + ", " + raster.width() + (channels > 1 ? ", " + channels : "");
        String type = raster.integers() ? "<i4" : "<f4";
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
        int unpadded = MAGIC.length + Short.BYTES + header.length() + 1;
        header += " ".repeat(Math.floorMod(-unpadded, ALIGNMENT)) + "\n";
        out.write(MAGIC);
        out.write(header.length());
        out.write(header.length() >> 8);
        out.write(header.getBytes(StandardCharsets.US_ASCII));

        ByteBuffer row = ByteBuffer.allocate(raster.width() * channels * Integer.BYTES);
        row.order(ByteOrder.LITTLE_ENDIAN);
        for (int y = 0; y < raster.height(); y++) {
            row.clear();
            for (int x = 0; x < raster.width(); x++) {
                for (int channel = 0; channel < channels; channel++) {
                    row.putInt(raster.samples().bits(x, y, channel));
                }
            }
            out.write(row.array());
        }
    }
}
