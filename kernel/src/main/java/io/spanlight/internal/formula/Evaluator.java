package io.spanlight.internal.formula;

import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.formula.Formula.Role;
import java.util.List;

/** Works a formula out in {@code double}, for the reference backend. It shares no arithmetic with the stages. */
public final class Evaluator {
    public final Formula formula;

    /** N, V and L. */
    public final double[] vectors = new double[9];

    public final double[] slots;

    private final double[] values;

    public Evaluator(Formula formula) {
        this.formula = formula;
        slots = new double[formula.slots];
        int end = 0;
        for (Output output : formula.outputs) {
            for (Expression value : output.values()) {
                end = output.role() == Role.SAMPLE || output.role() == Role.SCATTER ? end : Math.max(end, value.id + 1);
            }
        }
        values = new double[end];
    }

    /** Works out the expressions that depend on L, or those that do not, which come first. */
    public void evaluate(boolean perLight) {
        for (int id = 0; id < values.length; id++) {
            Expression e = formula.expressions.get(id);
            if (e.perLight == perLight) {
                values[id] = compute(e);
            }
        }
    }

    /** One number of an output. What is negative or NaN counts as 0. */
    public double result(List<Expression> output, int index) {
        double value = values[output.get(index).id];
        return value > 0 ? value : 0;
    }

    private double compute(Expression e) {
        double a = input(e, 0);
        double b = input(e, 1);
        return switch (e.op) {
            case CONSTANT -> e.value;
            case NORMAL -> vectors[(int) e.value];
            case VIEW -> vectors[3 + (int) e.value];
            case LIGHT -> vectors[6 + (int) e.value];
            case SLOT -> slots[(int) e.value];
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case FMA -> a * b + input(e, 2);
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case FLOOR -> Math.floor(a);
            case POW -> a > 0 ? StrictMath.pow(a, b) : b == 0 ? 1 : 0;
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a > Float.MIN_NORMAL ? a : Float.MIN_NORMAL);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case SELECT -> input(e, a < b ? 2 : 3);
        };
    }

    private double input(Expression e, int index) {
        return index < e.inputs.size() ? values[e.inputs.get(index).id] : 0;
    }
}
