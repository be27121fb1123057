package io.spanlight.internal.stage;

import io.spanlight.internal.math.Chebyshev;
import io.spanlight.internal.stage.Node.Op;
import java.lang.classfile.TypeKind;
import java.util.Arrays;

/** A float for each lane or for all. */
public final class Real extends Numeric<Real> {
    /** Added to a squared length, so that normalising the zero vector gives zero and not NaN. */
    public static final float TINY = 1e-37f;

    /** Adding 1.5·2²³ rounds a float below 2²² to a whole number, which then stands in the sum's low bits. */
    public static final float ROUNDER = 0x1.8p23f;

    public static final double LN2 = 0.6931471805599453;

    Real(Node node) {
        super(node);
    }

    @Override
    Real wrap(Node value) {
        return new Real(value);
    }

    @Override
    public Real constant(double value) {
        return node.stage.real(value);
    }

    @Override
    public Real mul(Real other) {
        return other.isOne() ? this : super.mul(other);
    }

    private boolean isOne() {
        return node.op == Op.CONSTANT && node.literal.floatValue() == 1;
    }

    public Real div(Real other) {
        return binary(Op.DIV, other);
    }

    public Real reciprocal() {
        return constant(1).div(this);
    }

    public Real sqrt() {
        return unary(Op.SQRT);
    }

    /** this · factor + addend, rounded once. */
    public Real fma(Real factor, Real addend) {
        return factor.isOne()
                ? add(addend)
                : new Real(node.stage.lanewise(Op.FMA, TypeKind.FLOAT, node, factor.node, addend.node));
    }

    public Real fma(double factor, double addend) {
        return fma(constant(factor), constant(addend));
    }

    public Int bits() {
        return new Int(node.stage.lanewise(Op.REINTERPRET, TypeKind.INT, node));
    }

    /** Clamps to [0, 1], and NaN to 0. Floats from 0 up are ordered as their bits, whose minimum is one instruction. */
    public Real saturate() {
        return atLeast(0).bits().min(constant(1).bits()).asReal();
    }

    /** The nearest whole number, for magnitudes below 2²². The Vector API has no rounding. */
    public Real rint() {
        return add(ROUNDER).sub(ROUNDER);
    }

    /** The same as an int, without the range checks of a conversion. */
    public Int round() {
        return add(ROUNDER).bits().sub(constant(ROUNDER).bits());
    }

    /** Horner's rule, with the constant term first. */
    public Real polynomial(Real... coefficients) {
        Real sum = coefficients[coefficients.length - 1];
        for (int i = coefficients.length - 2; i >= 0; i--) {
            sum = fma(sum, coefficients[i]);
        }
        return sum;
    }

    public Real polynomial(double... coefficients) {
        return polynomial(Arrays.stream(coefficients).mapToObj(this::constant).toArray(Real[]::new));
    }

    /** 1/√x. The CPU's own estimate is out of the Vector API's reach, and differs between makers. */
    public Real rsqrt() {
        return sqrt().reciprocal();
    }

    /** x^s, for normal x and results. */
    public Real pow(Real exponent) {
        return log2().exp2(exponent);
    }

    /**
     * For normal x, which is split into 2^e·(1 + m) with 1 + m in [√½, √2). log₂(1 + m) is m times a polynomial, so that it
     * is exact at x = 1, where a large exponent magnifies any error.
     */
    public Real log2() {
        double[] log = Chebyshev.fit(m -> StrictMath.log1p(m) / (m * LN2), Math.sqrt(0.5) - 1, Math.sqrt(2) - 1, 6);
        Int bits = bits();
        Int e = bits.sub(constant(Math.sqrt(0.5)).bits()).shr(23);
        Real m = bits.sub(e.shl(23)).asReal().sub(1);
        return m.estrin(log).fma(m, e.toReal());
    }

    /** 2 to the power of this times a factor, for normal results. The product is never rounded. */
    public Real exp2(Real factor) {
        double[] exp = Chebyshev.fit(f -> f == 0 ? LN2 : StrictMath.expm1(f * LN2) / f, -0.5, 0.5, 4);
        Real whole = fma(factor, constant(ROUNDER));
        Real f = fma(factor, constant(ROUNDER).sub(whole));
        return f.estrin(exp)
                .fma(f, constant(1))
                .bits()
                .add(whole.bits().shl(23))
                .asReal();
    }

    /** The same for any result. Below 2⁻¹⁰⁰, where products would soon be denormal, and for NaN, it is 0. */
    public Real anyExp2(Real factor) {
        Real power = mul(factor);
        return power.gt(-100).select(power.lt(127.4).select(exp2(factor), Float.POSITIVE_INFINITY), 0);
    }

    public Real floor() {
        Real rounder = lt(0).select(constant(-0x1p23), 0x1p23);
        Real nearest = abs().lt(0x1p23).select(add(rounder).sub(rounder), this);
        return nearest.gt(this).select(nearest.sub(1), nearest);
    }

    /** The cosine of this many whole turns, good to 3·10⁻⁷. */
    public Real cosTurns() {
        return constant(0.25).sub(sub(rint()).abs()).sinWithinQuarter();
    }

    public Real sinTurns() {
        Real turn = sub(rint());
        Real folded = turn.lt(0).select(constant(-0.5), 0.5).sub(turn);
        return turn.abs().gt(0.25).select(folded, turn).sinWithinQuarter();
    }

    private Real sinWithinQuarter() {
        double[] odd = Chebyshev.fit(x -> StrictMath.sin(2 * Math.PI * Math.sqrt(x)) / Math.sqrt(x), 0, 1.0 / 16, 4);
        return mul(this).polynomial(odd).mul(this);
    }

    /** The angle of the point (x, this) in turns, from −½ to ½, good to 10⁻⁶. */
    public Real atan2Turns(Real x) {
        double[] odd = Chebyshev.fit(t -> StrictMath.atan(Math.sqrt(t)) / (2 * Math.PI * Math.sqrt(t)), 0, 1, 5);
        Bool steep = abs().gt(x.abs());
        Real ratio = steep.select(x, this).abs().div(steep.select(this, x).abs().add(TINY));
        Real angle = ratio.mul(ratio).polynomial(odd).mul(ratio);
        angle = steep.select(constant(0.25).sub(angle), angle);
        angle = x.lt(0).select(constant(0.5).sub(angle), angle);
        return lt(0).select(angle.neg(), angle);
    }

    /** The greater of the two, and the other if this is NaN. */
    public Real atLeast(Real other) {
        return gt(other).select(this, other);
    }

    public Real atLeast(double other) {
        return atLeast(constant(other));
    }

    public Real atMost(double other) {
        return lt(other).select(this, other);
    }

    /** One level of Estrin's scheme, which halves the chain of dependent operations in Horner's rule. */
    private Real estrin(double... coefficients) {
        Real[] pairs = new Real[(coefficients.length + 1) / 2];
        for (int i = 0; i < coefficients.length; i += 2) {
            pairs[i / 2] = polynomial(Arrays.copyOfRange(coefficients, i, Math.min(i + 2, coefficients.length)));
        }
        return mul(this).polynomial(pairs);
    }
}
