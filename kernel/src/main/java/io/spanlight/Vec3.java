package io.spanlight;

/**
 * A point or a direction in right-handed space.
 *
 * @param x the first coordinate
 * @param y the second coordinate
 * @param z the third coordinate
 */
public record Vec3(double x, double y, double z) {
    /** The origin. */
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    /** Stores −0 as 0, so that vectors with equal coordinates are equal. */
    public Vec3 {
        x += 0.0;
        y += 0.0;
        z += 0.0;
    }

    /**
     * {@return this + other}
     *
     * @param other the vector to add
     */
    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    /**
     * {@return this − other}
     *
     * @param other the vector to subtract
     */
    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    /**
     * {@return this vector scaled}
     *
     * @param factor the scale
     */
    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    /**
     * {@return the dot product}
     *
     * @param other the second vector
     */
    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /**
     * {@return this × other}
     *
     * @param other the second vector
     */
    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** {@return the Euclidean length} */
    public double length() {
        return Math.sqrt(dot(this));
    }

    /** {@return this direction with length 1, or zero for the zero vector} */
    public Vec3 normalized() {
        double length = length();
        return length == 0 ? ZERO : new Vec3(x / length, y / length, z / length);
    }
}
