package io.spanlight.internal.pipeline;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.trace.Trace.LIGHT_DENSITY;
import static io.spanlight.internal.trace.Trace.ON_LIGHT;
import static io.spanlight.internal.trace.Trace.RADIANCE;
import static io.spanlight.internal.trace.Trace.REACH;

import io.spanlight.Rgb;
import io.spanlight.internal.math.Affine;
import io.spanlight.internal.math.Distribution;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.stage.Floats;

/** Picks points on a frame's glowing triangles, as often as their area and brightness say. Any number of threads read it. */
final class EmissiveSurfaces {
    private final FrameJob job;

    /** For each draw: its brightness, and the number of glowing triangles before its own. */
    private final double[] brightness;

    private final int[] firsts;
    private final Distribution triangles;

    EmissiveSurfaces(FrameJob job) {
        this.job = job;
        brightness = new double[job.count];
        firsts = new int[job.count + 1];
        for (int index = 0; index < job.count; index++) {
            Rgb ke = job.surfaces[index].material.emissive();
            Draw draw = job.draws[index];
            boolean glows = draw.rayMode != Draw.Mode.HIDDEN && !job.surfaces[index].unlit;
            brightness[index] = glows ? ke.r() + ke.g() + ke.b() : 0;
            firsts[index + 1] = Math.addExact(firsts[index], brightness[index] > 0 ? draw.mesh().triangles : 0);
        }
        double[] weights = new double[firsts[job.count]];
        double[] corners = new double[12];
        for (int index = 0; index < job.count; index++) {
            for (int i = firsts[index]; i < firsts[index + 1]; i++) {
                double area = load(job.draws[index], i - firsts[index], corners) / 2;
                weights[i] = area < Float.MAX_VALUE ? area * brightness[index] : 0;
            }
        }
        triangles = new Distribution(weights);
    }

    boolean any() {
        return triangles.total > 0;
    }

    /** π times the density of a draw's points, for each unit of area. */
    float density(int draw) {
        return any() ? (float) (Math.PI * brightness[draw] / triangles.total) : 0;
    }

    /** Writes a triangle's first corner, its two edges and their cross product, and returns that one's length. */
    private static double load(Draw draw, int triangle, double[] out) {
        PackedMesh mesh = draw.mesh();
        for (int k = 0; k < 3; k++) {
            float x = mesh.valueAt(Attribute.POSITION, 0, triangle, k & 1, k >> 1);
            float y = mesh.valueAt(Attribute.POSITION, 1, triangle, k & 1, k >> 1);
            float z = mesh.valueAt(Attribute.POSITION, 2, triangle, k & 1, k >> 1);
            for (int axis = 0; axis < 3; axis++) {
                out[3 * k + axis] = Affine.apply(draw.world, 4 * axis, x, y, z) - (k == 0 ? 0 : out[axis]);
            }
        }
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            int a = (axis + 1) % 3;
            int b = (axis + 2) % 3;
            out[9 + axis] = out[3 + a] * out[6 + b] - out[3 + b] * out[6 + a];
            square += out[9 + axis] * out[9 + axis];
        }
        return Math.sqrt(square);
    }

    /** Picks the point ON_LIGHT for one lane: fills TO_LIGHT, REACH, RADIANCE and LIGHT_DENSITY. The array is working space. */
    void sample(Floats s, int lane, double[] t) {
        double picked = triangles.sample(s.get(ON_LIGHT + lane));
        int index = drawOf((int) picked);
        int triangle = (int) picked - firsts[index];
        Draw draw = job.draws[index];
        double root = Math.sqrt(picked - (int) picked);
        float b1 = (float) (root * s.get(ON_LIGHT + PLANE + lane));
        float b2 = (float) (root - b1);
        double perLength = 1 / load(draw, triangle, t);
        double size = 0;
        double height = 0;
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            size += Math.abs(t[axis]) + Math.abs(t[3 + axis]) + Math.abs(t[6 + axis]);
            t[axis] += b1 * t[3 + axis] + b2 * t[6 + axis] - s.get(POSITION + axis * PLANE + lane);
            height -= t[axis] * t[9 + axis] * perLength * draw.handedness();
            square += t[axis] * t[axis];
        }
        double distance = Math.sqrt(square);
        // The ray stops short of the triangle's plane by more than its rounding.
        double clear = 1 - size * 0x1p-19 / Math.abs(height);
        boolean seen = clear > 0 && (height > 0 || draw.twoSided);
        SurfaceState surface = job.surfaces[index];
        float presence = surface.presenceAt(draw.mesh(), triangle, b1, b2);
        Rgb ke = surface.material.emissive();
        for (int c = 0; c < 3; c++) {
            double radiance =
                    (c == 0 ? ke.r() : c == 1 ? ke.g() : ke.b()) * surface.glowAt(draw.mesh(), triangle, b1, b2, c);
            s.set(TO_LIGHT + c * PLANE + lane, (float) (t[c] / distance));
            s.set(RADIANCE + c * PLANE + lane, (float) (radiance * presence));
        }
        s.set(REACH + lane, seen ? (float) (distance * clear) : 0);
        s.set(LIGHT_DENSITY + lane, seen ? (float) (density(index) * square * distance / Math.abs(height)) : 0);
    }

    private int drawOf(int triangle) {
        int draw = 0;
        for (int left = job.count; left > 1; left -= left / 2) {
            draw += firsts[draw + left / 2] <= triangle ? left / 2 : 0;
        }
        return draw;
    }
}
