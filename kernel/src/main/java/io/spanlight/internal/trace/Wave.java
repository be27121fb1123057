package io.spanlight.internal.trace;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.trace.Trace.ORIGIN;
import static io.spanlight.internal.trace.Trace.REACH;
import static io.spanlight.internal.trace.Trace.SAMPLE;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.ray.Rays;
import io.spanlight.internal.stage.Floats;
import java.util.Arrays;

/** Rays and what they carry, on their way between batches. */
public final class Wave {
    /** The most that are traced together. */
    public static final int SIZE = 4096;

    private static final int RAY_PLANES = 7;

    public Rays rays = new Rays(0);
    public int count;

    /** The triangles of the batch in hand. */
    public final int[] triangles = new int[BLOCK];

    /** As the planes from ORIGIN on. The first are the rays' own arrays. */
    private float[][] planes = {};

    private final int[] lanes = new int[BLOCK];
    private final int[] order = new int[SIZE];

    /** For each draw that was hit, a ray's count and then its place; the first is for misses. */
    private int[] places = {};

    private final int[] keys = new int[SIZE];

    public Wave() {
        grow(SIZE);
    }

    private void grow(int capacity) {
        float[][] old = planes;
        rays = new Rays(capacity);
        planes = Arrays.copyOf(
                new float[][] {rays.ox, rays.oy, rays.oz, rays.dx, rays.dy, rays.dz, rays.t},
                RAY_PLANES + Trace.CARRIED);
        for (int p = 0; p < planes.length; p++) {
            planes[p] = p < RAY_PLANES ? planes[p] : new float[capacity];
            if (count > 0) {
                System.arraycopy(old[p], 0, planes[p], 0, count);
            }
        }
    }

    /** What a ray carries in one of the planes of {@link Trace}. */
    public float carried(int plane, int ray) {
        return planes[(plane - ORIGIN) / PLANE][ray];
    }

    /** Takes those of a batch's first n rays that have a reach. */
    public void append(Floats s, int n) {
        if (count + n > rays.capacity()) {
            grow(2 * rays.capacity());
        }
        int kept = 0;
        for (int i = 0; i < n; i++) {
            lanes[kept] = i;
            // A branchless append: a reach is 0 or positive.
            kept += -Float.floatToRawIntBits(s.get(REACH + i)) >>> 31;
        }
        for (int p = 0; p < planes.length; p += 2) {
            int from = s.origin + ORIGIN + p * PLANE;
            if (kept == n) {
                System.arraycopy(s.array, from, planes[p], count, n);
                System.arraycopy(s.array, from + PLANE, planes[p + 1], count, n);
            } else {
                compact(s.array, from, kept, planes[p], planes[p + 1]);
            }
        }
        count += kept;
    }

    /** These two take several planes at once, which then share the index. */
    private void compact(float[] s, int from, int n, float[] first, float[] second) {
        for (int i = 0, to = count; i < n; i++) {
            int at = from + lanes[i];
            first[to + i] = s[at];
            second[to + i] = s[at + PLANE];
        }
    }

    private void gather(float[] first, float[] second, float[] third, int n, float[] s, int to) {
        for (int i = 0; i < n; i++) {
            int ray = lanes[i];
            s[to + i] = first[ray];
            s[to + PLANE + i] = second[ray];
            s[to + 2 * PLANE + i] = third[ray];
        }
    }

    /** Replaces these rays with another wave's newest. Going deep first bounds what waits. */
    public void takeFrom(Wave waiting) {
        count = Math.min(waiting.count, SIZE);
        waiting.count -= count;
        for (int p = 0; p < planes.length; p++) {
            System.arraycopy(waiting.planes[p], waiting.count, planes[p], 0, count);
        }
    }

    /** A counting sort by the draw that was hit, which visits only the draws that were. */
    public void sort(int draws) {
        if (places.length <= draws) {
            places = new int[draws + 1];
        }
        int distinct = 0;
        for (int ray = 0; ray < count; ray++) {
            if (places[rays.draw[ray] + 1]++ == 0) {
                keys[distinct++] = rays.draw[ray] + 1;
            }
        }
        for (int i = 0, place = 0; i < distinct; i++) {
            place += places[keys[i]];
            places[keys[i]] = place - places[keys[i]];
        }
        for (int ray = 0; ray < count; ray++) {
            order[places[rays.draw[ray] + 1]++] = ray;
        }
        for (int i = 0; i < distinct; i++) {
            places[keys[i]] = 0;
        }
    }

    /** What the ray at a place in the sorted order hit, or −1. */
    public int drawAt(int place) {
        return rays.draw[order[place]];
    }

    /** Fills a batch with the rays from a place on that hit the same draw, and returns their number. */
    public int load(int first, Batch batch) {
        int draw = drawAt(first);
        int n = 0;
        for (int most = Math.min(count - first, BLOCK); n < most && drawAt(first + n) == draw; n++) {
            lanes[n] = order[first + n];
            triangles[n] = rays.triangle[lanes[n]];
        }
        batch.fillHits(n);
        // Spare lanes repeat a ray, so that they hold ordinary values.
        Arrays.fill(lanes, n, batch.count(), lanes[0]);
        Arrays.fill(triangles, n, batch.count(), triangles[0]);
        Floats s = batch.s;
        // A hit needs no origin, and the last plane goes along with the two barycentrics.
        for (int p = draw < 0 ? 0 : 3; p < planes.length - 1; p += 3) {
            gather(planes[p], planes[p + 1], planes[p + 2], batch.count(), s.array, s.origin + ORIGIN + p * PLANE);
        }
        gather(rays.b1, rays.b2, planes[planes.length - 1], batch.count(), s.array, s.origin + BARYCENTRIC);
        s.copy(BARYCENTRIC + 2 * PLANE, s, SAMPLE, batch.count());
        return n;
    }

    /** Copies the ray in hand of n lanes. */
    public static void copy(Floats s, int n, Rays to) {
        int from = s.origin + ORIGIN;
        System.arraycopy(s.array, from, to.ox, 0, n);
        System.arraycopy(s.array, from + PLANE, to.oy, 0, n);
        System.arraycopy(s.array, from + 2 * PLANE, to.oz, 0, n);
        System.arraycopy(s.array, from + 3 * PLANE, to.dx, 0, n);
        System.arraycopy(s.array, from + 4 * PLANE, to.dy, 0, n);
        System.arraycopy(s.array, from + 5 * PLANE, to.dz, 0, n);
        System.arraycopy(s.array, from + 6 * PLANE, to.t, 0, n);
    }
}
