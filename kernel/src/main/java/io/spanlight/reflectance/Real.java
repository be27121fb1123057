package io.spanlight.reflectance;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Expression.Op;
import io.spanlight.internal.value.Check;

/**
 * A number in the definition of a {@link Reflectance}: a {@code float} for each fragment, or a {@code double} on the
 * reference backend. Its methods record what is to be computed, and serve only while the definition runs.
 */
public final class Real {
    final Expression expression;

    Real(Expression expression) {
        this.expression = expression;
    }

    /**
     * {@return this + other}
     *
     * @param other a number
     */
    public Real add(Real other) {
        return apply(Op.ADD, expression, other.expression);
    }

    /**
     * {@return this + other}
     *
     * @param other a number
     */
    public Real add(double other) {
        return add(constant(other));
    }

    /**
     * {@return this − other}
     *
     * @param other a number
     */
    public Real sub(Real other) {
        return apply(Op.SUB, expression, other.expression);
    }

    /**
     * {@return this − other}
     *
     * @param other a number
     */
    public Real sub(double other) {
        return sub(constant(other));
    }

    /**
     * {@return this · other}
     *
     * @param other a number
     */
    public Real mul(Real other) {
        return apply(Op.MUL, expression, other.expression);
    }

    /**
     * {@return this · other}
     *
     * @param other a number
     */
    public Real mul(double other) {
        return mul(constant(other));
    }

    /**
     * {@return this / other}
     *
     * @param other a number
     */
    public Real div(Real other) {
        return apply(Op.DIV, expression, other.expression);
    }

    /**
     * {@return this / other}
     *
     * @param other a number
     */
    public Real div(double other) {
        return div(constant(other));
    }

    /**
     * {@return the lesser of the two, and the other if this is NaN}
     *
     * @param other a number
     */
    public Real min(Real other) {
        return lessThan(other).select(this, other);
    }

    /**
     * {@return the lesser of the two, and the other if this is NaN}
     *
     * @param other a number
     */
    public Real min(double other) {
        return min(constant(other));
    }

    /**
     * {@return the greater of the two, and the other if this is NaN}
     *
     * @param other a number
     */
    public Real max(Real other) {
        return greaterThan(other).select(this, other);
    }

    /**
     * {@return the greater of the two, and the other if this is NaN}
     *
     * @param other a number
     */
    public Real max(double other) {
        return max(constant(other));
    }

    /**
     * {@return this to a power; where this is not above 0 that is 0, or 1 for an exponent of 0}
     *
     * @param exponent a number
     */
    public Real pow(Real exponent) {
        return apply(Op.POW, expression, exponent.expression);
    }

    /**
     * {@return what {@link #pow(Real)} does, by multiplication for a whole exponent from 1 to 16}
     *
     * @param exponent a number
     */
    public Real pow(double exponent) {
        return exponent >= 1 && exponent <= 16 && exponent == Math.rint(exponent)
                ? max(0).power((int) exponent)
                : pow(constant(exponent));
    }

    /** By squaring, for any sign. */
    Real power(int exponent) {
        if (exponent == 1) {
            return this;
        }
        Real half = power(exponent / 2);
        return exponent % 2 == 0 ? half.mul(half) : half.mul(half).mul(this);
    }

    /** {@return this · this, which unlike {@code pow(2)} is for either sign} */
    public Real square() {
        return mul(this);
    }

    /** {@return 1 − this} */
    public Real oneMinus() {
        return constant(1).sub(this);
    }

    /** {@return this, clamped to lie from 0 to 1} */
    public Real saturate() {
        return max(0).min(1);
    }

    /** {@return the absolute value} */
    public Real abs() {
        return apply(Op.ABS, expression);
    }

    /** {@return the square root} */
    public Real sqrt() {
        return apply(Op.SQRT, expression);
    }

    /** {@return the greatest whole number that is not above this} */
    public Real floor() {
        return apply(Op.FLOOR, expression);
    }

    /** {@return e to this power} */
    public Real exp() {
        return apply(Op.EXP, expression);
    }

    /** {@return the natural logarithm, which is about −87 where this is not above 0} */
    public Real log() {
        return apply(Op.LOG, expression);
    }

    /** {@return the sine of this many radians} */
    public Real sin() {
        return apply(Op.SIN, expression);
    }

    /** {@return the cosine of this many radians} */
    public Real cos() {
        return apply(Op.COS, expression);
    }

    /**
     * {@return this where the share is 0, the other where it is 1, and linear in between and beyond}
     *
     * @param other a number
     * @param share how much of the other
     */
    public Real mix(Real other, Real share) {
        return other.sub(this).mul(share).add(this);
    }

    /**
     * {@return whether this is less}
     *
     * @param other a number
     */
    public Condition lessThan(Real other) {
        return new Condition(this, other);
    }

    /**
     * {@return whether this is less}
     *
     * @param other a number
     */
    public Condition lessThan(double other) {
        return lessThan(constant(other));
    }

    /**
     * {@return whether this is greater}
     *
     * @param other a number
     */
    public Condition greaterThan(Real other) {
        return new Condition(other, this);
    }

    /**
     * {@return whether this is greater}
     *
     * @param other a number
     */
    public Condition greaterThan(double other) {
        return greaterThan(constant(other));
    }

    Real constant(double value) {
        return new Real(expression.formula.leaf(Op.CONSTANT, Check.finite("a constant", value)));
    }

    Real apply(Op op, Expression... inputs) {
        return new Real(expression.formula.apply(op, inputs));
    }
}
