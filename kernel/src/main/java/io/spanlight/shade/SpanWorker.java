package io.spanlight.shade;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.KA;
import static io.spanlight.internal.lighting.Block.KD;
import static io.spanlight.internal.lighting.Block.KE;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.KS;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Backend;
import io.spanlight.Material;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.warmup.Aligner;
import io.spanlight.internal.warmup.Demand;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** One thread's scratch: carries a span through it, block by block. */
final class SpanWorker implements Occlusion {
    private static final ThreadLocal<SpanWorker> WORKERS = ThreadLocal.withInitial(SpanWorker::new);

    private final Floats s = Block.allocate(KERNEL_END);
    private final BlockShader shader = new BlockShader(s);

    private final Aligner aligner = new Aligner();
    private final Demand<LightingStages> stages = new Demand<>(LightingStages.FAMILY);

    private @Nullable Fragments input;
    private LightTable lights = new LightTable();
    private long first;

    static SpanWorker ofThisThread() {
        return WORKERS.get();
    }

    void shade(
            Backend backend, LightTable table, Material material, Fragments fragments, Planes out, long from, long to) {
        lights = table;
        bind(material, fragments);
        stages.begin(backend);
        shader.use(stages.get(), table);
        input = fragments;
        try {
            for (first = from; first < to; first += BLOCK) {
                int n = (int) Math.min(BLOCK, to - first);
                if (aligner.isDue(backend, n)) {
                    aligner.align(s);
                    Block.reset(s);
                }
                load(fragments, n);
                shader.begin(n);
                shader.addAll(n, this);
                shader.applyPlanes(n);
                store(out, n);
            }
        } finally {
            input = null; // An idle thread must not keep the caller's memory alive.
        }
    }

    private void bind(Material material, Fragments fragments) {
        Coefficients m = shader.material;
        m.load(
                material,
                fragments.attribute(Fragments.SPECULAR) == null
                        ? lights.brightestSpecular()
                        : Double.POSITIVE_INFINITY);
        m.kdPlanes = replace(Coefficients.DIFFUSE, fragments.attribute(Fragments.DIFFUSE), KD);
        m.kaPlanes = replace(Coefficients.AMBIENT, fragments.attribute(Fragments.AMBIENT), KA);
        m.ksPlanes = replace(Coefficients.SPECULAR, fragments.attribute(Fragments.SPECULAR), KS);
        m.kePlanes = replace(Coefficients.EMISSIVE, fragments.attribute(Fragments.EMISSIVE), KE);
        if (m.kaPlanes == NO_PLANE && material.ambientFollowsDiffuse()) {
            m.kaPlanes = replace(Coefficients.AMBIENT, fragments.attribute(Fragments.DIFFUSE), KD);
        }
    }

    private int replace(int constant, @Nullable Planes planes, int at) {
        if (planes == null) {
            return NO_PLANE;
        }
        shader.material.whiten(constant);
        return at;
    }

    private void load(Fragments fragments, int n) {
        load(fragments.positions(), Block.POSITION, n);
        load(fragments.normals(), Block.NORMAL, n);
        load(fragments.attribute(Fragments.DIFFUSE), KD, n);
        load(fragments.attribute(Fragments.AMBIENT), KA, n);
        load(fragments.attribute(Fragments.SPECULAR), KS, n);
        load(fragments.attribute(Fragments.EMISSIVE), KE, n);
    }

    private void load(@Nullable Planes planes, int at, int n) {
        if (planes != null) {
            Block.read(planes.planes, first * Float.BYTES, s, at, n);
        }
    }

    private void store(Planes out, int n) {
        for (int c = 0; c < 3; c++) {
            MemorySegment.copy(
                    s.array, s.origin + COLOR + c * PLANE, out.plane(c), JAVA_FLOAT_UNALIGNED, first * Float.BYTES, n);
        }
    }

    @Override
    public int visibility(int emitter, int count) {
        MemorySegment plane = input == null ? null : input.visibilityOf(lights.emitter(emitter).source);
        if (plane == null) {
            return ONES;
        }
        MemorySegment.copy(plane, JAVA_FLOAT_UNALIGNED, first * Float.BYTES, s.array, s.origin + VISIBILITY, count);
        return VISIBILITY;
    }
}
