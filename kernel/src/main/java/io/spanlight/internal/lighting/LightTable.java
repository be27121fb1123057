package io.spanlight.internal.lighting;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import java.util.Arrays;

/** The lights and the eye of one frame or span shader. One thread loads it, then any number read it. */
public final class LightTable {
    private Emitter[] emitters = new Emitter[0];
    private int count;
    private double brightest;

    /** In the uniforms: V is eye − P·w, so a w of 0 is an eye infinitely far away. Ia lies at AMBIENT, as La does. */
    static final int EYE = 6;

    final float[] uniforms = new float[EYE + 4];
    public boolean blinn;

    /** Whether an area light stays one emitter, for paths to sample. */
    public boolean keepsAreas;

    /**
     * Fragments are given relative to the origin, and so is the eye: x, y, z, and 1 for a point or 0 for a direction.
     */
    public void load(Lighting lighting, Vec3 origin, double... eye) {
        for (int i = 0; i < 4; i++) {
            uniforms[EYE + i] = (float) eye[i];
        }
        Colors.put(uniforms, Coefficients.AMBIENT, lighting.ambient(), 1);
        blinn = lighting.highlight() == Highlight.BLINN;

        count = 0;
        brightest = 0;
        for (int index = 0; index < lighting.lights().size(); index++) {
            Light light = lighting.lights().get(index);
            int side = keepsAreas ? 1 : light.samples();
            for (int sample = 0; sample < side * side; sample++) {
                Emitter emitter = append();
                emitter.load(light, index, sample, side, origin);
                brightest += emitter.brightestSpecular;
            }
        }
    }

    private Emitter append() {
        if (count == emitters.length) {
            emitters = Arrays.copyOf(emitters, 2 * count + 4);
            for (int i = count; i < emitters.length; i++) {
                emitters[i] = new Emitter();
            }
        }
        return emitters[count++];
    }

    public int count() {
        return count;
    }

    /** A bound on the sum of a·Ls over the lights, anywhere. It may be infinite. */
    public double brightestSpecular() {
        return brightest;
    }

    public Emitter emitter(int index) {
        return emitters[index];
    }
}
