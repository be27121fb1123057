package io.spanlight.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape that generated stages refer to. Loading this class needs the incubator module. */
public final class Species {
    /** Stages work on runs of 16 values, so wider registers go unused. */
    public static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    public static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    public static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);
    public static final int LANES = FLOATS.length();

    public static final Class<?> FLOAT_VECTOR = FLOATS.vectorType();
    public static final Class<?> INT_VECTOR = INTS.vectorType();
    public static final Class<?> LONG_VECTOR = LONGS.vectorType();

    @SuppressWarnings("MutablePublicArray") // Vectors load from arrays only, and the package is not exported.
    public static final int[] IOTA = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    private Species() {}
}
