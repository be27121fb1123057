package io.spanlight.render;

import static io.spanlight.render.Fixtures.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointsAndLinesTest {
    private static final int SIDE = 128;

    /** Looks down −Z from the origin, with 64 pixels to the unit at distance 1. */
    private static final Camera AHEAD = Camera.perspective(Vec3.ZERO, new Vec3(0, 0, -1), 90);

    private static Mesh.Builder of(Topology topology, float... positions) {
        return Mesh.builder().topology(topology).positions(positions);
    }

    private static Instance wide(Mesh.Builder mesh, double pixels) {
        return Instance.of(mesh.build()).withSurface(WHITE.withWidthInPixels(pixels));
    }

    private static Scene ahead(Instance... instances) {
        return fromAbove(SIDE, instances).withCamera(AHEAD);
    }

    private static double area(Scene scene) {
        return Arrays.stream(reds(draw(scene))).sum();
    }

    @Test
    void aPointIsASquareOfItsWidthAtAnyDistanceAndAcrossTiles() {
        for (float distance : new float[] {0.01f, 1, 5000}) {
            Frame frame = draw(ahead(wide(of(Topology.POINTS, 0, 0, -distance), 20)));
            pixels(frame).forEach(pixel -> {
                int row = pixel / SIDE;
                boolean inside = Math.abs(pixel % SIDE - 63.5) < 10 && Math.abs(row - 63.5) < 10;
                assertEquals(inside ? 1 : 0, red(frame, pixel));
                assertEquals(inside ? 1 : 0, frame.ids()[pixel]);
                if (inside) {
                    assertEquals(distance, frame.depth()[pixel], 1e-5 * distance);
                    assertEquals(1, normal(frame, pixel).z(), 1e-5);
                }
            });
        }
    }

    @Test
    void aPointOutsideThePictureReachesIntoIt() {
        assertEquals(4 * 40, area(ahead(wide(of(Topology.POINTS, 1.25f, 0, -1), 40))));
    }

    @Test
    void everyPointOfManyIsWholeUnderATransformThatFlattens() {
        float[] grid = new float[3 * 225];
        for (int i = 0; i < 225; i++) {
            grid[3 * i] = (i % 15 - 7) / 8f;
            grid[3 * i + 1] = i;
            grid[3 * i + 2] = (Math.floorDiv(i, 15) - 7) / 8f;
        }
        Transform flatten = Transform.ofRows(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0);
        Instance points = wide(of(Topology.POINTS, grid), 1.5).withTransform(flatten);
        assertEquals(225 * 1.5 * 1.5, area(fromAbove(SIDE, points).withAntialias(4)), 1e-3);
    }

    @Test
    void aWidthInUnitsShrinksWithDistanceDownToTheWidthInPixels() {
        Instance point = Instance.of(of(Topology.POINTS, 0, 0, -1).build())
                .withSurface(WHITE.withWidthInUnits(0.25).withWidthInPixels(2));
        assertEquals(16 * 16, area(ahead(point)));
        assertEquals(16 * 16, area(ahead(point.withTransform(Transform.scale(3)))));
        assertEquals(8 * 8, area(ahead(point.withTransform(Transform.translate(0, 0, -1)))));
        assertEquals(2 * 2, area(ahead(point.withTransform(Transform.translate(0, 0, -99)))));
    }

    @Test
    void aBlendedLineCoversItsLengthAndCapsOnce() {
        Instance line = wide(of(Topology.LINES, -0.3f, 0, -0.4f, 0.3f, 0, 0.4f), 4);
        Instance half = line.withSurface(line.surface().withOpacity(0.5));
        assertEquals((64 + 4) * 4 * 0.5, area(fromAbove(SIDE, half).withAntialias(4)), 0.5);
    }

    @Test
    void aLineThatPassesTheEyeKeepsItsWidthAndItsColours() {
        Mesh.Builder line = of(Topology.LINES, 0, -1, -8, 0, -1, 8).colors(1, 1, 1, 1, 0, 1, 1, 1);
        for (Instance instance : List.of(wide(line, 4), wide(line.indices(1, 0), 4))) {
            Frame frame = draw(ahead(instance));
            for (int row = 80; row < SIDE; row++) {
                int first = row * SIDE;
                assertEquals(
                        4,
                        IntStream.range(first, first + SIDE)
                                .map(i -> frame.ids()[i])
                                .sum());
                // The cap moves the far end by 2 pixels, which is a quarter of a unit there.
                double distance = 64 / (row + 0.5 - 64);
                assertEquals(0.5 + distance / 16, red(frame, first + 64), 0.06);
            }
        }
    }

    @Test
    void pointsWithNormalsAreLitAndCastNoShadow() {
        Instance point = wide(of(Topology.POINTS, 0, 1, 0).normals(0, -3, 4), 2);
        Lighting sun = Lighting.of(Light.directional(new Vec3(0, -4, 3)).withShadow(true));
        Instance twoSided = point.withSurface(point.surface().withTwoSided(true));
        for (Shading shading : Shading.values()) {
            Frame frame = draw(
                    fromAbove(SIDE, twoSided, floor(WHITE, 0)).withLighting(sun).withShading(shading));
            pixels(frame).forEach(i -> assertEquals(frame.ids()[i] == 1 ? 0.96 : 0.8, red(frame, i), 1e-4));
            assertEquals(4, pixels(frame).filter(i -> frame.ids()[i] == 1).count());
        }
        assertEquals(0, area(fromAbove(SIDE, point).withLighting(sun)));
    }

    @Test
    void edgesWinOverTheirOwnSurfaceAndHiddenOnesStayHidden() {
        Instance edges = wide(PLANE.edges(), 2);
        Vec3 eye = new Vec3(1, 2, 3);
        for (Camera camera : List.of(Camera.perspective(eye, Vec3.ZERO, 45), Camera.orthographic(eye, Vec3.ZERO, 3))) {
            Surface black = unlit(Rgb.BLACK);
            double[] alone = reds(draw(ahead(edges).withCamera(camera)));
            assertArrayEquals(alone, reds(draw(ahead(floor(black, 0), edges).withCamera(camera))));
            Instance lid = placed(PLANE, 2, UP.times(0.2)).withSurface(black);
            assertEquals(0, area(ahead(lid, edges).withCamera(camera)));
        }
    }

    @Test
    void aMeshCountsAndListsItsPrimitives() {
        Mesh edges = BOX.edges().build();
        assertEquals(Topology.LINES, edges.topology());
        assertEquals(12 + 6, edges.primitiveCount());
        assertEquals(0, edges.triangleCount());
        assertEquals(BOX.bounds(), edges.bounds());
        assertEquals(0, edges.edges().build().primitiveCount());
        float[] ends = {1, 2, 3, 4, 5, 6};
        assertArrayEquals(ends, of(Topology.LINES, ends).build().cornerPositions());
        assertArrayEquals(ends, of(Topology.POINTS, ends).build().cornerPositions());
        assertThrows(IllegalArgumentException.class, of(Topology.LINES, 1, 2, 3)::build);
        assertThrows(IllegalArgumentException.class, of(Topology.POINTS, ends).indices(2)::build);
    }
}
