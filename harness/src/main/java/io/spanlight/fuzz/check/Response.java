package io.spanlight.fuzz.check;

import io.spanlight.Vec3;
import java.util.List;
import java.util.function.Function;

/**
 * What a reflectance may answer at one fragment.
 *
 * @param ambient for each channel, what ambient light is multiplied by
 * @param backLit whether lights count where N·L is not above 0
 * @param terms for an L, three factors on Ld and then three on Ls
 */
record Response(List<Interval> ambient, boolean backLit, Function<Vec3, List<Interval>> terms) {
    /** A reflectance, for the fragments of one span. A response serves until the next is asked for. */
    interface Source {
        Response at(int fragment, Vec3 normal, Vec3 view, boolean widen);
    }
}
