package io.spanlight.internal.shadow;

import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.Floats;

/** Answers for a whole square of one triangle, where all texels around it agree. Most of a wall or a floor is such. */
final class SquareSurvey {
    /** What the stage has seen. */
    static final int BLOCKED = 1;

    static final int OPEN = 2;

    /** The fragments at the top left, top right and bottom left. */
    private static final int[] CORNERS = {0, 3 * Tile.STAMP + 3, 12 * Tile.STAMP + 12};

    /** More would cost scalar code more than the square's own lookups. */
    private static final int MOST_TEXELS = 4096;

    /** In texels of depth for each texel: beyond this, three points fix a plane too loosely. */
    private static final float STEEPEST = 30;

    private final float[] x = new float[3];
    private final float[] y = new float[3];
    private final float[] z = new float[3];

    /** Returns ONES or ZEROS, or NO_PLANE if the map does not settle it. */
    int visibility(ShadowStages stages, Floats s, ShadowMap map, float[] texels) {
        float[] m = map.uniforms;
        float perW = 0;
        for (int i = 0; i < 3; i++) {
            perW = 1 / row(m, View.W, s, CORNERS[i]);
            if (!(perW > 0)) {
                return NO_PLANE;
            }
            x[i] = row(m, View.X, s, CORNERS[i]) * perW;
            y[i] = row(m, View.Y, s, CORNERS[i]) * perW;
            z[i] = row(m, View.Z, s, CORNERS[i]) * perW;
        }
        float ax = x[1] - x[0];
        float ay = y[1] - y[0];
        float bx = x[2] - x[0];
        float by = y[2] - y[0];
        float perArea = 1 / (ax * by - ay * bx);
        float perX = ((z[1] - z[0]) * by - (z[2] - z[0]) * ay) * perArea;
        float perY = ((z[2] - z[0]) * ax - (z[1] - z[0]) * bx) * perArea;
        float texel = (m[ShadowMap.TEXEL] + perW * m[ShadowMap.SLACK]) * perW;
        float unit = (float) Math.sqrt(perX * perX + perY * perY + texel * texel);
        // Room for the samples of the outer pixels, for perspective at the fourth corner, and for the filter.
        float reachX = 0.6f * (Math.abs(ax) + Math.abs(bx)) + 2;
        float reachY = 0.6f * (Math.abs(ay) + Math.abs(by)) + 2;
        float left = (x[1] + x[2]) / 2 - reachX;
        float top = (y[1] + y[2]) / 2 - reachY;
        if (!(unit < STEEPEST * texel
                && 4 * reachX * reachY < MOST_TEXELS
                && left > 1
                && top > 1
                && left + 2 * reachX < map.view.width - 2
                && top + 2 * reachY < map.view.height - 2)) {
            return NO_PLANE;
        }
        int column = (int) left + 1;
        int row = (int) top + 1;
        float plane = z[0] + perX * (column - x[0]) + perY * (row - y[0]) + Receiver.CLEARANCE * unit;
        int columns = (int) (left + 2 * reachX) - (int) left;
        int rows = (int) (top + 2 * reachY) - (int) top;
        int at = map.start + row * map.view.width + column;
        int seen = stages.survey(rows, columns, texels, at, map.view.width, plane, perX, perY);
        return seen == OPEN ? ONES : seen == BLOCKED ? ZEROS : NO_PLANE;
    }

    private static float row(float[] m, int row, Floats s, int fragment) {
        return m[row] * s.get(POSITION + fragment)
                + m[row + 1] * s.get(POSITION + PLANE + fragment)
                + m[row + 2] * s.get(POSITION + 2 * PLANE + fragment)
                + m[row + 3];
    }
}
