package io.spanlight.bake;

import io.spanlight.Vec3;
import io.spanlight.render.RayBatch;
import io.spanlight.render.RayCaster;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Traces the samples of charts. A sample that lies just inside another object, as the floor under a box does, would
 * darken what is seen beside it, so it moves out to the nearest hidden face along its own surface.
 */
final class Gatherer {
    private static final int MOST_SAMPLES = 1 << 14;

    /** In texels: how far feelers lie above the surface, and how far past a hidden face a sample goes. */
    private static final double CLEARANCE = 0.02;

    /** In texels: the deepest sample that the bilinear filter can show, behind a wall that runs diagonally. */
    private static final double DEEPEST = 2.5;

    /** For each instance: see {@link Shell#hiddenSide}. */
    private final int[] hiddenSides;

    private final Renderer renderer;
    private final Scene scene;
    private final RayCaster caster;
    private final Vec3 origin;
    private final Atlas atlas;
    private final Texels texels;
    private final IntConsumer progress;

    /** Four for each sample, a texel long: to the right, left, top and bottom. */
    private final RayBatch feelers = RayBatch.of(4 * MOST_SAMPLES);

    private final int[] targets = new int[MOST_SAMPLES];
    private final double[] positions = new double[3 * MOST_SAMPLES];
    private final float[] normals = new float[3 * MOST_SAMPLES];
    private int count;

    /** The progress gets each number of samples that is done. */
    Gatherer(Renderer renderer, Scene scene, List<Shell> shells, Atlas atlas, Texels texels, IntConsumer progress) {
        this.renderer = renderer;
        this.scene = scene.withSamples(Math.ceilDiv(scene.samples(), Coverage.GRID * Coverage.GRID));
        this.atlas = atlas;
        this.texels = texels;
        this.progress = progress;
        hiddenSides = shells.stream()
                .mapToInt(shell -> shell.hiddenSide(scene.camera().position()))
                .toArray();
        origin = scene.camera().position();
        caster = RayCaster.of(scene.instances()).withOrigin(origin);
        Arrays.fill(feelers.limits(), Texels.RADIUS + 0.5f);
    }

    void add(Chart chart) {
        Coverage coverage = new Coverage(chart);
        for (int side = 0; side < chart.sides(); side++) {
            for (int sample = 0; sample < coverage.owners.length; sample++) {
                if (coverage.owners[sample] >= 0) {
                    int x = sample % coverage.columns / Coverage.GRID;
                    int y = sample / coverage.columns / Coverage.GRID;
                    int texel = atlas.index(chart.left + side * chart.width + x, chart.bottom + y);
                    texels.limit(texel, 0, chart.width - 1 - x);
                    texels.limit(texel, 1, x);
                    texels.limit(texel, 2, chart.height - 1 - y);
                    texels.limit(texel, 3, y);
                    add(chart, chart.triangles[coverage.owners[sample]], coverage.weights(sample), 1 - 2 * side, texel);
                }
            }
        }
    }

    private void add(Chart chart, int triangle, Vec3 weights, int side, int texel) {
        Vec3 point = chart.shell.pointAt(triangle, weights);
        Vec3 face = Shell.unit(chart.shell.face(triangle)).times(side);
        Vec3 start = point.minus(origin).plus(face.times(CLEARANCE * chart.right.length()));
        for (int direction = 0; direction < 4; direction++) {
            Vec3 step = (direction < 2 ? chart.right : chart.up).times(1 - direction % 2 * 2);
            feelers.set(4 * count + direction, start, step.minus(face.times(step.dot(face))));
        }
        targets[count] = texel;
        Arrays.fill(positions, 3 * count, 3 * count + 3, 0);
        move(count, point);
        Shell.put(normals, count, chart.shell.normalAt(triangle, weights).times(side));
        if (++count == MOST_SAMPLES) {
            flush();
        }
    }

    void flush() {
        caster.closest(feelers, 4 * count);
        for (int sample = 0; sample < count; sample++) {
            feel(sample);
        }
        double[] points = Arrays.copyOf(positions, 3 * count);
        float[] facing = Arrays.copyOf(normals, 3 * count);
        float[] all = renderer.diffuseLight(scene, points, facing);
        boolean lamps = !scene.lighting().lights().isEmpty();
        float[] direct = lamps ? renderer.diffuseLight(scene.withBounces(0), points, facing) : new float[all.length];
        for (int sample = 0; sample < count; sample++) {
            texels.add(targets[sample], sample, direct, all, facing);
        }
        progress.accept(count);
        count = 0;
    }

    private void feel(int sample) {
        int exit = -1;
        for (int ray = 4 * sample; ray < 4 * sample + 4; ray++) {
            if (feelers.isHit(ray) && leadsOut(ray) && (exit < 0 || feelers.distance(ray) < feelers.distance(exit))) {
                exit = ray;
            }
        }
        // The blur stays on this side of any wall, or else goes only the way out.
        for (int ray = 4 * sample; ray < 4 * sample + 4; ray++) {
            if (exit < 0 ? feelers.isHit(ray) : ray != exit) {
                texels.limit(targets[sample], ray % 4, exit < 0 ? (int) feelers.distance(ray) : 0);
            }
        }
        if (exit >= 0) {
            move(sample, direction(exit).times(feelers.distance(exit) + CLEARANCE));
        }
    }

    private void move(int sample, Vec3 way) {
        positions[3 * sample] += way.x();
        positions[3 * sample + 1] += way.y();
        positions[3 * sample + 2] += way.z();
    }

    private boolean leadsOut(int ray) {
        return feelers.distance(ray) < DEEPEST
                && feelers.faceNormal(ray).dot(direction(ray)) * hiddenSides[feelers.instance(ray)] > 0;
    }

    private Vec3 direction(int ray) {
        return new Vec3(feelers.directions(0)[ray], feelers.directions(1)[ray], feelers.directions(2)[ray]);
    }
}
