package io.spanlight.internal.lighting;

/** Says how much of each light reaches the fragments of a block. */
public interface Occlusion {
    /** Not a lambda, which would slow a cold start. */
    Occlusion NONE = new Occlusion() {
        @Override
        public int visibility(int emitter, int count) {
            return Block.ONES;
        }
    };
    /** Returns {@link Block#VISIBILITY} after filling it, or {@link Block#ONES}. Normals have length 1 by now. */
    int visibility(int emitter, int count);
}
