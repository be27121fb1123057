package io.spanlight.internal.pipeline;

import io.spanlight.Backend;
import io.spanlight.internal.environment.EnvironmentStages;
import io.spanlight.internal.fragment.CornerStages;
import io.spanlight.internal.fragment.FragmentStages;
import io.spanlight.internal.fragment.PixelStages;
import io.spanlight.internal.layer.GlassStages;
import io.spanlight.internal.layer.LayerStages;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.raster.RasterStages;
import io.spanlight.internal.ray.RayStages;
import io.spanlight.internal.shadow.ShadowStages;
import io.spanlight.internal.texture.TextureStages;
import io.spanlight.internal.trace.PathStages;
import io.spanlight.internal.trace.SamplerStages;
import io.spanlight.internal.trace.TraceStages;
import io.spanlight.internal.warmup.Demand;
import io.spanlight.internal.warmup.WarmUp;
import io.spanlight.internal.work.Workers;
import java.util.List;

/** One thread's stages. */
final class Stages {
    final Demand<RasterStages> raster = new Demand<>(RasterStages.FAMILY);
    final Demand<CornerStages> corners = new Demand<>(CornerStages.FAMILY);
    final Demand<FragmentStages> fragments = new Demand<>(FragmentStages.FAMILY);
    final Demand<TextureStages> textures = new Demand<>(TextureStages.FAMILY);
    final Demand<ShadowStages> shadows = new Demand<>(ShadowStages.FAMILY);
    final Demand<LightingStages> lighting = new Demand<>(LightingStages.FAMILY);
    final Demand<LayerStages> layers = new Demand<>(LayerStages.FAMILY);
    final Demand<PixelStages> pixels = new Demand<>(PixelStages.FAMILY);
    final Demand<RayStages> rays = new Demand<>(RayStages.FAMILY);

    final Demand<EnvironmentStages> environment = new Demand<>(EnvironmentStages.FAMILY);
    final Demand<GlassStages> glass = new Demand<>(GlassStages.FAMILY);
    final Demand<SamplerStages> sampler = new Demand<>(SamplerStages.FAMILY);
    final Demand<TraceStages> trace = new Demand<>(TraceStages.FAMILY);
    final Demand<PathStages> paths = new Demand<>(PathStages.FAMILY);
    Backend backend = Backend.SCALAR;

    final List<Demand<?>> all = List.of(
            raster,
            corners,
            fragments,
            textures,
            shadows,
            lighting,
            layers,
            pixels,
            rays,
            environment,
            glass,
            sampler,
            trace,
            paths);

    void begin(Backend next) {
        backend = next;
        for (int i = 0; i < all.size(); i++) {
            all.get(i).begin(backend);
        }
    }

    /**
     * For the caller of a job, at its start, and now and then if it is long. The warm-up waits for the compiler, and one
     * more scalar thread would gain less than it took from that.
     */
    void favorWarmUp(Workers workers) {
        if (backend == Backend.AUTO) {
            WarmUp.SHARED.jobBegins();
        }
        workers.spareProcessor(backend == Backend.AUTO && WarmUp.SHARED.isRunning());
    }

    /** Whether AUTO has run any stage on scalars since {@link #begin}. */
    boolean missed() {
        boolean missed = false;
        for (int i = 0; i < all.size(); i++) {
            missed |= all.get(i).missed();
        }
        return missed;
    }
}
