package io.spanlight.internal.pipeline;

import io.spanlight.Vec3;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.ray.Filter;
import io.spanlight.internal.ray.RayScene;
import io.spanlight.internal.work.Workers;

/** Instances as the exported ray queries read them: a draw for each, and the rules for what is not opaque. */
public final class Obstacles {
    public final Draw[] draws;
    public final RayScene scene = new RayScene(true);

    /** As in a frame's ids, a blended surface counts wherever it shows at all. */
    public final Filter seen = this::isSeen;

    public final Filter shading = this::isSolid;

    private final SurfaceState[] surfaces;

    public Obstacles(int count) {
        draws = new Draw[count];
        surfaces = new SurfaceState[count];
    }

    public void set(
            int index, PackedMesh mesh, double[] transform, Vec3 origin, SurfaceState surface, boolean castsShadow) {
        Draw draw = new Draw();
        draw.place(mesh, transform, origin);
        draw.rayMode = surface.mode(mesh);
        draw.shadowMode = castsShadow ? surface.shadowMode(mesh) : Draw.Mode.HIDDEN;
        draws[index] = draw;
        surfaces[index] = surface;
    }

    /** Builds what BVHs the meshes lack, on threads that end with it. */
    public void build(int threads) {
        Workers workers = new Workers(threads);
        try {
            for (Draw draw : draws) {
                workers.checkReadable("a mesh", draw.mesh().memory());
            }
            scene.build(draws, draws.length, workers);
        } finally {
            workers.run();
        }
    }

    private boolean isSeen(int ray, int draw, int triangle, float b1, float b2) {
        return draws[draw].rayMode == Draw.Mode.BLENDED
                ? surfaces[draw].alphaAt(draws[draw].mesh(), triangle, b1, b2) > 0
                : isSolid(ray, draw, triangle, b1, b2);
    }

    @SuppressWarnings("UnusedVariable") // A filter's signature.
    private boolean isSolid(int ray, int draw, int triangle, float b1, float b2) {
        return surfaces[draw].alphaAt(draws[draw].mesh(), triangle, b1, b2) >= surfaces[draw].cutoff();
    }
}
