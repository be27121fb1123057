package io.spanlight.internal.program;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Expression.Op;
import io.spanlight.internal.formula.Formula;
import java.util.List;

/**
 * The state that a program's code takes for granted.
 *
 * @param paths whether it serves paths, which need no lobes but have to pick directions
 * @param mapped whether planes may multiply the slots; without them, much of a formula is the same for all fragments
 */
record Variant(boolean paths, boolean mapped, boolean blinn) {
    /** Paths have one program for all materials, and only some formulas tell the highlights apart. */
    static Variant of(Formula formula, boolean paths, boolean mapped, boolean blinn) {
        return new Variant(paths, mapped || paths, blinn && formula.readsHighlight);
    }

    int index() {
        return (paths ? 2 : mapped ? 1 : 0) + (blinn ? 3 : 0);
    }

    String suffix() {
        return (blinn ? "_blinn" : "") + (paths ? "_paths" : mapped ? "_mapped" : "_");
    }

    /** Whether each loop gets it for nothing, or from a plane that is there anyway. */
    boolean gives(Expression e) {
        return e.inputs.isEmpty() && (e.op != Op.SLOT || !mapped || e.value == Formula.SHININESS);
    }

    /** Of a choice between the two highlights, only the one that is taken. */
    List<Expression> inputs(Expression e) {
        boolean choice = e.op == Op.SELECT && e.inputs.get(1).op == Op.SLOT && e.inputs.get(1).value == Formula.BLINN;
        return choice ? List.of(e.inputs.get(blinn ? 2 : 3)) : e.inputs;
    }
}
