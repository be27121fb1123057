package io.spanlight.internal.program;

import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Expression.Op;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.warmup.Family;
import io.spanlight.internal.warmup.WarmUp;
import io.spanlight.reflectance.Reflectance;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A formula cut into loops. What does not depend on L is hoisted into a prelude, which runs once for each block. The
 * loops that only an optional output needs stand apart, so that a material without that layer skips them. What is the
 * same for all fragments comes first, and is worked out for one.
 */
public final class Program {
    /** Instructions in a loop. C2 runs out of nodes, and then boxes, at several times as many. */
    private static final int BUDGET = 128;

    private static final class Unused {
        static final Cleaner CLEANER = Cleaner.create();
    }

    /** Some of the prelude, and the index of a routine that it serves, or −1 if every material needs it. */
    record Part(int guard, List<Loop> loops) {}

    final Formula formula;
    final List<Routine> routines = new ArrayList<>();
    final List<Part> prelude = new ArrayList<>();
    final Variant variant;

    /** These run on scalars, for one fragment. */
    final List<Loop> uniformLoops = new ArrayList<>();

    /** Where the values lie that pass from one loop to another. */
    final Map<Expression, Integer> spilled = new HashMap<>();

    /** The ids of the expressions that are the same for all fragments. */
    final BitSet uniform = new BitSet();

    /** The floats of scratch that it needs of its own. */
    int size;

    private final List<Loop> loops = new ArrayList<>();
    private int nextUniform;

    static Program of(Reflectance reflectance, boolean paths, boolean mapped, boolean blinn) {
        Formula formula = Formula.of(reflectance);
        int index = Variant.of(formula, paths, mapped, blinn).index();
        if (formula.programs.get(index) == null) {
            Program program = new Program(formula, Variant.of(formula, paths, mapped, blinn));
            if (formula.programs.compareAndSet(index, null, program) && !formula.builtIn) {
                Unused.CLEANER.register(reflectance, () -> WarmUp.SHARED.forget(program.families(true)));
            }
        }
        return (Program) Objects.requireNonNull(formula.programs.get(index));
    }

    /** The loops that spans of a reflectance may run on vectors. */
    public static List<Family<LoopStages>> ofSpans(Reflectance reflectance, boolean blinn) {
        List<Family<LoopStages>> families =
                new ArrayList<>(of(reflectance, false, false, blinn).families(false));
        families.addAll(of(reflectance, false, true, blinn).families(false));
        return families;
    }

    /** The loops that the build emits for a built-in reflectance. Those for Blinn's highlight are left to run time. */
    public static List<Family<LoopStages>> emitted(Reflectance reflectance) {
        List<Family<LoopStages>> families = new ArrayList<>(ofPaths(reflectance));
        families.addAll(of(reflectance, false, false, false).families(true));
        families.addAll(of(reflectance, false, true, false).families(true));
        return families;
    }

    /** Those of them that serve paths. */
    public static List<Family<LoopStages>> ofPaths(Reflectance reflectance) {
        return of(reflectance, true, true, false).families(true);
    }

    private Program(Formula formula, Variant variant) {
        this.formula = formula;
        this.variant = variant;
        for (Output output : formula.outputs) {
            boolean wanted = switch (output.role()) {
                case TERM, HIGHLIGHT, THROUGH -> true;
                case AMBIENT, LAMBERT, GLOSSY -> !variant.paths();
                case SAMPLE, SCATTER -> variant.paths();
            };
            if (wanted) {
                Routine routine = new Routine(output);
                routine.planes = size;
                size += routine.isTerm() ? 0 : routine.values.size() * PLANE;
                routines.add(routine);
            }
        }
        plan();
        String stem = Program.class.getPackageName() + "." + identifier(formula.name) + variant.suffix();
        boolean emitted = formula.builtIn && !variant.blinn();
        for (int i = 0; i < loops.size(); i++) {
            loops.get(i).family =
                    new Family<>(LoopStages.class, stem + i + "Stages", loops.get(i), emitted, size + PLANE);
        }
    }

