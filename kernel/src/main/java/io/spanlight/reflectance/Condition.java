package io.spanlight.reflectance;

import io.spanlight.internal.formula.Expression.Op;

/** A comparison for each fragment, which stands in for {@code if}. It does not hold where either side is NaN. */
public final class Condition {
    private final Real lesser;
    private final Real greater;

    Condition(Real lesser, Real greater) {
        this.lesser = lesser;
        this.greater = greater;
    }

    /**
     * {@return one of two numbers, both of which are worked out}
     *
     * @param then where this holds
     * @param otherwise elsewhere
     */
    public Real select(Real then, Real otherwise) {
        return lesser.apply(Op.SELECT, lesser.expression, greater.expression, then.expression, otherwise.expression);
    }

    /**
     * {@return one of two constants}
     *
     * @param then where this holds
     * @param otherwise elsewhere
     */
    public Real select(double then, double otherwise) {
        return select(lesser.constant(then), lesser.constant(otherwise));
    }

    /**
     * {@return one of two vectors or colours, both of which are worked out}
     *
     * @param then where this holds
     * @param otherwise elsewhere
     */
    public Real3 select(Real3 then, Real3 otherwise) {
        return Real3.of(
                select(then.x(), otherwise.x()), select(then.y(), otherwise.y()), select(then.z(), otherwise.z()));
    }
}
