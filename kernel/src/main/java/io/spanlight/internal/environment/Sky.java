package io.spanlight.internal.environment;

import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.Rgb;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.Colors;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.texture.Bilinear;
import io.spanlight.internal.warmup.Demand;
import org.jspecify.annotations.Nullable;

/** One frame's environment. One thread sets it, and then any number look it up. */
public final class Sky {
    public @Nullable Panorama panorama;

    /** Where its own X, Y and Z point. */
    public final float[] axes = new float[9];

    private final float[] color = new float[3];
    private float unit;
    private boolean shines;

    /** The colour counts where there is no panorama. The rotation has three rows of four. */
    public void set(@Nullable Panorama image, Rgb uniform, double intensity, double[] rotation) {
        panorama = intensity > 0 ? image : null;
        Colors.put(color, 0, uniform, intensity);
        unit = image == null ? 0 : (float) (image.unit * intensity);
        for (int i = 0; i < axes.length; i++) {
            axes[i] = (float) rotation[4 * (i % 3) + i / 3];
        }
        shines = Colors.largest(color, 0) > 0;
    }

    public boolean shines() {
        return shines;
    }

    /** Adds the radiance from a direction, blurred by a plane of roughness and times three of weights, to a target. */
    public void add(
            Demand<EnvironmentStages> demand,
            LightingStages lighting,
            Batch batch,
            int direction,
            int roughness,
            int weights,
            int target) {
        int n = batch.count();
        Panorama image = panorama;
        if (image == null) {
            lighting.addScaled(shines ? n : 0, batch.s, target, target, weights, PLANE, color[0], color[1], color[2]);
            return;
        }
        EnvironmentStages stages = demand.get();
        stages.place(n, batch.s, direction, axes);
        int levels = stages.levels(n, batch.s, roughness);
        for (int level = levels & 255; level <= levels >> 8; level++) {
            image.require(level);
            stages.address(n, batch.s, roughness, level, image.layout, batch.indices);
            Bilinear.fetch(n, 0, batch.indices, image.texels, batch.pairs);
            stages.mix(n, batch.s, batch.pairs, unit, weights, target);
        }
    }
}
