package io.spanlight.internal.formula;

import java.util.BitSet;
import java.util.List;

/** One operation of a {@link Formula}, on one number. Equal expressions of a formula are the same object. */
public final class Expression {
    /** The operations, and what each costs in instructions of a stage. */
    public enum Op {
        CONSTANT(0),
        /** The value is the axis. */
        NORMAL(1),
        VIEW(1),
        LIGHT(1),
        /** A number of the material. The value is its slot. */
        SLOT(3),
        ADD(1),
        SUB(1),
        MUL(1),
        DIV(1),
        FMA(1),
        ABS(1),
        SQRT(1),
        FLOOR(9),
        POW(42),
        EXP(20),
        LOG(24),
        SIN(14),
        COS(15),
        /** The third input if the first is less than the second, and else the fourth. */
        SELECT(2);

        public final int cost;

        Op(int cost) {
            this.cost = cost;
        }
    }

    public final Formula formula;
    public final Op op;
    public final List<Expression> inputs;
    public final double value;

    /** Its place in the formula, which is after those of its inputs. */
    public final int id;

    /** Whether it depends on L. The rest is worked out once for all lights. */
    public final boolean perLight;

    /** The slots of which any, by being 0, makes it 0 or NaN. kd and ka are too seldom black to count. */
    public final BitSet factors = new BitSet();

    Expression(Formula formula, int id, Op op, double value, List<Expression> inputs) {
        this.formula = formula;
        this.id = id;
        this.op = op;
        this.value = value;
        this.inputs = inputs;
        boolean lit = op == Op.LIGHT;
        for (Expression input : inputs) {
            lit |= input.perLight;
        }
        perLight = lit;
        findFactors();
    }

    private void findFactors() {
        switch (op) {
            case CONSTANT -> factors.set(0, value == 0 ? Formula.MOST_SLOTS : 0);
            case SLOT -> factors.set((int) value, value >= Formula.SPECULAR);
            case DIV, ABS, SQRT -> factors.or(inputs.getFirst().factors);
            case MUL, FMA -> {
                factors.or(inputs.get(0).factors);
                factors.or(inputs.get(1).factors);
                factors.and(op == Op.FMA ? inputs.get(2).factors : factors);
            }
            case ADD, SUB, SELECT -> {
                factors.or(inputs.getLast().factors);
                factors.and(inputs.get(inputs.size() - 2).factors);
            }
            default -> {}
        }
    }

    /** Whether a material's constants can make a colour black. */
    public static boolean isOptional(List<Expression> color) {
        boolean optional = true;
        for (Expression channel : color) {
            optional &= !channel.factors.isEmpty();
        }
        return optional;
    }

    boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }
}
