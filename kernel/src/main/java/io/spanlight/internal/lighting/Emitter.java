package io.spanlight.internal.lighting;

import io.spanlight.Light;
import io.spanlight.Vec3;

/** A light as the stages want it: in floats, its power applied, and one for each sample of an area light. */
public final class Emitter {
    /** The index of the light that this came from. */
    public int source;

    public boolean directional;
    public boolean spot;
    public float x;
    public float y;
    public float z;

    /** Against the way the light travels: L itself for a directional light. */
    public float backX;

    public float backY;
    public float backZ;

    float kc;
    float kl;
    float kq;

    /** 1 / range², or 0. */
    float rangeScale;

    final Lobe cone = new Lobe();
    final Tint diffuse = new Tint();
    final Tint specular = new Tint();
    final Tint ambient = new Tint();
    private float sinCutoff;
    private float cosCutoff;

    void load(Light light, int index, int sample, Vec3 origin) {
        int side = light.samples();
        int row = sample / side;
        double u = (sample % side + 0.5) / side - 0.5;
        double v = (row + 0.5) / side - 0.5;
        source = index;
        directional = light.type() == Light.Type.DIRECTIONAL;
        spot = light.cutoff() <= 90;
        x = (float) (light.position().x()
                + u * light.edgeU().x()
                + v * light.edgeV().x()
                - origin.x());
        y = (float) (light.position().y()
                + u * light.edgeU().y()
                + v * light.edgeV().y()
                - origin.y());
        z = (float) (light.position().z()
                + u * light.edgeU().z()
                + v * light.edgeV().z()
                - origin.z());
        backX = (float) -light.direction().x();
        backY = (float) -light.direction().y();
        backZ = (float) -light.direction().z();
        kc = (float) light.constantAttenuation();
        kl = (float) light.linearAttenuation();
        kq = (float) light.quadraticAttenuation();
        rangeScale = directional ? 0 : (float) Math.min(1 / (light.range() * light.range()), Float.MAX_VALUE);
        cone.exponent = (float) light.exponent();
        cone.leastCosine = Power.ANY_COSINE;
        if (spot) {
            cosCutoff = (float) StrictMath.cos(Math.toRadians(light.cutoff()));
            sinCutoff = (float) StrictMath.sin(Math.toRadians(light.cutoff()));
            cone.leastCosine = Math.max(cosCutoff, Power.leastBase(cone.exponent, Power.MOST_STOPS));
        }
        double scale = radiantScale(light) / (side * side);
        diffuse.set(light.color(), scale);
        specular.set(light.specular(), scale);
        ambient.set(light.ambient(), scale);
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

    /** The most that a·Ls can be. */
    double brightestSpecular() {
        return directional || specular.isBlack() ? specular.largest() : (double) specular.largest() / kc;
    }

    /** Whether a range or a cone keeps it from some places. */
    public boolean bounded() {
        return spot || rangeScale > 0;
    }

    /** False only where the stages would add exactly nothing anywhere in the box: least x, y, z, then greatest. */
    public boolean reaches(float[] box) {
        if (rangeScale > 0) {
            float dx = gap(x, box[0], box[3]);
            float dy = gap(y, box[1], box[4]);
            float dz = gap(z, box[2], box[5]);
            if ((dx * dx + dy * dy + dz * dz) * rangeScale > 1.0001f) {
                return false;
            }
        }
        return !spot || coneMeets(box);
    }

    private static float gap(float at, float from, float to) {
        // |a| + a is twice the positive part, without a branch to mispredict.
        float below = from - at;
        float above = at - to;
        return ((Math.abs(below) + below) + (Math.abs(above) + above)) * 0.5f;
    }

    private boolean coneMeets(float[] box) {
        double dx = ((double) box[0] + box[3]) / 2 - x;
        double dy = ((double) box[1] + box[4]) / 2 - y;
        double dz = ((double) box[2] + box[5]) / 2 - z;
        double width = (double) box[3] - box[0];
        double height = (double) box[4] - box[1];
        double depth = (double) box[5] - box[2];
        double radius = Math.sqrt(width * width + height * height + depth * depth) / 2;
        double along = -(dx * backX + dy * backY + dz * backZ);
        double across = Math.sqrt(Math.max(dx * dx + dy * dy + dz * dz - along * along, 0));
        // Near the axis a float cosine resolves angles of about 10⁻³ only.
        double margin = 0.003 * (Math.abs(along) + across + radius);
        return !(across * cosCutoff - along * sinCutoff > radius + margin);
    }
}
