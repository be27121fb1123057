package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.KEPT;
import static io.spanlight.internal.fragment.Batch.MIRROR;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.trace.Trace.SIDE;

import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.program.Binding;

/** Adds to a batch the light that no lamp sends straight to it: ambient light, the environment and light maps. */
final class Surroundings {
    /** Whether the light map holds the environment's diffuse light. */
    boolean baked;

    private final FrameJob job;
    private final Stages stages;
    private final Batch batch;
    private final BlockShader kernel;

    Surroundings(FrameJob job, Stages stages, Batch batch, BlockShader kernel) {
        this.job = job;
        this.stages = stages;
        this.batch = batch;
        this.kernel = kernel;
    }

    /** Adds the environment's radiance from a direction, blurred by a roughness and times some weights, to a target. */
    void addSky(int direction, int roughness, int weights, int target) {
        job.sky.add(stages.environment, stages.lighting.get(), batch, direction, roughness, weights, target);
    }

    /** For tuned Phong, before its planes are applied. Any light map is in TEXEL, and the tint is three planes or ONES. */
    void addDiffuse(boolean lightMapped, int tint) {
        int n = batch.count();
        if (job.sky.shines() && !baked) {
            kernel.clear(lightMapped ? 0 : n, TEXEL);
            addSky(NORMAL, ONES, ONES, TEXEL);
        }
        if (lightMapped || job.sky.shines()) {
            stages.lighting.get().multiplyAdd(tint == ONES ? 0 : n, batch.s, TEXEL, TEXEL, tint, ZEROS);
            kernel.addDiffuse(n, kernel.material.diffuseSum(), kernel.material.diffuseSum(), TEXEL);
        }
    }

    /**
     * For a formula, after its lamps: answers with its lobes, and then leaves it only its share beside mirror and glass.
     *
     * @param open three planes with the share of the surroundings that nothing hides, or ONES
     * @return whether MIRROR and THROUGH are filled
     */
    boolean addLobes(Look look, boolean lightMapped, int open) {
        int n = batch.count();
        LightingStages lighting = stages.lighting.get();
        Binding binding = look.binding;
        int sum = open == ONES ? COLOR : DIFFUSE_SUM;
        int lambert = binding.planesOf(Role.LAMBERT);
        binding.addAmbient(lighting, n, batch.s, sum, open == ONES ? COLOR : ZEROS);
        lighting.multiplyAdd(lightMapped ? n : 0, batch.s, COLOR, TEXEL, lambert, COLOR);
        if (job.sky.shines() && !baked) {
            addSky(NORMAL, ONES, lambert, sum);
        }
        boolean sharpened = look.traced && binding.planesOf(Role.GLOSSY) != ZEROS;
        kernel.clear(sharpened ? n : 0, MIRROR);
        for (int i = 0; (sharpened || job.sky.shines()) && binding.planesOf(Role.GLOSSY, i) != ZEROS; i++) {
            int lobe = binding.planesOf(Role.GLOSSY, i);
            if (sharpened) {
                stages.glass.get().sharpen(n, batch.s, lobe);
            }
            addGlossy(lobe + 3 * PLANE, lobe, sum);
        }
        lighting.multiplyAdd(open == ONES ? 0 : n, batch.s, COLOR, sum, open, COLOR);
        if (!(look.reflects || look.transmits || sharpened)) {
            return false;
        }
        stages.glass
                .get()
                .split(
                        n,
                        batch.s,
                        look.glass,
                        look.glassPlanes,
                        look.traced && look.solid ? SIDE : ONES,
                        sharpened ? MIRROR : ZEROS);
        lighting.multiplyAdd(n, batch.s, COLOR, COLOR, KEPT, ZEROS);
        if (look.reflects && !look.traced) {
            addGlossy(ZEROS, MIRROR, COLOR);
        }
        return true;
    }

    private void addGlossy(int roughness, int weights, int target) {
        if (job.sky.panorama != null) {
            stages.environment.get().lobeAxis(batch.count(), batch.s, roughness);
        }
        addSky(TO_LIGHT, roughness, weights, target);
    }
}
