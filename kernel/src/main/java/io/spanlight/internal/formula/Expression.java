package io.spanlight.internal.formula;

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
    }

    boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }
}
