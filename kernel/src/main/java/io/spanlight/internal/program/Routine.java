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

    Routine(Output output) {
        role = output.role();
        values = output.values();
        if (role != Role.SAMPLE && role != Role.SCATTER && Expression.isOptional(values.subList(0, 3))) {
            for (int channel = 0; channel < 3; channel++) {
                factors.add(values.get(channel).factors);
            }
        }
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
            while (slot >= 0 && slot != Formula.NOTHING && uniforms[slot] != 0) {
                slot = slots.nextSetBit(slot + 1);
            }
            shows |= slot < 0;
        }
        return shows;
    }
}
