package io.spanlight.internal.program;

import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.warmup.Demand;
import java.util.List;
import java.util.Objects;

/** Runs a program over one block of fragments, whose lights a {@link BlockShader} finds. Each thread has its own. */
public final class FormulaShader {
    private final Floats s;
    private final BlockShader kernel;
    private final Demand<?> demand;

    public Binding binding = new Binding();

    public FormulaShader(Floats scratch, BlockShader kernel, Demand<?> demand) {
        s = scratch;
        this.kernel = kernel;
        this.demand = demand;
    }

    /** Follows {@link BlockShader#beginFormula}: works out all that does not depend on L. */
    public void prelude(int n) {
        List<Loop> uniform = binding.program().uniformLoops;
        for (int i = 0; i < uniform.size(); i++) {
            Objects.requireNonNull(uniform.get(i).family)
                    .scalar()
                    .run(1, s, binding.own, binding.uniforms, binding.planes, BlockShader.WHITE, ONES);
        }
        List<Program.Part> parts = binding.program().prelude;
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).guard() < 0 || binding.shows[parts.get(i).guard()]) {
                run(n, parts.get(i).loops(), BlockShader.WHITE, ONES);
            }
        }
    }

    /** Adds one light to COLOR, and its ambient term to AMBIENT_SUM. */
    public void add(int n, int index, Emitter light, Occlusion occlusion) {
        int weight = kernel.incidence(n, index, occlusion);
        if (weight != NO_PLANE) {
            addTerms(n, light.uniforms, weight);
        }
    }

    /** Adds to COLOR a light whose L is in TO_LIGHT. */
    public void addTerms(int n, float[] light, int weight) {
        List<Routine> routines = binding.program().routines;
        for (int i = 0; i < routines.size(); i++) {
            Routine term = routines.get(i);
            if (binding.shows[i] && term.isTerm() && (term.carrier < 0 || !binding.shows[term.carrier])) {
                run(n, term.loops, light, weight);
            }
        }
    }

    /** Works out an output of paths for what is in TO_LIGHT, and returns its planes. */
    public int evaluate(int n, Role role) {
        List<Routine> routines = binding.program().routines;
        for (int i = 0; i < routines.size(); i++) {
            if (routines.get(i).role == role) {
                run(n, routines.get(i).loops, BlockShader.WHITE, ONES);
            }
        }
        return binding.planesOf(role);
    }

    private void run(int n, List<Loop> loops, float[] light, int weight) {
        for (int i = 0; i < loops.size(); i++) {
            Loop loop = loops.get(i);
            demand.twinOf(Objects.requireNonNull(loop.family), n * loop.cost)
                    .run(n, s, binding.own, binding.uniforms, binding.planes, light, weight);
        }
    }
}
