package io.spanlight.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape of every stage. Loading this class needs the incubator module. */
public final class Species {
    /** Stages work on runs of 16 values, so wider registers go unused. */
    public static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    public static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    public static final int LANES = FLOATS.length();

    private Species() {}
}
