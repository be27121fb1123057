package io.spanlight.model.gltf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Meshopt's attribute codec, versions 0 and 1: each byte of an element is a row of packed deltas. */
final class MeshoptAttributes {
    private static final int GROUP = 16;
    private static final int BLOCK = 256;
    private static final int BLOCK_BYTES = 8192;

    /** The bits of a delta for each group mode: in version 0, and for version 1's first two control modes. */
    private static final int[] BITS_OF_VERSION_0 = {0, 2, 4, 8};

    private static final int[][] BITS_OF_CONTROL = {{0, 1, 2, 4}, {1, 2, 4, 8}};
    private static final int ALL_ZERO = 2;
    private static final int LITERAL = 3;

    private MeshoptAttributes() {}

    /** Fills {@code out} from a stream that is past its header byte, and leaves the stream without its tail. */
    static void decode(ByteBuffer in, int version, int stride, ByteBuffer out) throws DataFormatException {
        int channels = stride / 4;
        int controlBytes = version == 0 ? 0 : channels;
        int tail = stride + controlBytes;
        ByteBuffer last = Meshopt.cutTail(in, tail, Math.max(tail, version == 0 ? 32 : 24));
        int[] previous = new int[channels];
        last.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(previous);
        byte[] modes = new byte[channels];
        last.get(stride, modes, 0, controlBytes);

        int count = out.limit() / stride;
        int blockSize = Math.min((BLOCK_BYTES / stride) & -GROUP, BLOCK);
        byte[] control = new byte[channels];
        byte[][] rows = new byte[4][BLOCK];
        for (int first = 0; first < count; first += blockSize) {
            int size = Math.min(blockSize, count - first);
            in.get(control, 0, controlBytes);
            for (int channel = 0; channel < channels; channel++) {
                for (int k = 0; k < 4; k++) {
                    int mode = (control[channel] >> (2 * k)) & 3;
                    switch (mode) {
                        case ALL_ZERO -> Arrays.fill(rows[k], (byte) 0);
                        case LITERAL -> in.get(rows[k], 0, size);
                        default -> unpack(in, version == 0 ? BITS_OF_VERSION_0 : BITS_OF_CONTROL[mode], size, rows[k]);
                    }
                }
                for (int i = 0; i < size; i++) {
                    previous[channel] = advance(previous[channel], word(rows, i), modes[channel] & 0xFF);
                    out.putInt((first + i) * stride + 4 * channel, previous[channel]);
                }
            }
        }
    }

    private static void unpack(ByteBuffer in, int[] bitsOfMode, int size, byte[] row) {
        int groups = Math.ceilDiv(size, GROUP);
        int header = 0;
        for (int group = 0; group < groups; group += 4) {
            header |= (in.get() & 0xFF) << (2 * group);
        }
        for (int group = 0; group < groups; group++) {
            int bits = bitsOfMode[(header >> (2 * group)) & 3];
            int from = group * GROUP;
            switch (bits) {
                case 0 -> Arrays.fill(row, from, from + GROUP, (byte) 0);
                case 8 -> in.get(row, from, GROUP);
                default -> unpackGroup(in, bits, row, from);
            }
        }
    }

    /** A delta of all ones stands for a whole byte that follows the group. */
    private static void unpackGroup(ByteBuffer in, int bits, byte[] row, int from) {
        int sentinel = (1 << bits) - 1;
        int packed = 0;
        for (int i = 0; i < GROUP; i++) {
            int used = (i * bits) % 8;
            packed = used == 0 ? in.get() : packed;
            // Only single bits start at the low end.
            row[from + i] = (byte) ((packed >> (bits == 1 ? used : 8 - bits - used)) & sentinel);
        }
        for (int i = from; i < from + GROUP; i++) {
            row[i] = row[i] == sentinel ? in.get() : row[i];
        }
    }

    private static int word(byte[][] rows, int i) {
        return (rows[0][i] & 0xFF) | (rows[1][i] & 0xFF) << 8 | (rows[2][i] & 0xFF) << 16 | rows[3][i] << 24;
    }

    private static int advance(int previous, int delta, int mode) throws DataFormatException {
        if (mode == 0 || mode == 1) {
            return delta == 0 ? previous : addLanes(previous, delta, 8 << mode);
        } else if ((mode & 15) == 2) {
            return previous ^ Integer.rotateRight(delta, mode >> 4);
        }
        throw new DataFormatException("unknown channel mode " + mode);
    }

    private static int addLanes(int previous, int deltas, int bits) {
        int mask = (1 << bits) - 1;
        int sum = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += bits) {
            sum |= (((previous >> shift) + Meshopt.unzigzag((deltas >> shift) & mask)) & mask) << shift;
        }
        return sum;
    }
}
