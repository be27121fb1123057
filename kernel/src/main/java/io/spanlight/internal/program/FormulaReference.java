package io.spanlight.internal.program;

import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.Light;
import io.spanlight.Rgb;
import io.spanlight.internal.formula.Evaluator;
import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.lighting.Reference;
import io.spanlight.internal.stage.Floats;

/** Leaves in a block's planes what a {@link FormulaShader} would, from the formula in {@code double}. */
public final class FormulaReference {
    private FormulaReference() {}

    /** AMBIENT_SUM must hold Ia. */
    public static void illuminate(int n, Floats s, Binding binding, Reference lights, Occlusion occlusion) {
        Program program = binding.program();
        Evaluator evaluator = new Evaluator(program.formula);
        double[][] visibility = lights.visibility(n, s, occlusion);
        double[] fragment = new double[6];
        for (int i = 0; i < n; i++) {
            for (int axis = 0; axis < 3; axis++) {
                fragment[axis] = s.get(POSITION + axis * PLANE + i);
                fragment[3 + axis] = s.get(NORMAL + axis * PLANE + i);
            }
            double[] v = evaluator.vectors;
            lights.normalAndView(fragment, v);
            for (int slot = 0; slot < evaluator.slots.length; slot++) {
                evaluator.slots[slot] = (double) binding.uniforms[slot] * s.get(binding.planes[slot] + i);
            }
            evaluator.evaluate(false);
            double[] sums = new double[6];
            for (int k = 0; k < lights.count(); k++) {
                double a = lights.incidence(k, fragment, v, 6);
                Light light = lights.light(k);
                Reference.add(sums, 3, a, light.ambient());
                if (a * visibility[i][k] > 0 && (binding.isBackLit() || v[0] * v[6] + v[1] * v[7] + v[2] * v[8] > 0)) {
                    evaluator.evaluate(true);
                    addTerms(evaluator, light, a * visibility[i][k], sums);
                }
            }
            for (int c = 0; c < 3; c++) {
                s.set(COLOR + c * PLANE + i, (float) sums[c]);
                s.set(AMBIENT_SUM + c * PLANE + i, (float) (s.get(AMBIENT_SUM + c * PLANE + i) + sums[3 + c]));
            }
            for (Routine routine : program.routines) {
                for (int c = 0; !routine.perLight() && c < routine.values.size(); c++) {
                    s.set(binding.own + routine.planes + c * PLANE + i, (float) evaluator.result(routine.values, c));
                }
            }
        }
    }

    private static void addTerms(Evaluator evaluator, Light light, double weight, double[] sums) {
        for (Output term : evaluator.formula.outputs) {
            if (term.role() == Role.TERM || term.role() == Role.HIGHLIGHT) {
                Rgb color = term.role() == Role.TERM ? light.color() : light.specular();
                sums[0] += weight * color.r() * evaluator.result(term.values(), 0);
                sums[1] += weight * color.g() * evaluator.result(term.values(), 1);
                sums[2] += weight * color.b() * evaluator.result(term.values(), 2);
            }
        }
    }
}
