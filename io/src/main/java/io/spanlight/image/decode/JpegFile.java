package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.imageio.ImageReader;

/** A JPEG image in grey, YCbCr, RGB, CMYK or YCCK. Profiles and EXIF orientation are ignored. */
final class JpegFile extends ImageIoFile {
    private static final int PROGRESSIVE_FRAME = 0xC2;
    private static final int END = 0xD9;
    private static final int SCAN = 0xDA;
    private static final int JFIF = 0xE0;
    private static final int PROFILE = 0xE2;
    private static final int ADOBE = 0xEE;
    private static final int COMMENT = 0xFE;
    private static final String PROFILE_TAG = "ICC_PROFILE\0";

    /** The decoder goes over the whole image for each scan, however few bytes the scan has. */
    private static final int MOST_SCANS = 32;

    /** Where each segment of the colour profile has its tag. */
    private final List<Integer> profile = new ArrayList<>();

    private int components;
    private boolean jfif;
    private boolean namedRgb;
    private int scans;
    private boolean ended;

    /** From Adobe's marker: 0 for samples stored as they are, more for luma and chroma; else -1. */
    private int transform = -1;

    JpegFile(String name, byte[] bytes) throws InputException {
        super(name, bytes);
        for (int at = 2; at + 1 < bytes.length && !ended; ) {
            int marker = unsigned(at + 1);
            if (unsigned(at) != 0xFF || marker == 0xFF || marker < 0xC0 || (marker >= 0xD0 && marker < END)) {
                at++;
            } else if (marker == END) {
                ended = true;
            } else {
                int length = at + 3 < bytes.length ? unsigned16(at + 2) : bytes.length;
                if (length > bytes.length - at - 2) {
                    throw damaged("it is cut short");
                }
                segment(marker, at + 4, length - 2);
                at += 2 + length;
            }
        }
        if (components != 1 && components != 3 && components != 4) {
            throw damaged("it has " + components + " colour components");
        } else if (scans > MOST_SCANS) {
            throw new InputException(name, scans + " scans is over the limit of " + MOST_SCANS + " for a JPEG image");
        }
        if (!profile.isEmpty() && !isProfileWhole()) {
            flaw = "its colour profile is faulty, and is ignored";
        }
    }

    private void segment(int marker, int at, int length) throws InputException {
        if (marker == SCAN) {
            scans++;
        } else if (marker == JFIF && length >= 14 && bytes[at] == 'J' && bytes[at + 2] == 'I') {
            jfif = true;
        } else if (marker == PROFILE && length >= PROFILE_TAG.length() && has(at, PROFILE_TAG)) {
            profile.add(at);
        } else if (marker == ADOBE && length >= 12 && bytes[at] == 'A') {
            transform = unsigned(at + 11);
        } else if (marker < 0xD0 && marker != 0xC4 && marker != 0xCC) {
            if (length < 9 || components != 0) {
                throw damaged("its frame header is malformed");
            } else if (marker > PROGRESSIVE_FRAME || bytes[at] != 8) {
                throw new InputException(name, "only 8-bit baseline and progressive JPEG images are read");
            }
            height = unsigned16(at + 1);
            width = unsigned16(at + 3);
            components = unsigned(at + 5);
            namedRgb = bytes[at + 6] == 'R';
        }
    }

    /** By annex B.4 of ICC.1: the segments are numbered from 1, each gives their count, and the first has the header. */
    private boolean isProfileWhole() {
        BitSet numbers = new BitSet();
        long missing = 0;
        for (int at : profile) {
            int start = at + PROFILE_TAG.length() + 2;
            int length = at - 2 + unsigned16(at - 2) - start;
            if (length < 0 || unsigned(start - 1) != profile.size()) {
                return false;
            } else if (unsigned(start - 2) == 1) {
                if (length < 40 || !has(start + 36, "acsp")) {
                    return false;
                }
                missing += (long) unsigned16(start) << 16 | unsigned16(start + 2);
            }
            numbers.set(unsigned(start - 2));
            missing -= length;
        }
        return numbers.nextClearBit(1) > profile.size() && missing <= 0;
    }

    /** The JDK refuses an image for a faulty profile, so profiles become comments. */
    @Override
    byte[] input() {
        byte[] input = profile.isEmpty() ? bytes : bytes.clone();
        for (int at : profile) {
            input[at - 3] = (byte) COMMENT;
        }
        return input;
    }

    @Override
    String format() {
        return "JPEG";
    }

    /** One bit for each block of 8 by 8. */
    @Override
    long leastBytes() {
        return (long) width * height / 512;
    }

    @Override
    int[] argb(ImageReader reader) throws IOException {
        if (!ended && scans > 1) {
            throw damaged("it is cut short");
        }
        // The decoder fills what is missing with grey, and only warns.
        List<String> faults = new ArrayList<>();
        reader.addIIOReadWarningListener((_, warning) -> {
            if (warning.contains("premature end") || warning.contains("bad Huffman")) {
                faults.add(warning);
            }
        });
        Raster raster = reader.readRaster(0, null);
        if (!faults.isEmpty()) {
            throw damaged(ended ? faults.getFirst() : "it is cut short");
        }
        int[] argb = new int[width * height];
        int[] row = new int[width * components];
        for (int y = 0; y < height; y++) {
            raster.getPixels(0, y, width, 1, row);
            for (int x = 0; x < width; x++) {
                argb[y * width + x] = 0xFF000000 | rgb(row, x * components);
            }
        }
        return argb;
    }

    private int rgb(int[] samples, int at) {
        if (components == 1) {
            return samples[at] * 0x010101;
        }
        // JFIF means luma and chroma, whatever an Adobe marker that was copied over from an older file says.
        boolean chroma = transform > 0 || (components == 3 && (jfif || (transform < 0 && !namedRgb)));
        int rgb = chroma
                ? fromChroma(samples[at], samples[at + 1] - 128, samples[at + 2] - 128)
                : samples[at] << 16 | samples[at + 1] << 8 | samples[at + 2];
        if (components == 3) {
            return rgb;
        }
        // Adobe's convention stores the paper that each ink leaves, and the chroma of the ink itself.
        int paper = chroma ? ~rgb : rgb;
        int result = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            result |= (((paper >> shift & 0xFF) * samples[at + 3] + 127) / 255) << shift;
        }
        return result;
    }

    /** The JFIF matrix, with 16 bits after the point. */
    private static int fromChroma(int luma, int blue, int red) {
        int y = (luma << 16) + (1 << 15);
        return level(y + 91881 * red) << 16 | level(y - 22554 * blue - 46802 * red) << 8 | level(y + 116130 * blue);
    }

    private static int level(int fixed) {
        return Math.clamp(fixed >> 16, 0, 255);
    }

    private int unsigned(int at) {
        return bytes[at] & 0xFF;
    }

    private int unsigned16(int at) {
        return unsigned(at) << 8 | unsigned(at + 1);
    }
}
