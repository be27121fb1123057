package io.spanlight.image.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.spanlight.Limits;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Radiance picture: three mantissas and a shared exponent for each pixel (Ward, "Real Pixels", 1991). */
final class HdrFile {
    private static final Pattern RESOLUTION =
            Pattern.compile("([-+])([XY])\\s+(\\d{1,9})\\s+([-+])([XY])\\s+(\\d{1,9})");

    /** From XYZ to Radiance's primaries, whose white is of equal energy. */
    private static final double[] XYZ_TO_RGB = {2.565, -1.167, -0.398, -1.022, 1.978, 0.044, 0.075, -0.252, 1.177};

    /** XYZE is in lumens and RGBE in watts. */
    private static final double LUMENS_PER_WATT = 179;

    private static final double BRIGHTEST = 1e30;

    private final String name;
    private final byte[] bytes;
    private int at;
    private boolean xyz;

    /** What the header says that each channel has been multiplied by. */
    private final double[] exposure = {1, 1, 1};

    private HdrFile(Source source) throws InputException {
        name = source.name();
        bytes = source.readAll();
    }

    static boolean isOne(Source source) throws InputException {
        String head = new String(source.head(256), ISO_8859_1);
        return head.startsWith("#?") || head.contains("FORMAT=32-bit_rle_");
    }

    static LinearImage read(Source source) throws InputException {
        HdrFile file = new HdrFile(source);
        for (String line = file.line(); !line.isEmpty(); line = file.line()) {
            file.readVariable(line);
        }
        String line = file.line();
        Matcher resolution = RESOLUTION.matcher(line);
        if (!resolution.matches() || resolution.group(2).equals(resolution.group(5))) {
            throw file.damaged("expected a size such as \"-Y 512 +X 1024\", found " + Text.quote(line));
        }
        return file.readPixels(resolution);
    }

    private String line() throws InputException {
        int start = at;
        while (next() != '\n') {}
        return new String(bytes, start, at - start, ISO_8859_1).strip();
    }

    private void readVariable(String line) throws InputException {
        String value = line.substring(line.indexOf('=') + 1).strip();
        if (line.startsWith("FORMAT=")) {
            xyz = value.equalsIgnoreCase("32-bit_rle_xyze");
            if (!xyz && !value.equalsIgnoreCase("32-bit_rle_rgbe")) {
                throw new InputException(name, "its format is " + Text.quote(value) + "; only RGBE and XYZE are read");
            }
        } else if (line.startsWith("EXPOSURE=") || line.startsWith("COLORCORR=")) {
            String[] factors = value.split("\\s+", 4);
            for (int c = 0; c < 3; c++) {
                try {
                    double factor = Double.parseDouble(factors[c % factors.length]);
                    // Some programs write 0 for none.
                    exposure[c] *= factor == 0 ? 1 : factor;
                } catch (NumberFormatException e) {
                    exposure[c] = Double.NaN;
                }
                if (!(exposure[c] > 1 / BRIGHTEST && exposure[c] < BRIGHTEST)) {
                    throw damaged("expected a positive factor, found " + Text.quote(line));
                }
            }
        }
    }

    private LinearImage readPixels(Matcher resolution) throws InputException {
        int lines = Integer.parseInt(resolution.group(3));
        int length = Integer.parseInt(resolution.group(6));
        boolean rows = resolution.group(2).equals("Y");
        int width = rows ? length : lines;
        int height = rows ? lines : length;
        String size = width + " x " + height + " pixels";
        if (Math.max(width, height) > Limits.MAX_SIDE) {
            throw new InputException(name, size + " is over the limit of 16,384 for the side of an image");
        } else if (width == 0 || height == 0) {
            throw damaged("it has " + size);
        } else if (4L * lines > bytes.length - at) {
            throw damaged(bytes.length + " bytes cannot hold " + size);
        }
        new Memory(name).reserve((long) width * height * LinearImage.BYTES_PER_PIXEL, "an image of " + size);

        // Y runs up, so the usual order is -Y +X.
        boolean linesReversed = resolution.group(1).equals("+") == rows;
        boolean pixelsReversed = resolution.group(4).equals("-") == rows;
        float[] rgb = new float[3 * width * height];
        byte[] scanline = new byte[4 * length];
        for (int line = 0; line < lines; line++) {
            readScanline(scanline, length);
            int across = linesReversed ? lines - 1 - line : line;
            for (int i = 0; i < length; i++) {
                int along = pixelsReversed ? length - 1 - i : i;
                decode(scanline, 4 * i, rgb, 3 * (rows ? across * width + along : along * width + across));
            }
        }
        return new LinearImage(width, height, rgb);
    }

    private void readScanline(byte[] scanline, int length) throws InputException {
        if (length < 8 || at + 4 > bytes.length || bytes[at] != 2 || bytes[at + 1] != 2 || bytes[at + 2] < 0) {
            readWholePixels(scanline);
            return;
        }
        at += 2;
        if ((next() << 8 | next()) != length) {
            throw damaged("a row's length contradicts its header");
        }
        for (int channel = 0; channel < 4; channel++) {
            for (int i = 0; i < length; ) {
                int code = next();
                boolean run = code > 128;
                int end = i + (run ? code - 128 : code);
                if (end > length) {
                    throw damaged("a run passes the end of its row");
                }
                int repeated = run ? next() : 0;
                for (; i < end; i++) {
                    scanline[4 * i + channel] = (byte) (run ? repeated : next());
                }
            }
        }
    }

    /** Flat, or with the old runs: (1, 1, 1, n) repeats the last pixel, and each further one holds a higher byte of n. */
    private void readWholePixels(byte[] scanline) throws InputException {
        for (int i = 0, shift = 0; i < scanline.length; ) {
            for (int channel = 0; channel < 4; channel++) {
                scanline[i + channel] = (byte) next();
            }
            if (i == 0 || scanline[i] != 1 || scanline[i + 1] != 1 || scanline[i + 2] != 1) {
                i += 4;
                shift = 0;
                continue;
            }
            long end = i + ((long) (scanline[i + 3] & 0xFF) << shift) * 4;
            if (end > scanline.length) {
                throw damaged("a run passes the end of its row");
            }
            for (; i < end; i++) {
                scanline[i] = scanline[i - 4];
            }
            shift = Math.min(shift + 8, 32);
        }
    }

    /** Adds no half step to the mantissas, so that 0 and 1 come back as they were written. */
    private void decode(byte[] scanline, int from, float[] rgb, int to) {
        int exponent = scanline[from + 3] & 0xFF;
        double unit = exponent == 0 ? 0 : Math.scalb(1.0, exponent - 136);
        for (int c = 0; c < 3; c++) {
            double value = xyz ? 0 : (scanline[from + c] & 0xFF) / exposure[c];
            for (int k = 0; xyz && k < 3; k++) {
                value += XYZ_TO_RGB[3 * c + k] * (scanline[from + k] & 0xFF) / (exposure[k] * LUMENS_PER_WATT);
            }
            rgb[to + c] = (float) Math.clamp(value * unit, 0, BRIGHTEST);
        }
    }

    private int next() throws InputException {
        if (at == bytes.length) {
            throw damaged("it is cut short");
        }
        return bytes[at++] & 0xFF;
    }

    private InputException damaged(String problem) {
        return new InputException(name, "a damaged Radiance image: " + problem);
    }
}
