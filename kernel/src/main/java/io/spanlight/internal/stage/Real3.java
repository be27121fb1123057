package io.spanlight.internal.stage;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** A point, a direction or a colour. */
public record Real3(Real x, Real y, Real z) {
    public static Real3 of(IntFunction<Real> component) {
        return new Real3(component.apply(0), component.apply(1), component.apply(2));
    }

    /** Three neighbouring elements, as a uniform. */
    public static Real3 get(Memory<Real> memory, int offset) {
        return of(i -> memory.get(offset + i));
    }

    /** Three planes, a stride apart. */
    public static Real3 load(Memory<Real> memory, int offset, int stride) {
        return of(i -> memory.load(offset + i * stride));
    }

    public void store(Memory<Real> memory, int offset, int stride) {
        memory.store(offset, x);
        memory.store(offset + stride, y);
        memory.store(offset + 2 * stride, z);
    }

    public Real component(int index) {
        return index == 0 ? x : index == 1 ? y : z;
    }

    public List<Real> list() {
        return List.of(x, y, z);
    }

    public Real3 map(UnaryOperator<Real> change) {
        return of(i -> change.apply(component(i)));
    }

    public Real3 zip(Real3 other, BinaryOperator<Real> combine) {
        return of(i -> combine.apply(component(i), other.component(i)));
    }

    public Real3 add(Real3 other) {
        return zip(other, Real::add);
    }

    public Real3 sub(Real3 other) {
        return zip(other, Real::sub);
    }

    public Real3 mul(Real3 other) {
        return zip(other, Real::mul);
    }

    public Real3 mul(Real factor) {
        return map(value -> value.mul(factor));
    }

    /** this · factor + addend. */
    public Real3 fma(Real factor, Real3 addend) {
        return zip(addend, (value, rest) -> value.fma(factor, rest));
    }

    public Real3 fma(Real3 factor, Real3 addend) {
        return of(i -> component(i).fma(factor.component(i), addend.component(i)));
    }

    public Real sum() {
        return x.add(y).add(z);
    }

    public Real largest() {
        return x.atLeast(y).atLeast(z);
    }

    /** This direction, mirrored in a unit normal. */
    public Real3 mirror(Real3 normal) {
        return normal.mul(dot(normal).mul(2)).sub(this);
    }

    public Real dot(Real3 other) {
        return x.fma(other.x, y.fma(other.y, z.mul(other.z)));
    }

    /** The dot product, plus a term. */
    public Real dot(Real3 other, Real addend) {
        return x.fma(other.x, y.fma(other.y, z.fma(other.z, addend)));
    }

    public Real3 cross(Real3 other) {
        return new Real3(
                y.mul(other.z).sub(z.mul(other.y)),
                z.mul(other.x).sub(x.mul(other.z)),
                x.mul(other.y).sub(y.mul(other.x)));
    }

    /** Never less than {@link Real#TINY}. */
    public Real lengthSquared() {
        return dot(this, x.constant(Real.TINY));
    }

    /** Zero stays zero. */
    public Real3 normalize() {
        return mul(lengthSquared().rsqrt());
    }

    /** A matrix row of four, at an offset, times this point. */
    public Real affine(Memory<Real> matrix, int row) {
        return dot(get(matrix, row), matrix.get(row + 3));
    }

    /** Three rows of four times this point. */
    public Real3 transformPoint(Memory<Real> matrix) {
        return of(row -> affine(matrix, 4 * row));
    }

    public Real3 transformDirection(Memory<Real> matrix) {
        return of(row -> dot(get(matrix, 4 * row)));
    }
}
