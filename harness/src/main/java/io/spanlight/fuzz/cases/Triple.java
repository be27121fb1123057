package io.spanlight.fuzz.cases;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.spanlight.Rgb;
import io.spanlight.Vec3;

/** A point, direction or colour in floats, so that every backend is given exactly the same one. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"x", "y", "z"})
public record Triple(float x, float y, float z) {
    public static final Triple ZERO = all(0);
    public static final Triple ONE = all(1);

    public static Triple all(float value) {
        return new Triple(value, value, value);
    }

    public static Triple rounded(Vec3 v) {
        return new Triple((float) v.x(), (float) v.y(), (float) v.z());
    }

    public float get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Triple with(int axis, float value) {
        return new Triple(axis == 0 ? value : x, axis == 1 ? value : y, axis == 2 ? value : z);
    }

    public boolean finite() {
        return Float.isFinite(x) && Float.isFinite(y) && Float.isFinite(z);
    }

    public Vec3 toVec3() {
        return new Vec3(x, y, z);
    }

    public Rgb toRgb() {
        return new Rgb(x, y, z);
    }
}
