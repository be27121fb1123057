package io.spanlight.model.gltf;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** Meshopt's two index codecs. Each fills its output from a stream that is past its header byte. */
final class MeshoptIndices {
    private static final int TABLE = 16;
    private static final int EXPLICIT = 15;

    private final ByteBuffer in;
    private final ByteBuffer out;
    private final int stride;

    /** The ends of the latest edges, and the latest vertices. */
    private final Fifo starts = new Fifo();

    private final Fifo ends = new Fifo();
    private final Fifo vertices = new Fifo();

    /** The first index that has not been used yet. */
    private int next;

    /** The latest index that was spelt out. */
    private int last;

    MeshoptIndices(ByteBuffer in, int stride, ByteBuffer out) {
        this.in = in;
        this.stride = stride;
        this.out = out;
    }

    /** Any sequence, as deltas from one of two baselines. */
    void sequence() throws DataFormatException {
        Meshopt.cutTail(in, 0, 4);
        int[] baselines = new int[2];
        while (out.hasRemaining()) {
            int code = varint();
            baselines[code & 1] += Meshopt.unzigzag(code >>> 1);
            put(baselines[code & 1]);
        }
    }

    /** A list of triangles, as a code byte for each. */
    void triangles() throws DataFormatException {
        ByteBuffer table = Meshopt.cutTail(in, TABLE, TABLE);
        byte[] codes = new byte[out.limit() / stride / 3];
        in.get(codes);
        for (byte code : codes) {
            int edge = (code >> 4) & 15;
            int low = code & 15;
            if (edge < 15) {
                besideEdge(edge, low);
            } else if (low < 14) {
                alone(0, table.get(low));
            } else {
                byte others = in.get();
                next = others == 0 ? 0 : next;
                alone(low == 14 ? 0 : EXPLICIT, others);
            }
        }
    }

    private void besideEdge(int edge, int code) throws DataFormatException {
        int a = starts.get(edge);
        int b = ends.get(edge);
        int c = switch (code) {
            case 0 -> vertices.push(next++);
            case 13 -> vertices.push(--last);
            case 14 -> vertices.push(++last);
            case EXPLICIT -> vertices.push(explicit());
            default -> vertices.get(code);
        };
        emit(a, b, c);
    }

    private void alone(int first, byte others) throws DataFormatException {
        int second = (others >> 4) & 15;
        int third = others & 15;
        int a = corner(first);
        int b = corner(second);
        int c = corner(third);
        vertices.push(a);
        if (second == 0 || second == EXPLICIT) {
            vertices.push(b);
        }
        if (third == 0 || third == EXPLICIT) {
            vertices.push(c);
        }
        pushEdge(b, a);
        emit(a, b, c);
    }

    private int corner(int code) throws DataFormatException {
        return code == 0 ? next++ : code == EXPLICIT ? explicit() : vertices.get(code - 1);
    }

    private int explicit() throws DataFormatException {
        last += Meshopt.unzigzag(varint());
        return last;
    }

    private void emit(int a, int b, int c) {
        pushEdge(c, b);
        pushEdge(a, c);
        put(a);
        put(b);
        put(c);
    }

    private void pushEdge(int from, int to) {
        starts.push(from);
        ends.push(to);
    }

    private void put(int index) {
        if (stride == 2) {
            out.putShort((short) index);
        } else {
            out.putInt(index);
        }
    }

    private int varint() throws DataFormatException {
        return (int) Leb128.read(in);
    }

    private static final class Fifo {
        private final int[] ring = new int[16];
        private int pushed;

        int push(int value) {
            ring[pushed++ & 15] = value;
            return value;
        }

        int get(int age) throws DataFormatException {
            if (age >= pushed) {
                throw new DataFormatException("a triangle refers to one before the first");
            }
            return ring[(pushed - 1 - age) & 15];
        }
    }
}
