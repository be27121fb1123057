package io.spanlight.internal.program;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.formula.Formula.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One output of a program, and what it takes. */
final class Routine {
    /** A slot that no formula reads, and that is always 0. */
    private static final int NOTHING = Formula.PARAMETERS - 1;

    final Role role;
    final List<Expression> values;

    /** For each channel, the slots that are factors of it. Empty if the output is always needed. */
    final List<BitSet> factors = new ArrayList<>();

    /** If it depends on L, its own loops; else none, since the program's prelude delivers it. */
    final List<Loop> loops = new ArrayList<>();

    /** Where its values go among the program's own planes, unless it is a term. */
    int planes;

    /** The index of the routine whose loop adds this term too, where that one shows; or −1. */
    int carrier = -1;

    Routine(Output output, BitSet[] factorsOf) {
        role = output.role();
        values = output.values();
        boolean optional = role != Role.SAMPLE && role != Role.SCATTER;
        for (int channel = 0; channel < 3; channel++) {
            factors.add(factorsOf[values.get(channel).id]);
            optional &= !factors.get(channel).isEmpty();
        }
        if (!optional) {
            factors.clear();
        }
    }

    /** For each expression, the slots of which any, by being 0, makes it 0 or NaN. kd and ka are too seldom black to count. */
    static BitSet[] factorsIn(Formula formula) {
        BitSet[] all = new BitSet[formula.expressions.size()];
        for (Expression e : formula.expressions) {
            BitSet set = new BitSet();
            switch (e.op) {
                case CONSTANT -> set.set(0, e.value == 0 ? formula.slots : 0);
                case SLOT -> set.set((int) e.value, e.value >= Formula.SPECULAR);
                case DIV, ABS, SQRT -> set.or(all[e.inputs.getFirst().id]);
                case MUL, FMA -> {
                    set.or(all[e.inputs.get(0).id]);
                    set.or(all[e.inputs.get(1).id]);
                    set.and(e.op == Expression.Op.FMA ? all[e.inputs.get(2).id] : set);
                }
                case ADD, SUB, SELECT -> {
                    set.or(all[e.inputs.getLast().id]);
                    set.and(all[e.inputs.get(e.inputs.size() - 2).id]);
                }
                default -> {}
            }
            all[e.id] = set;
        }
        return all;
    }

    boolean isTerm() {
        return role == Role.TERM || role == Role.HIGHLIGHT;
    }

    boolean perLight() {
        return isTerm() || role == Role.SAMPLE || role == Role.SCATTER;
    }

    /** Whether a material with these constants can make it anything but black. */
    boolean shows(float[] uniforms) {
        boolean shows = factors.isEmpty();
        for (int channel = 0; channel < factors.size(); channel++) {
            BitSet slots = factors.get(channel);
            int slot = slots.nextSetBit(0);
            while (slot >= 0 && slot != NOTHING && uniforms[slot] != 0) {
                slot = slots.nextSetBit(slot + 1);
            }
            shows |= slot < 0;
        }
        return shows;
    }
}
