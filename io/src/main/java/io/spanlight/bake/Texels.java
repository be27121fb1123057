package io.spanlight.bake;

import io.spanlight.Vec3;
import java.util.Arrays;

/** What has been gathered for each texel of an atlas. */
final class Texels {
    /** The blur's weights, from the middle out. */
    private static final float[] BLUR = {1, 0.93f, 0.75f, 0.53f, 0.32f, 0.17f};

    /** For the lamps' own light: just enough that a shadow's edge shows no steps. */
    private static final float[] SOFTEN = {1, 0.3f};

    static final int RADIUS = BLUR.length - 1;

    /** One less the cosine between normals at which the blur ends: 14°. */
    private static final double BEND = 0.03;

    private final Atlas atlas;
    private final int[] samples;
    private final float[] direct;
    private final float[] indirect;
    private final float[] normals;

    /** How many texels the blur may reach to the right, left, top and bottom. */
    private final byte[] reaches;

    Texels(Atlas atlas) {
        this.atlas = atlas;
        samples = new int[atlas.width * atlas.height];
        direct = new float[3 * samples.length];
        indirect = new float[direct.length];
        normals = new float[direct.length];
        reaches = new byte[4 * samples.length];
        Arrays.fill(reaches, (byte) RADIUS);
    }

    void limit(int texel, int direction, int reach) {
        reaches[4 * texel + direction] = (byte) Math.min(reaches[4 * texel + direction], reach);
    }

    void add(int texel, int sample, float[] fromLamps, float[] all, float[] sampleNormals) {
        samples[texel]++;
        for (int c = 0; c < 3; c++) {
            direct[3 * texel + c] += fromLamps[3 * sample + c];
            indirect[3 * texel + c] += all[3 * sample + c] - fromLamps[3 * sample + c];
            normals[3 * texel + c] += sampleNormals[3 * sample + c];
        }
    }

    /** The light of each texel, or the mean of all where none was gathered. */
    float[] resolve() {
        for (int texel = 0; texel < samples.length; texel++) {
            double share = 1.0 / Math.max(samples[texel], 1);
            Shell.put(direct, texel, Shell.get(direct, texel).times(share));
            Shell.put(indirect, texel, Shell.get(indirect, texel).times(share));
            Shell.put(normals, texel, Shell.unit(Shell.get(normals, texel)));
        }
        float[] light = blur(indirect, BLUR);
        float[] lamps = blur(direct, SOFTEN);
        double[] sums = new double[3];
        for (int i = 0; i < light.length; i++) {
            light[i] = Math.max(light[i] + lamps[i], 0);
            sums[i % 3] += light[i];
        }
        long used = Math.max(Arrays.stream(samples).filter(count -> count > 0).count(), 1);
        for (int i = 0; i < light.length; i++) {
            light[i] = samples[i / 3] > 0 ? light[i] : (float) (sums[i % 3] / used);
        }
        return light;
    }

    private float[] blur(float[] light, float[] kernel) {
        return blur(blur(light, kernel, 0, 1), kernel, 2, -atlas.width);
    }

    private float[] blur(float[] light, float[] kernel, int direction, int step) {
        float[] blurred = new float[light.length];
        for (int texel = 0; texel < samples.length; texel++) {
            if (samples[texel] > 0) {
                Vec3 sum = Shell.get(light, texel);
                double total = 1;
                int last = Math.min(reaches[4 * texel + direction], kernel.length - 1);
                for (int i = -Math.min(reaches[4 * texel + direction + 1], kernel.length - 1); i <= last; i++) {
                    double cosine = Shell.get(normals, texel).dot(Shell.get(normals, texel + i * step));
                    double weight = i == 0 ? 0 : kernel[Math.abs(i)] * Math.max(1 - (1 - cosine) / BEND, 0);
                    sum = sum.plus(Shell.get(light, texel + i * step).times(weight));
                    total += weight;
                }
                Shell.put(blurred, texel, sum.times(1 / total));
            }
        }
        return blurred;
    }
}
