package io.spanlight.image.decode;

import io.spanlight.input.InputException;

/** A Truevision TGA image: with a palette, in true colour or in grey, plain or run-length encoded. */
final class TgaFile extends ImageFile {
    private static final int HEADER = 18;

    private static final int MAPPED = 1;
    private static final int GREY = 3;
    private static final int RUN_LENGTH = 8;
    private static final int LONGEST_RUN = 128;

    private static final int ALPHA_BITS = 0x0F;
    private static final int FROM_RIGHT = 0x10;
    private static final int FROM_TOP = 0x20;

    private final int kind;
    private final boolean runs;
    private final int firstEntry;
    private final int entries;
    private final int entryDepth;
    private final int depth;
    private final int descriptor;
    private final int paletteAt;

    TgaFile(String name, byte[] bytes) {
        super(name, bytes);
        paletteAt = HEADER + little(0, 1);
        kind = bytes[2] & ~RUN_LENGTH;
        runs = (bytes[2] & RUN_LENGTH) != 0;
        firstEntry = little(3, 2);
        entries = bytes[1] == 0 ? 0 : little(5, 2);
        entryDepth = little(7, 1);
        width = little(12, 2);
        height = little(14, 2);
        depth = little(16, 1);
        descriptor = little(17, 1);
    }

    /** The format has no signature, but few other files start with a header that makes sense. */
    static boolean isPlausible(byte[] head) {
        if (head.length < HEADER || (head[1] != 0 && head[1] != 1)) {
            return false;
        }
        int kind = head[2] & ~RUN_LENGTH;
        boolean narrow = head[16] == 8 || head[16] == 16;
        return switch (kind) {
            case MAPPED -> narrow && head[1] == 1 && isColorDepth(head[7]);
            case 2 -> isColorDepth(head[16]);
            case GREY -> narrow;
            default -> false;
        };
    }

    private static boolean isColorDepth(int depth) {
        return depth == 15 || depth == 16 || depth == 24 || depth == 32;
    }

    @Override
    String format() {
        return "TGA";
    }

    @Override
    long leastBytes() {
        return runs ? area() / LONGEST_RUN * (1 + size(depth)) : area() * size(depth);
    }

    @Override
    int[] argb() throws InputException {
        int[] argb = new int[width * height];
        int at = paletteAt + entries * size(entryDepth);
        int seen = 0;
        // A run may go on into the next row.
        for (int i = 0; i < argb.length; ) {
            int packet = runs ? number(at++, 8) : 0;
            boolean repeated = packet >= LONGEST_RUN;
            for (int end = Math.min(argb.length, i + packet % LONGEST_RUN + 1); i < end; i++) {
                int pixel = pixel(number(at, depth));
                argb[place(i)] = pixel;
                seen |= pixel;
                at += repeated && i + 1 < end ? 0 : size(depth);
            }
        }
        // Many programs leave the alpha channel zero when they have no use for it.
        for (int i = 0; seen >>> 24 == 0 && i < argb.length; i++) {
            argb[i] |= 0xFF000000;
        }
        return argb;
    }

    private int place(int index) {
        int x = index % width;
        int y = index / width;
        int row = (descriptor & FROM_TOP) != 0 ? y : height - 1 - y;
        return row * width + ((descriptor & FROM_RIGHT) != 0 ? width - 1 - x : x);
    }

    private int pixel(int stored) throws InputException {
        if (kind == GREY) {
            return (depth == 16 ? stored >> 8 : 0xFF) << 24 | (stored & 0xFF) * 0x010101;
        } else if (kind != MAPPED) {
            return color(stored, depth);
        } else if (stored < firstEntry || stored - firstEntry >= entries) {
            throw damaged("its palette has no colour " + stored);
        }
        return color(number(paletteAt + (stored - firstEntry) * size(entryDepth), entryDepth), entryDepth);
    }

    private int color(int stored, int bits) {
        if (bits > 16) {
            return bits == 32 ? stored : 0xFF000000 | stored;
        }
        boolean clear = bits == 16 && (descriptor & ALPHA_BITS) != 0 && stored < 0x8000;
        int argb = clear ? 0 : 0xFF;
        for (int shift = 10; shift >= 0; shift -= 5) {
            argb = argb << 8 | ((stored >> shift & 31) * 255 + 15) / 31;
        }
        return argb;
    }

    private int number(int at, int bits) throws InputException {
        if (at > bytes.length - size(bits)) {
            throw damaged("it is cut short");
        }
        return little(at, size(bits));
    }

    private static int size(int bits) {
        return (bits + 7) / 8;
    }
}
