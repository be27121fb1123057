package io.spanlight.reflectance;

import java.util.Objects;
import java.util.function.UnaryOperator;

/** A direction or a colour in the definition of a {@link Reflectance}: three {@link Real}s. */
public final class Real3 {
    private final Real x;
    private final Real y;
    private final Real z;

    private Real3(Real x, Real y, Real z) {
        this.x = Objects.requireNonNull(x, "x");
        this.y = Objects.requireNonNull(y, "y");
        this.z = Objects.requireNonNull(z, "z");
    }

    /**
     * {@return a vector or a colour of these components}
     *
     * @param x or red
     * @param y or green
     * @param z or blue
     */
    public static Real3 of(Real x, Real y, Real z) {
        return new Real3(x, y, z);
    }

    /**
     * {@return a grey}
     *
     * @param value of each component
     */
    public static Real3 of(Real value) {
        return new Real3(value, value, value);
    }

    /** {@return x, or red} */
    public Real x() {
        return x;
    }

    /** {@return y, or green} */
    public Real y() {
        return y;
    }

    /** {@return z, or blue} */
    public Real z() {
        return z;
    }

    /**
     * {@return the sum}
     *
     * @param other a vector or a colour
     */
    public Real3 add(Real3 other) {
        return of(x.add(other.x), y.add(other.y), z.add(other.z));
    }

    /**
     * {@return the difference}
     *
     * @param other a vector or a colour
     */
    public Real3 sub(Real3 other) {
        return of(x.sub(other.x), y.sub(other.y), z.sub(other.z));
    }

    /**
     * {@return the product, component by component}
     *
     * @param other a vector or a colour
     */
    public Real3 mul(Real3 other) {
        return of(x.mul(other.x), y.mul(other.y), z.mul(other.z));
    }

    /**
     * {@return this scaled}
     *
     * @param factor a number
     */
    public Real3 mul(Real factor) {
        return mul(of(factor));
    }

    /**
     * {@return this scaled}
     *
     * @param factor a number
     */
    public Real3 mul(double factor) {
        return mul(x.constant(factor));
    }

    /**
     * {@return the same change made to each component}
     *
     * @param change such as {@code Real::sqrt}
     */
    public Real3 map(UnaryOperator<Real> change) {
        return of(change.apply(x), change.apply(y), change.apply(z));
    }

    /**
     * {@return this where the share is 0, the other where it is 1, and linear in between and beyond}
     *
     * @param other a vector or a colour
     * @param share how much of the other
     */
    public Real3 mix(Real3 other, Real share) {
        return other.sub(this).mul(share).add(this);
    }

    /**
     * {@return the dot product}
     *
     * @param other a vector
     */
    public Real dot(Real3 other) {
        return x.mul(other.x).add(y.mul(other.y).add(z.mul(other.z)));
    }

    /**
     * {@return the cross product}
     *
     * @param other a vector
     */
    public Real3 cross(Real3 other) {
        return of(y, z, x).mul(of(other.z, other.x, other.y)).sub(of(z, x, y).mul(of(other.y, other.z, other.x)));
    }

    /** {@return this direction at length 1; zero stays zero} */
    public Real3 normalize() {
        return mul(x.constant(1).div(dot(this).add(1e-37).sqrt()));
    }

    Real largest() {
        return x.max(y).max(z);
    }
}
