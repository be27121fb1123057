package io.spanlight.bake;

import io.spanlight.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a shell into charts, by growing each from the largest triangle that is left. */
final class Unwrapper {
    /** A chart's faces lie within 55° of its first. */
    private static final double LEAST_COSINE = 0.57;

    private final Shell shell;
    private final double density;
    private final boolean[] taken;
    private final int[] queue;

    private Unwrapper(Shell shell, double density) {
        this.shell = shell;
        this.density = density;
        taken = new boolean[shell.triangles];
        queue = new int[shell.triangles];
    }

    static List<Chart> charts(Shell shell, double density) {
        double[] areas = new double[shell.triangles];
        Arrays.setAll(areas, t -> shell.face(t).length());
        Unwrapper unwrapper = new Unwrapper(shell, density);
        List<Chart> charts = new ArrayList<>();
        IntStream.range(0, shell.triangles)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> -areas[t]))
                .forEachOrdered(seed -> {
                    if (!unwrapper.taken[seed] && areas[seed] > 0) {
                        charts.add(unwrapper.grow(seed));
                    }
                });
        return charts;
    }

    private Chart grow(int seed) {
        Vec3 normal = shell.face(seed).normalized();
        int count = 1;
        queue[0] = seed;
        taken[seed] = true;
        for (int head = 0; head < count; head++) {
            for (int edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
                int other = shell.across[edge] / 3;
                if (shell.across[edge] >= 0 && !taken[other] && facesAlong(other, normal)) {
                    taken[other] = true;
                    queue[count++] = other;
                }
            }
        }
        Chart chart = flatten(count, normal);
        while (count > 1 && (isMostlyEmpty(chart) || new Coverage(chart).overlaps)) {
            // The first half of a breadth-first search is still in one piece.
            for (int i = count / 2; i < count; i++) {
                taken[queue[i]] = false;
            }
            count /= 2;
            chart = flatten(count, normal);
        }
        return chart;
    }

    private boolean facesAlong(int triangle, Vec3 normal) {
        Vec3 face = shell.face(triangle);
        return face.dot(normal) >= LEAST_COSINE * face.length();
    }

    /** A thin ring would fill the atlas with its hole. */
    private boolean isMostlyEmpty(Chart chart) {
        double area = Arrays.stream(chart.triangles)
                .mapToDouble(t -> shell.face(t).length())
                .sum();
        return (chart.width - 2.0) * (chart.height - 2) > 8 * area * density * density + 256;
    }

    /** Along whichever edge of the first triangle gives the smallest rectangle. */
    private Chart flatten(int count, Vec3 normal) {
        int[] triangles = Arrays.copyOf(queue, count);
        return IntStream.range(3 * queue[0], 3 * queue[0] + 3)
                .mapToObj(edge -> shell.position(Shell.next(edge))
                        .minus(shell.position(edge))
                        .normalized())
                .map(along -> new Chart(shell, triangles, along, normal.cross(along), density))
                .min(Comparator.comparingInt(chart -> chart.width * chart.height))
                .orElseThrow();
    }
}
