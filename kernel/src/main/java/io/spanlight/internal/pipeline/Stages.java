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

    static final Handover<FragmentStages> FRAGMENTS = new Handover<>(FragmentStages.class, new ScalarFragments()) {
        @Override
        protected FragmentStages newVector() {
            return new VectorFragments();
        }
    };

    static final Handover<TextureStages> TEXTURES = new Handover<>(TextureStages.class, new ScalarTextures()) {
        @Override
        protected TextureStages newVector() {
            return new VectorTextures();
        }
    };

    static final Handover<ShadowStages> SHADOWS = new Handover<>(ShadowStages.class, new ScalarShadows()) {
        @Override
        protected ShadowStages newVector() {
            return new VectorShadows();
        }
    };

    static final Handover<LayerStages> LAYERS = new Handover<>(LayerStages.class, new ScalarLayers()) {
        @Override
        protected LayerStages newVector() {
            return new VectorLayers();
        }
    };

    /** A set of families is a bit for each, in this order. */
    private static final List<Handover<?>> FAMILIES =
            List.of(LightingStages.TWINS, RASTER, FRAGMENTS, TEXTURES, SHADOWS, LAYERS);

    private static final AtomicInteger RACED = new AtomicInteger();

    LightingStages lighting = LightingStages.TWINS.scalar();
    RasterStages raster = RASTER.scalar();
    FragmentStages fragments = FRAGMENTS.scalar();
    TextureStages textures = TEXTURES.scalar();
    ShadowStages shadows = SHADOWS.scalar();
    LayerStages layers = LAYERS.scalar();

    private int onVectors;

    void pick(Backend backend) {
        onVectors = 0;
        lighting = pick(LightingStages.TWINS, backend);
        raster = pick(RASTER, backend);
        fragments = pick(FRAGMENTS, backend);
        textures = pick(TEXTURES, backend);
        shadows = pick(SHADOWS, backend);
        layers = pick(LAYERS, backend);
    }

    private <T> T pick(Handover<T> family, Backend backend) {
        T twin = Twins.pick(family, backend);
        onVectors |= family.isVector(twin) ? bit(family) : 0;
        return twin;
    }

    /** Whether every family that a job needs is on vectors. */
    boolean allVector(FrameJob job) {
        return (neededBy(job) & ~onVectors) == 0;
    }

    /** Starts a race if the job needs a family that none has been started for. */
    static void warmUp(FrameJob job) {
        int needed = neededBy(job);
        if ((needed & ~RACED.getAndUpdate(raced -> raced | needed)) != 0) {
            List<Handover<?>> families = new ArrayList<>(FAMILIES);
            families.removeIf(family -> (bit(family) & needed) == 0);
            new FrameRace(job, families).start();
        }
    }

    private static int neededBy(FrameJob job) {
        boolean layered = job.anyCutOut || job.anyBlended || job.backdrop.transparent || job.target.wantsSurfaces();
        return bit(LightingStages.TWINS)
                | bit(RASTER)
                | bit(FRAGMENTS)
                | (job.anyTextured ? bit(TEXTURES) : 0)
                | (job.shadows.count() > 0 ? bit(SHADOWS) : 0)
                | (layered ? bit(LAYERS) : 0);
    }

    private static int bit(Handover<?> family) {
        return 1 << FAMILIES.indexOf(family);
    }
}
