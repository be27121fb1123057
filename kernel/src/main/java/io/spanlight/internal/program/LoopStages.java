package io.spanlight.internal.program;

import io.spanlight.internal.stage.Floats;

/** The one stage of each {@link Loop}. */
public interface LoopStages {
    /**
     * Runs the loop over n fragments.
     *
     * @param own where the program's own planes start
     * @param uniforms each slot's constant
     * @param planes the plane that multiplies each
     * @param light the colours of the light in hand, whose L is in TO_LIGHT
     * @param weight the plane of its attenuation times its visibility
     */
    void run(int n, Floats s, int own, float[] uniforms, int[] planes, float[] light, int weight);
}
