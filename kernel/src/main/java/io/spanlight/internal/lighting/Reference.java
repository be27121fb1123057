package io.spanlight.internal.lighting;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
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

    /** Sums the light on a fragment, which is a position and then a normal, given each light's visibility there. */
    public void illuminate(double[] fragment, double shininess, double[] visibility, double[] sums) {
        double px = fragment[0];
        double py = fragment[1];
        double pz = fragment[2];
        double nx = fragment[3];
        double ny = fragment[4];
        double nz = fragment[5];
        double vx = eyeIsDirection ? eye.x() : eye.x() - px;
        double vy = eyeIsDirection ? eye.y() : eye.y() - py;
        double vz = eyeIsDirection ? eye.z() : eye.z() - pz;
        double perN = inverseLength(nx, ny, nz);
        double perV = inverseLength(vx, vy, vz);
        nx *= perN;
        ny *= perN;
        nz *= perN;
        vx *= perV;
        vy *= perV;
        vz *= perV;
        double nv = nx * vx + ny * vy + nz * vz;
        Arrays.fill(sums, 0);
        for (int k = 0; k < sources.length; k++) {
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
                lx = source.position().x() - px;
                ly = source.position().y() - py;
                lz = source.position().z() - pz;
                double d = Math.sqrt(lx * lx + ly * ly + lz * lz);
                if (d == 0) {
                    continue;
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
            add(sums, AMBIENT, a, light.ambient());
            double nl = nx * lx + ny * ly + nz * lz;
            if (nl > 0) {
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

    private static void add(double[] sums, int at, double weight, Rgb color) {
        sums[at] += weight * color.r();
        sums[at + 1] += weight * color.g();
        sums[at + 2] += weight * color.b();
    }
}
