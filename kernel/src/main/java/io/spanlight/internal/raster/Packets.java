package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.*;

import io.spanlight.internal.stage.Int;

/** Addresses in a run of packets, in the stage language. */
public final class Packets {
    private Packets() {}

    /** Where a triangle's first x lies. */
    public static Int triangle(Int t) {
        return t.shr(4).mul(PACKET_FLOATS).add(t.and(PACKET - 1));
    }

    /** Where a corner's x lies, counting a packet's first corners, then its second and its third. */
    public static Int corner(Int k) {
        return k.shr(4).mul(CORNER).add(k.and(PACKET - 1));
    }
}
