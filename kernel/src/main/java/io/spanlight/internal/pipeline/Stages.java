package io.spanlight.internal.pipeline;

import io.spanlight.Backend;
import io.spanlight.internal.fragment.FragmentStages;
import io.spanlight.internal.fragment.ScalarFragments;
import io.spanlight.internal.fragment.VectorFragments;
import io.spanlight.internal.layer.LayerStages;
import io.spanlight.internal.layer.ScalarLayers;
import io.spanlight.internal.layer.VectorLayers;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.lighting.Twins;
import io.spanlight.internal.raster.RasterStages;
import io.spanlight.internal.raster.ScalarRaster;
import io.spanlight.internal.raster.VectorRaster;
import io.spanlight.internal.shadow.ScalarShadows;
import io.spanlight.internal.shadow.ShadowStages;
import io.spanlight.internal.shadow.VectorShadows;
import io.spanlight.internal.simd.Handover;
import io.spanlight.internal.texture.ScalarTextures;
import io.spanlight.internal.texture.TextureStages;
import io.spanlight.internal.texture.VectorTextures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The twin in use for each family of stages. Changed only while no tile is being drawn. */
final class Stages {
    static final Handover<RasterStages> RASTER = new Handover<>(new ScalarRaster()) {
        @Override
        protected RasterStages newVector() {
            return new VectorRaster();
        }
    };

    static final Handover<FragmentStages> FRAGMENTS = new Handover<>(new ScalarFragments()) {
        @Override
        protected FragmentStages newVector() {
            return new VectorFragments();
        }
    };

    static final Handover<TextureStages> TEXTURES = new Handover<>(new ScalarTextures()) {
        @Override
        protected TextureStages newVector() {
            return new VectorTextures();
        }
    };

    static final Handover<ShadowStages> SHADOWS = new Handover<>(new ScalarShadows()) {
        @Override
        protected ShadowStages newVector() {
            return new VectorShadows();
        }
    };

    static final Handover<LayerStages> LAYERS = new Handover<>(new ScalarLayers()) {
        @Override
        protected LayerStages newVector() {
            return new VectorLayers();
        }
    };

    /** A bit for the families that every frame needs, and one for each of the others. */
    private static final AtomicInteger RACED = new AtomicInteger();

    LightingStages lighting = LightingStages.TWINS.scalar();
    RasterStages raster = RASTER.scalar();
    FragmentStages fragments = FRAGMENTS.scalar();
    TextureStages textures = TEXTURES.scalar();
    ShadowStages shadows = SHADOWS.scalar();
    LayerStages layers = LAYERS.scalar();

    void pick(Backend backend) {
        lighting = Twins.pick(LightingStages.TWINS, backend);
        raster = Twins.pick(RASTER, backend);
        fragments = Twins.pick(FRAGMENTS, backend);
        textures = Twins.pick(TEXTURES, backend);
        shadows = Twins.pick(SHADOWS, backend);
        layers = Twins.pick(LAYERS, backend);
    }

    /** Whether every family that a job needs is on vectors. */
    boolean allVector(FrameJob job) {
        return !lighting.equals(LightingStages.TWINS.scalar())
                && raster instanceof VectorRaster
                && fragments instanceof VectorFragments
                && (!job.anyTextured || textures instanceof VectorTextures)
                && (job.shadows.count() == 0 || shadows instanceof VectorShadows)
                && (!needsLayers(job) || layers instanceof VectorLayers);
    }

    /** Starts a race if the job needs a family that none has been started for. */
    static void warmUp(FrameJob job) {
        int needed = 1 | (job.anyTextured ? 2 : 0) | (job.shadows.count() > 0 ? 4 : 0) | (needsLayers(job) ? 8 : 0);
        if ((needed & ~RACED.getAndAccumulate(needed, (a, b) -> a | b)) != 0) {
            List<Handover<?>> families = new ArrayList<>(List.of(LightingStages.TWINS, RASTER, FRAGMENTS));
            if (job.anyTextured) {
                families.add(TEXTURES);
            }
            if (job.shadows.count() > 0) {
                families.add(SHADOWS);
            }
            if (needsLayers(job)) {
                families.add(LAYERS);
            }
            new FrameRace(job, families).start();
        }
    }

    private static boolean needsLayers(FrameJob job) {
        return job.anyCutOut || job.anyBlended || job.backdrop.transparent || job.target.wantsSurfaces();
    }
}