    private static String identifier(String name) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < Math.min(name.length(), 40); i++) {
            letters.append(Character.isLetterOrDigit(name.charAt(i)) ? name.charAt(i) : '_');
        }
        return letters.toString();
    }

    private List<Family<LoopStages>> families(boolean withUniform) {
        return loops.stream()
                .skip(withUniform ? 0 : uniformLoops.size())
                .map(loop -> Objects.requireNonNull(loop.family))
                .toList();
    }

    private void plan() {
        for (Expression e : formula.expressions) {
            boolean same = e.op == Op.CONSTANT || (e.op == Op.SLOT ? variant.gives(e) : !e.inputs.isEmpty());
            for (Expression input : variant.inputs(e)) {
                same &= uniform.get(input.id);
            }
            uniform.set(e.id, same);
        }
        List<Expression> uniforms = new ArrayList<>();
        for (Expression e : needs(routines)) {
            if (uniform.get(e.id)) {
                uniforms.add(e);
            }
        }
        uniformLoops.addAll(cut(uniforms, List.of()));
        planPrelude();
        planLights();
    }

    private void planPrelude() {
        // Hoisted expressions, by the factors of the outputs that need them; those that several kinds share come first.
        Map<List<BitSet>, List<Expression>> hoisted = new LinkedHashMap<>(Map.of(List.of(), new ArrayList<>()));
        Map<Expression, List<BitSet>> owners = new HashMap<>();
        for (Routine routine : routines) {
            hoisted.putIfAbsent(routine.factors, new ArrayList<>());
            for (Expression e : needs(List.of(routine))) {
                if (!e.perLight && !uniform.get(e.id)) {
                    boolean shared = !owners.getOrDefault(e, routine.factors).equals(routine.factors);
                    owners.put(e, shared ? List.of() : routine.factors);
                }
            }
        }
        for (Expression e : formula.expressions) {
            if (owners.containsKey(e)) {
                Objects.requireNonNull(hoisted.get(owners.get(e))).add(e);
            }
        }
        for (Map.Entry<List<BitSet>, List<Expression>> group : hoisted.entrySet()) {
            List<Routine> results = new ArrayList<>();
            int guard = -1;
            for (Routine routine : routines) {
                if (routine.factors.equals(group.getKey())) {
                    guard = routines.indexOf(routine);
                    results.addAll(routine.perLight() ? List.of() : List.of(routine));
                }
            }
            prelude.add(new Part(guard, cut(group.getValue(), results)));
        }
    }

    /** A term that always shows rides in the loop of an earlier one if there is room, which saves a pass over COLOR. */
    private void planLights() {
        for (int i = 0; i < routines.size(); i++) {
            Routine routine = routines.get(i);
            List<Routine> results = new ArrayList<>(List.of(routine));
            for (Routine later : routines.subList(i + 1, routines.size())) {
                if (routine.isTerm()
                        && routine.carrier < 0
                        && results.size() == 1
                        && later.isTerm()
                        && later.factors.isEmpty()
                        && later.carrier < 0
                        && cost(perLight(List.of(routine, later))) <= BUDGET) {
                    later.carrier = i;
                    results.add(later);
                }
            }
            if (routine.perLight()) {
                routine.loops.addAll(cut(perLight(results), results));
            }
        }
    }

    private List<Expression> perLight(List<Routine> results) {
        List<Expression> body = new ArrayList<>();
        for (Expression e : needs(results)) {
            if (e.perLight) {
                body.add(e);
            }
        }
        return body;
    }

    /** In the formula's order. */
    private List<Expression> needs(List<Routine> results) {
        boolean[] needed = new boolean[formula.expressions.size()];
        for (Routine result : results) {
            for (Expression value : result.values) {
                needed[value.id] = true;
            }
        }
        List<Expression> ordered = new ArrayList<>();
        for (Expression e : formula.expressions.reversed()) {
            if (needed[e.id] && !variant.gives(e)) {
                ordered.add(e);
                for (Expression input : variant.inputs(e)) {
                    needed[input.id] = true;
                }
            }
        }
        return ordered.reversed();
    }

    private static int cost(List<Expression> body) {
        int total = 0;
        for (Expression e : body) {
            total += e.op.cost;
        }
        return total;
    }

    /** Into loops of about equal length, the last of which delivers the results. */
    private List<Loop> cut(List<Expression> body, List<Routine> results) {
        List<Loop> cut = new ArrayList<>();
        if (body.isEmpty() && results.isEmpty()) {
            return cut;
        }
        int total = cost(body);
        int share = total / Math.max(Math.ceilDiv(total, BUDGET), 1);
        Loop loop = new Loop(this);
        for (Expression e : body) {
            if (loop.cost > share) {
                cut.add(loop);
                loop = new Loop(this);
            }
            spill(variant.inputs(e), loop);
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

    /** Uniform values lie side by side, in planes of their own. */
    private void spill(List<Expression> inputs, Loop reader) {
        for (Expression input : inputs) {
            if (variant.gives(input) || reader.body.contains(input) || spilled.containsKey(input)) {
                continue;
            }
            if (uniform.get(input.id) && nextUniform % PLANE != 0) {
                spilled.put(input, nextUniform++);
            } else {
                spilled.put(input, size);
                nextUniform = uniform.get(input.id) ? size + 1 : nextUniform;
                size += PLANE;
            }
        }
    }
}
