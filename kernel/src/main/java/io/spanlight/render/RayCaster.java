package io.spanlight.render;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.internal.pipeline.Obstacles;
import io.spanlight.internal.ray.RayStages;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.warmup.WarmUp;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what rays hit, for picking and for shadows of the caller's own.
 *
 * {@snippet :
 * RayCaster caster = RayCaster.of(scene.instances());
 * RayBatch rays = RayBatch.of(1);
 * rays.set(0, new Vec3(0, 0, 5), new Vec3(0, 0, -1));
 * caster.closest(rays, 1);
 * if (rays.isHit(0)) {
 *     Instance picked = scene.instances().get(rays.instance(0));
 * }
 * }
 *
 * <p>Rays hit both sides of triangles, never slip between two that share an edge, and pass through the holes of cut-outs
 * and through points and lines. One that starts on a surface does not hit it there, so it needs no bias. A ray's result
 * has the same bits on every backend, and depends on no other ray.
 *
 * <p>Any number of threads may query at once, each with a batch of its own. The first query builds a BVH for each mesh
 * that has none, as does the first after a {@link DynamicMesh} has changed. The mesh keeps it, for every caster and renderer.
 */
public final class RayCaster {
    private final List<Instance> instances;
    private final Backend backend;
    private final int threads;
    private final Vec3 origin;

    /** The indices of the instances whose meshes can change. */
    private final int[] dynamic;

    private final Object buildLock = new Object();
    private volatile @Nullable Obstacles built;

    private RayCaster(List<Instance> instances, Backend backend, int threads, Vec3 origin) {
        this.instances = instances;
        this.backend = Objects.requireNonNull(backend, "backend");
        this.threads = Check.between("threads", threads, 1, Limits.MAX_THREADS);
        this.origin = Objects.requireNonNull(origin, "origin");
        dynamic = IntStream.range(0, instances.size())
                .filter(i -> instances.get(i).mesh().dynamic)
                .toArray();
    }

    /**
     * {@return a caster on the {@link Backend#AUTO} backend, which builds with a thread for each processor}
     *
     * @param instances what rays can hit
     */
    public static RayCaster of(List<Instance> instances) {
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), Limits.MAX_THREADS);
        return new RayCaster(List.copyOf(instances), Backend.AUTO, threads, Vec3.ZERO);
    }

    /**
     * {@return a copy on another backend}
     *
     * @param backend the backend; {@link Backend#REFERENCE} is scalar here
     */
    public RayCaster withBackend(Backend backend) {
        return new RayCaster(instances, backend, threads, origin);
    }

    /**
     * {@return a copy that builds BVHs with this many threads} Queries run on their caller's.
     *
     * @param threads from 1 to 1,024, the caller included
     */
    public RayCaster withBuildThreads(int threads) {
        return new RayCaster(instances, backend, threads, origin);
    }

    /**
     * {@return a copy whose rays' origins and hit points are measured from this point} Rays are floats, so a scene far from
     * zero needs one near it.
     *
     * @param origin in the scene's space
     */
    public RayCaster withOrigin(Vec3 origin) {
        return new RayCaster(instances, backend, threads, origin);
    }

    /**
     * Builds the BVHs, and starts to compile the vector code on a daemon thread. Throws what {@link #closest} does.
     *
     * @return completes, on a daemon thread, with the backend that then traces, which is {@link Backend#SCALAR} if vectors cannot be had
     */
    public CompletableFuture<Backend> warmUp() {
        obstacles();
        return WarmUp.complete(backend, RayStages.FAMILY);
    }

    /**
     * Finds what each ray hits first. As in {@link Frame#ids}, a blended surface counts wherever its alpha is above 0. Of
     * faces in one place, one that faces the ray wins, and then the earlier instance.
     *
     * @param rays holds the rays, and receives the hits
     * @param count how many to trace, from the first
     * @throws IllegalArgumentException if the count is negative or more than the batch holds
     * @throws IllegalStateException if a mesh's arena is closed
     * @throws WrongThreadException if a mesh's arena is confined, and a thread that builds may not read it
     * @throws java.util.concurrent.CancellationException if the thread is interrupted while it builds
     */
    public void closest(RayBatch rays, int count) {
        rays.trace(obstacles(), count, false, backend);
    }

    /**
     * Finds whether each ray hits anything that casts a shadow, which takes less time. Only {@link RayBatch#isHit} then has
     * an answer. Throws what {@link #closest} does.
     *
     * @param rays holds the rays, and receives the answers
     * @param count how many to trace, from the first
     */
    public void any(RayBatch rays, int count) {
        rays.trace(obstacles(), count, true, backend);
    }

    private Obstacles obstacles() {
        Obstacles known = built;
        if (known != null && isCurrent(known)) {
            return known;
        }
        synchronized (buildLock) {
            known = built;
            if (known == null || !isCurrent(known)) {
                known = new Obstacles(instances.size());
                for (int i = 0; i < instances.size(); i++) {
                    Instance at = instances.get(i);
                    known.set(i, at.mesh().packed, at.transform().rows, origin, at.surface().state, at.castsShadow());
                }
                known.build(threads);
                built = known;
            }
            return known;
        }
    }

    private boolean isCurrent(Obstacles obstacles) {
        for (int i : dynamic) {
            if (!obstacles.draws[i].mesh().equals(instances.get(i).mesh().packed)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return "RayCaster{instances=" + instances.size() + ", backend=" + backend + ", origin=" + origin + "}";
    }
}
