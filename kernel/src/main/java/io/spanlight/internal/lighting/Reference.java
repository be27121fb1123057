package io.spanlight.internal.lighting;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.stage.Floats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The lighting formula as it is written, in {@code double}. It shares no arithmetic with the stages, so that each can
 * prove the other wrong. Only the positions of lights and eye are rounded to float, as the fragments' are.
 */
public final class Reference {
    /** Where {@link #illuminate} leaves the three sums of light. */
    public static final int DIFFUSE = 0;

    public static final int SPECULAR = 3;
    public static final int AMBIENT = 6;

    private static final int TO_LIGHT = 9;

    /** The length of the array that takes them, with its working space. */
    public static final int SUMS = 12;

    private record Source(int index, Light light, Vec3 position, double scale, double cosCutoff) {}

    private final Source[] sources;
    private final Vec3 eye;
    private final boolean eyeIsDirection;
    private final boolean blinn;

    public Reference(Lighting lighting, Vec3 origin, double... eye) {
        List<Source> all = new ArrayList<>();
        for (int index = 0; index < lighting.lights().size(); index++) {
            Light light = lighting.lights().get(index);
            int n = light.samples();
            double sphere = switch (light.type()) {
                case DIRECTIONAL -> 1;
                case AREA -> Math.PI;
                case POINT, SPOT -> 4 * Math.PI;
            };
            double scale = light.power().isPresent() ? light.power().getAsDouble() / sphere / Math.PI : 1;
            double cosCutoff = StrictMath.cos(Math.toRadians(light.cutoff()));
            for (int row = 0; row < n; row++) {
                for (int column = 0; column < n; column++) {
                    Vec3 position = light.position()
                            .plus(light.edgeU().times((column + 0.5) / n - 0.5))
                            .plus(light.edgeV().times((row + 0.5) / n - 0.5));
                    all.add(new Source(index, light, rounded(position.minus(origin)), scale / (n * n), cosCutoff));
                }
            }
        }
        this.sources = all.toArray(new Source[0]);
        this.eye = rounded(new Vec3(eye[0], eye[1], eye[2]));
        this.eyeIsDirection = eye[3] == 0;
        this.blinn = lighting.highlight() == Highlight.BLINN;
    }

    private static Vec3 rounded(Vec3 v) {
        return new Vec3((float) v.x(), (float) v.y(), (float) v.z());
    }

    /** The number of lights, an area light's samples counted. */
    public int count() {
        return sources.length;
    }

    /** The index in the lighting of the light that one of those belongs to. */
    public int lightOf(int source) {
        return sources[source].index();
    }

    public Light light(int source) {
        return sources[source].light();
    }

    /** Asks for each light's plane in a block, and returns the values by fragment. */
    public double[][] visibility(int n, Floats s, Occlusion occlusion) {
        double[][] visibility = new double[n][sources.length];
        for (int k = 0; k < sources.length; k++) {
            int plane = occlusion.visibility(k, n);
            for (int i = 0; i < n; i++) {
                visibility[i][k] = s.get(plane + i);
            }
        }
        return visibility;
    }

    /** Writes N and then V for a fragment, which is a position and then a normal. */
    public void normalAndView(double[] fragment, double[] out) {
        double vx = eyeIsDirection ? eye.x() : eye.x() - fragment[0];
        double vy = eyeIsDirection ? eye.y() : eye.y() - fragment[1];
        double vz = eyeIsDirection ? eye.z() : eye.z() - fragment[2];
        double perN = inverseLength(fragment[3], fragment[4], fragment[5]);
        double perV = inverseLength(vx, vy, vz);
        for (int axis = 0; axis < 3; axis++) {
            out[axis] = fragment[3 + axis] * perN;
        }
        out[3] = vx * perV;
        out[4] = vy * perV;
        out[5] = vz * perV;
    }

    /** Writes L, and returns a times the light's scale. */
    public double incidence(int k, double[] position, double[] out, int at) {
        Source source = sources[k];
        Light light = source.light();
        Vec3 axis = light.direction();
        double lx = -axis.x();
        double ly = -axis.y();
        double lz = -axis.z();
        double a = source.scale();
        boolean hasPosition = switch (light.type()) {
            case DIRECTIONAL -> false;
            case POINT, SPOT, AREA -> true;
        };
        if (hasPosition) {
            lx = source.position().x() - position[0];
            ly = source.position().y() - position[1];
            lz = source.position().z() - position[2];
            double d = Math.sqrt(lx * lx + ly * ly + lz * lz);
            if (d == 0) {
                return 0;
            }
            double perD = 1 / d;
            lx *= perD;
            ly *= perD;
            lz *= perD;
            a /= light.constantAttenuation() + light.linearAttenuation() * d + light.quadraticAttenuation() * d * d;
            double reach = d / light.range();
            a *= Math.max(1 - reach * reach * reach * reach, 0);
            a *= switch (light.type()) {
                case DIRECTIONAL, POINT -> 1;
                case SPOT, AREA -> {
                    double cos = -(lx * axis.x() + ly * axis.y() + lz * axis.z());
                    yield cos >= source.cosCutoff() ? Math.pow(cos, light.exponent()) : 0;
                }
            };
        }
        out[at] = lx;
        out[at + 1] = ly;
        out[at + 2] = lz;
        return a;
    }

    /** Sums the Phong light on a fragment, given each light's visibility there. */
    public void illuminate(double[] fragment, double shininess, double[] visibility, double[] sums) {
        normalAndView(fragment, sums);
        double nx = sums[0];
        double ny = sums[1];
        double nz = sums[2];
        double vx = sums[3];
        double vy = sums[4];
        double vz = sums[5];
        double nv = nx * vx + ny * vy + nz * vz;
        Arrays.fill(sums, 0);
        for (int k = 0; k < sources.length; k++) {
            Light light = sources[k].light();
            double a = incidence(k, fragment, sums, TO_LIGHT);
            double lx = sums[TO_LIGHT];
            double ly = sums[TO_LIGHT + 1];
            double lz = sums[TO_LIGHT + 2];
            add(sums, AMBIENT, a, light.ambient());
            double nl = nx * lx + ny * ly + nz * lz;
            if (nl > 0 && a != 0) {
                double hx = lx + vx;
                double hy = ly + vy;
                double hz = lz + vz;
                double c = blinn
                        ? (nx * hx + ny * hy + nz * hz) * inverseLength(hx, hy, hz)
                        : 2 * nl * nv - (lx * vx + ly * vy + lz * vz);
                add(sums, DIFFUSE, a * visibility[k] * nl, light.color());
                double highlight = c > 0 ? Math.pow(c, shininess) : shininess == 0 ? 1 : 0;
                add(sums, SPECULAR, a * visibility[k] * highlight, light.specular());
            }
        }
    }

    private static double inverseLength(double x, double y, double z) {
        double length = Math.sqrt(x * x + y * y + z * z);
        return length == 0 ? 0 : 1 / length;
    }

    public static void add(double[] sums, int at, double weight, Rgb color) {
        sums[at] += weight * color.r();
        sums[at + 1] += weight * color.g();
        sums[at + 2] += weight * color.b();
    }
}
