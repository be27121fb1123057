package io.spanlight.internal.shadow;

import static io.spanlight.internal.lighting.Block.BLOCK;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.raster.Bins;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Footprint;
import io.spanlight.internal.raster.View;
import java.util.Arrays;

/** All shadow maps of a frame, in one array of bounded size. One thread plans them, and then any number use them. */
public final class ShadowMaps {
    /** 128 MiB. Maps that would take more shrink together. */
    private static final long MOST_TEXELS = 1 << 25;

    /** A lookup loads whole vectors, which may reach this far past the last map. */
    private static final int OVERRUN = 16;

    private static final int CELL = 4;

    static final Vec3 DOWN = new Vec3(0, -1, 0);

    /** Each texel's reversed depth to its light. */
    public float[] texels = {};

    private final ShadowPlanner planner = new ShadowPlanner(this);
    /** For each cell of 16 by 16 texels, whether anything but the floor may be in it. */
    private boolean[] casters = {};

    private ShadowMap[] maps = {};
    private int[] firstMap = {0};
    private int count;

    /** The frame's. */
    View camera = new View();

    Draw[] draws = {};
    Lighting lighting = Lighting.of();

    public void plan(Lighting lighting, LightTable lights, Draw[] draws, int drawCount, View camera) {
        this.lighting = lighting;
        this.draws = draws;
        this.camera = camera;
        if (firstMap.length <= lights.count()) {
            firstMap = new int[lights.count() + 1];
        }
        boolean wanted = false;
        for (int i = 0; i < lighting.lights().size(); i++) {
            wanted |= lighting.lights().get(i).shadow();
        }
        wanted = wanted && planner.region.measure(draws, drawCount);
        double shrink = 1;
        long total;
        do {
            count = 0;
            for (int emitter = 0; emitter < lights.count(); emitter++) {
                Light light = lighting.lights().get(lights.emitter(emitter).source);
                if (wanted && light.shadow()) {
                    planner.plan(light, lights.emitter(emitter), camera, shrink);
                }
                firstMap[emitter + 1] = count;
            }
            total = 0;
            for (int i = 0; i < count; i++) {
                maps[i].start = (int) total;
                total += (long) maps[i].view.width * maps[i].view.height;
            }
            shrink *= 0.95 * Math.sqrt((double) MOST_TEXELS / total);
        } while (total > MOST_TEXELS);
        if (total > 0 && texels.length < total + OVERRUN) {
            texels = new float[0]; // Lets the old array go before the new one is made.
            texels = new float[(int) Math.min(total + total / 4, MOST_TEXELS) + OVERRUN];
            casters = new boolean[texels.length >> (2 * CELL)];
        }
    }

    ShadowMap add() {
        if (count == maps.length) {
            maps = Arrays.copyOf(maps, 2 * count + 2);
            for (int i = count; i < maps.length; i++) {
                maps[i] = new ShadowMap();
            }
        }
        return maps[count++];
    }

    public int count() {
        return count;
    }

    public ShadowMap map(int index) {
        return maps[index];
    }

    public boolean shadows(int emitter) {
        return firstMap[emitter] < firstMap[emitter + 1];
    }

    /** Follows the binning of a map: notes where anything but the floor may cast a shadow. */
    public void noteCasters(ShadowMap map, Bins bins) {
        int first = map.start >> (2 * CELL);
        Arrays.fill(casters, first, first + ((map.view.width * map.view.height) >> (2 * CELL)), false);
        bins.mark(casters, first, map.view.width >> CELL, CELL, planner.region.floor);
    }

    int firstMap(int emitter) {
        return firstMap[emitter];
    }

    /** Whether anything may shadow a draw within a rectangle of a map. */
    boolean mayShadow(int draw, ShadowMap map, Footprint footprint) {
        if (draw != planner.region.floor) {
            return true;
        }
        int left = Math.max(footprint.left - ShadowMap.MARGIN, 0) >> CELL;
        int right = Math.min(footprint.right + ShadowMap.MARGIN, map.view.width - 1) >> CELL;
        int top = Math.max(footprint.top - ShadowMap.MARGIN, 0) >> CELL;
        int bottom = Math.min(footprint.bottom + ShadowMap.MARGIN, map.view.height - 1) >> CELL;
        if ((right - left + 1) * (bottom - top + 1) > BLOCK) {
            return true;
        }
        for (int row = top; row <= bottom; row++) {
            int first = (map.start >> (2 * CELL)) + row * (map.view.width >> CELL);
            for (int cell = first + left; cell <= first + right; cell++) {
                if (casters[cell]) {
                    return true;
                }
            }
        }
        return false;
    }
}
