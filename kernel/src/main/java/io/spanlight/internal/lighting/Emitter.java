package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Coefficients.*;

import io.spanlight.Light;
import io.spanlight.Vec3;

/** A light as the stages want it: in floats, its power applied, and one for each sample of an area light. */
public final class Emitter {
    /** In the uniforms, after the colours. The axis points against the way the light travels. */
    public static final int ORIGIN = 9;

    public static final int AXIS = 12;

    /** kc, kl and kq; then 1 / range², or 0. */
    static final int ATTENUATION = 15;

    static final int RANGE_SCALE = 18;

    /** An area light's two edges, and its area. */
    public static final int EDGES = 19;

    public static final int AREA = 25;

    public final float[] uniforms = new float[AREA + 1];
    public Light.Type type = Light.Type.POINT;

    /** The index of the light that this came from. */
    public int source;

    final Lobe cone = new Lobe();
    boolean hasAmbient;
    boolean hasSpecular;

    /** The most that a·Ls can be. */
    double brightestSpecular;

    boolean hasCone;
    private float sinCutoff;
    private float cosCutoff;

    void load(Light light, int index, int sample, int side, Vec3 origin) {
        int row = sample / side;
        double u = (sample % side + 0.5) / side - 0.5;
        double v = (row + 0.5) / side - 0.5;
        type = light.type();
        source = index;
        for (int axis = 0; axis < 3; axis++) {
            double offset = u * along(light.edgeU(), axis) + v * along(light.edgeV(), axis);
            uniforms[ORIGIN + axis] = (float) (along(light.position(), axis) + offset - along(origin, axis));
            uniforms[AXIS + axis] = (float) -along(light.direction(), axis);
            uniforms[EDGES + axis] = (float) along(light.edgeU(), axis);
            uniforms[EDGES + 3 + axis] = (float) along(light.edgeV(), axis);
        }
        double area = 0;
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            area += along(light.direction(), (axis + 2) % 3)
                    * (along(light.edgeU(), axis) * along(light.edgeV(), next)
                            - along(light.edgeU(), next) * along(light.edgeV(), axis));
        }
        uniforms[AREA] = (float) Math.abs(area);
        uniforms[ATTENUATION] = (float) light.constantAttenuation();
        uniforms[ATTENUATION + 1] = (float) light.linearAttenuation();
        uniforms[ATTENUATION + 2] = (float) light.quadraticAttenuation();
        uniforms[RANGE_SCALE] =
                isDistant() ? 0 : (float) Math.min(1 / (light.range() * light.range()), Float.MAX_VALUE);
        hasCone = switch (type) {
            case DIRECTIONAL, POINT -> false;
            case SPOT, AREA -> true;
        };
        if (hasCone) {
            cosCutoff = (float) StrictMath.cos(Math.toRadians(light.cutoff()));
            sinCutoff = (float) StrictMath.sin(Math.toRadians(light.cutoff()));
        }
        cone.setCone((float) light.exponent(), hasCone ? cosCutoff : Lobe.ANY_COSINE);

        double scale = radiantScale(light) / (side * side);
        Colors.put(uniforms, DIFFUSE, light.color(), scale);
        Colors.put(uniforms, AMBIENT, light.ambient(), scale);
        Colors.put(uniforms, SPECULAR, light.specular(), scale);
        double specular = Colors.largest(uniforms, SPECULAR);
        hasAmbient = Colors.largest(uniforms, AMBIENT) > 0;
        hasSpecular = specular > 0;
        brightestSpecular = isDistant() || !hasSpecular ? specular : specular / uniforms[ATTENUATION];
    }

    private static double along(Vec3 vector, int axis) {
        return axis == 0 ? vector.x() : axis == 1 ? vector.y() : vector.z();
    }

    private static double radiantScale(Light light) {
        if (light.power().isEmpty()) {
            return 1;
        }
        return light.power().getAsDouble()
                / switch (light.type()) {
                    case DIRECTIONAL -> Math.PI;
                    case POINT, SPOT -> 4 * Math.PI * Math.PI;
                    case AREA -> Math.PI * Math.PI;
                };
    }

    /** Whether it has no position, so that L is its axis everywhere and nothing attenuates it. */
    public boolean isDistant() {
        return switch (type) {
            case DIRECTIONAL -> true;
            case POINT, SPOT, AREA -> false;
        };
    }

    public float origin(int axis) {
        return uniforms[ORIGIN + axis];
    }

    boolean hasRange() {
        return uniforms[RANGE_SCALE] > 0;
    }

    /** Whether a range or a cone keeps it from some places. */
    boolean bounded() {
        return hasCone || hasRange();
    }

    /** False only where the stages would add exactly nothing anywhere in the box: least x, y, z, then greatest. */
    boolean reaches(float[] box) {
        if (hasRange()) {
            float dx = gap(box, 0);
            float dy = gap(box, 1);
            float dz = gap(box, 2);
            if ((dx * dx + dy * dy + dz * dz) * uniforms[RANGE_SCALE] > 1.0001f) {
                return false;
            }
        }
        return !hasCone || coneMeets(box);
    }

    private float gap(float[] box, int axis) {
        // |a| + a is twice the positive part, without a branch to mispredict.
        float below = box[axis] - uniforms[ORIGIN + axis];
        float above = uniforms[ORIGIN + axis] - box[3 + axis];
        return ((Math.abs(below) + below) + (Math.abs(above) + above)) * 0.5f;
    }

    /** Tests the sphere around the box. */
    private boolean coneMeets(float[] box) {
        double along = 0;
        double distanceSquared = 0;
        double diameterSquared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double offset = ((double) box[axis] + box[3 + axis]) / 2 - uniforms[ORIGIN + axis];
            double side = (double) box[3 + axis] - box[axis];
            along -= offset * uniforms[AXIS + axis];
            distanceSquared += offset * offset;
            diameterSquared += side * side;
        }
        double radius = Math.sqrt(diameterSquared) / 2;
        double across = Math.sqrt(Math.max(distanceSquared - along * along, 0));
        // Near the axis a float cosine resolves angles of about 10⁻³ only.
        double margin = 0.003 * (Math.abs(along) + across + radius);
        return !(across * cosCutoff - along * sinCutoff > radius + margin);
    }
}
