package io.spanlight.internal.program;

import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.warmup.Family;
import io.spanlight.internal.warmup.WarmUp;
import io.spanlight.reflectance.Reflectance;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A formula cut into loops. What does not depend on L is hoisted into a prelude, which runs once for each block. The
 * loops that only an optional output needs stand apart, so that a material without that layer skips them.
 */
public final class Program {
    /** Instructions in a loop. C2 runs out of nodes, and then boxes, at several times as many. */
    private static final int BUDGET = 128;

    private static final class Unused {
        static final Cleaner CLEANER = Cleaner.create();
    }

    /** Some of the prelude, and the output that it serves, if only some materials need it. */
    record Part(@Nullable Routine guard, List<Loop> loops) {}

    final Formula formula;
    final List<Routine> routines = new ArrayList<>();
    final List<Part> prelude = new ArrayList<>();

    /** The floats of scratch that it needs of its own. */
    int size;

    private final List<Loop> loops = new ArrayList<>();

    /** For paths, which need no lobes but have to pick directions; or for all else. */
    public static Program of(Reflectance reflectance, boolean paths) {
        Formula formula = Formula.of(reflectance);
        int use = paths ? 1 : 0;
        if (formula.programs.get(use) == null) {
            Program program = new Program(formula, paths);
            if (formula.programs.compareAndSet(use, null, program) && !formula.builtIn) {
                Unused.CLEANER.register(reflectance, () -> WarmUp.SHARED.forget(program.families()));
            }
        }
        return (Program) Objects.requireNonNull(formula.programs.get(use));
    }

    private Program(Formula formula, boolean paths) {
        this.formula = formula;
        BitSet[] factors = Routine.factorsIn(formula);
        for (Output output : formula.outputs) {
            boolean wanted = switch (output.role()) {
                case TERM, HIGHLIGHT, THROUGH -> true;
                case AMBIENT, LAMBERT, GLOSSY -> !paths;
                case SAMPLE, SCATTER -> paths;
            };
            if (wanted) {
                Routine routine = new Routine(output, factors);
                routine.planes = size;
                size += routine.isTerm() ? 0 : routine.values.size() * PLANE;
                routines.add(routine);
            }
        }
        plan();
        String stem = Program.class.getPackageName() + "." + identifier(formula.name) + (paths ? "_paths" : "_");
        for (int i = 0; i < loops.size(); i++) {
            loops.get(i).family =
                    new Family<>(LoopStages.class, stem + i + "Stages", loops.get(i), formula.builtIn, size + PLANE);
        }
    }

    private static String identifier(String name) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < Math.min(name.length(), 40); i++) {
            letters.append(Character.isLetterOrDigit(name.charAt(i)) ? name.charAt(i) : '_');
        }
        return letters.toString();
    }

    public List<Family<LoopStages>> families() {
        return loops.stream().map(loop -> Objects.requireNonNull(loop.family)).toList();
    }

    private void plan() {
        // Hoisted expressions, by the factors of the outputs that need them; those that several kinds share come first.
        Map<List<BitSet>, List<Expression>> hoisted = new LinkedHashMap<>(Map.of(List.of(), new ArrayList<>()));
        Map<Expression, List<BitSet>> owners = new HashMap<>();
        List<List<Expression>> bodies = new ArrayList<>();
        for (Routine routine : routines) {
            hoisted.putIfAbsent(routine.factors, new ArrayList<>());
            List<Expression> body = new ArrayList<>();
            for (Expression e : needs(routine)) {
                if (e.perLight) {
                    body.add(e);
                } else {
                    owners.put(
                            e,
                            owners.getOrDefault(e, routine.factors).equals(routine.factors)
                                    ? routine.factors
                                    : List.of());
                }
            }
            bodies.add(body);
        }
        for (Expression e : formula.expressions) {
            if (owners.containsKey(e)) {
                Objects.requireNonNull(hoisted.get(owners.get(e))).add(e);
            }
        }
        Map<Expression, Integer> spilled = new HashMap<>();
        for (Map.Entry<List<BitSet>, List<Expression>> group : hoisted.entrySet()) {
            List<Routine> results = new ArrayList<>();
            Routine guard = null;
            for (Routine routine : routines) {
                if (routine.factors.equals(group.getKey())) {
                    guard = routine;
                    results.addAll(routine.perLight() ? List.of() : List.of(routine));
                }
            }
            prelude.add(new Part(guard, cut(group.getValue(), results, spilled)));
        }
        for (int i = 0; i < routines.size(); i++) {
            if (routines.get(i).perLight()) {
                routines.get(i).loops.addAll(cut(bodies.get(i), List.of(routines.get(i)), spilled));
            }
        }
    }

    /** In the formula's order. */
    private List<Expression> needs(Routine routine) {
        Set<Expression> needed = new HashSet<>(routine.values);
        List<Expression> ordered = new ArrayList<>();
        for (Expression e : formula.expressions.reversed()) {
            if (needed.contains(e) && !Loop.isGiven(e)) {
                ordered.add(e);
                needed.addAll(e.inputs);
            }
        }
        return ordered.reversed();
    }

    /** Into loops of about equal length, the last of which delivers the results. */
    private List<Loop> cut(List<Expression> body, List<Routine> results, Map<Expression, Integer> spilled) {
        List<Loop> cut = new ArrayList<>();
        if (body.isEmpty() && results.isEmpty()) {
            return cut;
        }
        int total = 0;
        for (Expression e : body) {
            total += e.op.cost;
        }
        int share = total / Math.max(Math.ceilDiv(total, BUDGET), 1);
        Loop loop = new Loop(spilled);
        for (Expression e : body) {
            if (loop.cost > share) {
                cut.add(loop);
                loop = new Loop(spilled);
            }
            spill(e.inputs, loop);
            loop.body.add(e);
            loop.cost += e.op.cost;
        }
        for (Routine result : results) {
            spill(result.values, loop);
            loop.results.add(result);
            loop.cost += 4 * result.values.size();
        }
        cut.add(loop);
        loops.addAll(cut);
        return cut;
    }

    private void spill(List<Expression> inputs, Loop reader) {
        for (Expression input : inputs) {
            if (!Loop.isGiven(input) && !reader.body.contains(input) && !reader.spilled.containsKey(input)) {
                reader.spilled.put(input, size);
                size += PLANE;
            }
        }
    }
}
