package io.spanlight.internal.lighting;

/** Says how much of each light reaches the fragments of a block. */
public interface Occlusion {
    Occlusion NONE = (_, _) -> Block.ONES;

    /** Returns {@link Block#VISIBILITY} after filling it, or {@link Block#ONES}. Normals have length 1 by now. */
    int visibility(int emitter, int count);
}
