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
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.lighting.Reference;
import io.spanlight.internal.program.Binding;
import io.spanlight.internal.program.FormulaReference;
import io.spanlight.internal.program.FormulaShader;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.warmup.Aligner;
import io.spanlight.internal.warmup.Demand;
import io.spanlight.reflectance.Reflectance;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** One thread's scratch: carries a span through it, block by block. */
final class SpanWorker implements Occlusion {
    private static final ThreadLocal<SpanWorker> WORKERS = ThreadLocal.withInitial(SpanWorker::new);

    private final Floats s = Block.allocate(KERNEL_END);
    private final BlockShader shader = new BlockShader(s);

    private final Aligner aligner = new Aligner();
    private final Demand<LightingStages> stages = new Demand<>(LightingStages.FAMILY);

    private final FormulaShader formula = new FormulaShader(s, shader, stages);

    private @Nullable Fragments input;
    private LightTable lights = new LightTable();
    private long first;

    static SpanWorker ofThisThread() {
        return WORKERS.get();
    }

    void shade(
            Backend backend,
            LightTable table,
            @Nullable Reference reference,
            Material material,
            Fragments fragments,
            Planes out,
            long from,
            long to) {
        lights = table;
        bind(material, fragments);
        Reflectance reflectance = material.reflectance().orElse(Reflectance.PHONG);
        boolean phong = reflectance.equals(Reflectance.PHONG);
        if (!phong) {
            bind(reflectance, material, fragments);
        }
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
                if (phong) {
                    shader.begin(n);
                    shader.addAll(n, this);
                    shader.applyPlanes(n);
                } else {
                    shadeByFormula(fragments, reference, n);
                }
                store(out, n);
            }
        } finally {
            input = null; // An idle thread must not keep the caller's memory alive.
            formula.binding.release();
        }
    }

    private void shadeByFormula(Fragments fragments, @Nullable Reference reference, int n) {
        Binding binding = formula.binding;
        for (int i = 0; i < fragments.parameters.size(); i++) {
            load(fragments.attribute(Fragments.PARAMETERS + i), binding.end() + 3 * i * PLANE, n);
        }
        shader.beginFormula(n, false);
        if (reference != null) {
            load(fragments.normals(), Block.NORMAL, n);
            FormulaReference.illuminate(n, s, binding, reference, this);
        } else {
            formula.prelude(n);
            for (int index = 0; index < lights.count(); index++) {
                formula.add(n, index, lights.emitter(index), this);
            }
        }
        binding.addAmbient(stages.get(), n, s, COLOR, COLOR);
        shader.addEmission(n);
    }

    /** Follows the binding for Phong, which has found the colours' planes. */
    private void bind(Reflectance reflectance, Material material, Fragments fragments) {
        Binding binding = formula.binding;
        binding.load(material, reflectance, lights.blinn, false, KERNEL_END);
        binding.expectPlanes(!fragments.parameters.isEmpty());
        binding.replace(Formula.DIFFUSE, shader.material.kdPlanes);
        binding.replace(Formula.AMBIENT, shader.material.kaPlanes);
        binding.replace(Formula.SPECULAR, shader.material.ksPlanes);
        for (int i = 0; i < fragments.parameters.size(); i++) {
            binding.replace(binding.slotOf(fragments.parameters.get(i)), binding.end() + 3 * i * PLANE);
        }
        binding.settle();
        s.reserve(binding.end() + 3 * fragments.parameters.size() * PLANE);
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
