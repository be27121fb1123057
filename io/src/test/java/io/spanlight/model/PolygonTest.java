package io.spanlight.model;

import static io.spanlight.model.Models.area;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Triangles tile a polygon when their areas add up to what the shoelace formula gives. */
class PolygonTest {
    @Test
    void concaveFromEveryCornerInEveryPlane() throws IOException {
        List<double[]> dart = points(0, 0, 2, 1, 4, 0, 2, 4);
        for (int start = 0; start < 4; start++) {
            Collections.rotate(dart, 1);
            for (int axis = 0; axis < 3; axis++) {
                assertThat(area(polygon(dart, axis))).isCloseTo(6, within(1e-6));
                assertThat(area(polygon(dart.reversed(), axis))).isCloseTo(6, within(1e-6));
            }
            assertThat(colorAt(polygon(dart, 0), 1.9, 2)).as("the front").isNotZero();
            assertThat(colorAt(polygon(dart.reversed(), 0), 1.9, 2))
                    .as("the back")
                    .isZero();
        }
    }

    @Test
    void holesJoinedBySlits() throws IOException {
        for (int holes : new int[] {1, 300}) {
            List<double[]> plate = points(0, 0);
            for (int x = 0; x < 3 * holes; x += 3) {
                plate.addAll(points(x + 1, 0, x + 1, 1, x + 1, 2, x + 2, 2, x + 2, 1, x + 1, 1, x + 1, 0));
            }
            plate.addAll(points(3 * holes, 0, 3 * holes, 3, 3 * holes, 3, 0, 3, 0, 0));
            assertThat(area(polygon(plate, 0))).isCloseTo(8.0 * holes, within(1e-6));
        }
    }

    /** On a coarse grid, so that many corners are level or in line, and too large for the fallback. */
    @Test
    void randomSkylines() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 40; round++) {
            List<double[]> outline = new ArrayList<>();
            int length = round % 2 == 0 ? 2 + random.nextInt(10) : 400;
            for (int side : new int[] {-1, 1}) {
                for (int i = 0; i < length; i++) {
                    double along = side < 0 ? i : length - 1 - i;
                    double across = side * (1 + random.nextInt(3));
                    outline.add(round % 4 < 2 ? new double[] {along, across} : new double[] {across, along});
                }
            }
            assertTiled(outline);
        }
    }

    @Test
    void aStarOfAHundredThousandCorners() throws IOException {
        Random random = new Random(6);
        List<double[]> star = new ArrayList<>();
        for (int i = 0; i < 100_000; i++) {
            double radius = 1 + 99 * random.nextDouble();
            star.add(new double[] {radius * Math.cos(i * Math.TAU / 100_000), radius * Math.sin(i * Math.TAU / 100_000)
            });
        }
        assertTiled(star);
    }

    @Test
    void aLargeScribbleIsAFanWithAWarning() throws IOException {
        Random random = new Random(7);
        List<double[]> scribble = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            scribble.add(new double[] {random.nextDouble(), random.nextDouble()});
        }
        Model model = polygon(scribble, 0);
        assertThat(model.triangleCount()).isEqualTo(4998);
        assertThat(model.warnings()).singleElement().asString().contains("crosses itself");
    }

    @Test
    void aFanWithANormalForEachOfAHundredThousandTriangles() throws IOException {
        StringBuilder text = new StringBuilder("v 0 0 0\nv 0 1 0\n");
        for (int i = 1; i <= 100_000; i++) {
            text.append("v ").append(i).append(" 1 0\nvn 0 0 1\nf 1//-1 -1//-1 -2//-1\n");
        }
        assertThat(area(read("fan.obj", text.toString()))).isCloseTo(50_000, within(1e-3));
    }

    private static void assertTiled(List<double[]> outline) throws IOException {
        double shoelace = 0;
        double[] last = outline.getLast();
        for (double[] point : outline) {
            shoelace += (last[0] * point[1] - last[1] * point[0]) / 2;
            last = point;
        }
        Model model = polygon(outline, 0);
        assertThat(model.warnings()).isEmpty();
        assertThat(area(model) / Math.abs(shoelace)).isCloseTo(1, within(1e-4));
    }

    private static List<double[]> points(double... xy) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < xy.length; i += 2) {
            points.add(new double[] {xy[i], xy[i + 1]});
        }
        return points;
    }

    private static Model polygon(List<double[]> outline, int axis) throws IOException {
        StringBuilder text = new StringBuilder();
        StringBuilder face = new StringBuilder("f");
        int index = 0;
        for (double[] point : outline) {
            double[] p = new double[3];
            p[axis] = point[0];
            p[(axis + 1) % 3] = point[1];
            text.append("v ")
                    .append(p[0])
                    .append(' ')
                    .append(p[1])
                    .append(' ')
                    .append(p[2])
                    .append('\n');
            face.append(' ').append(++index);
        }
        return read("polygon.obj", text.append(face).toString());
    }
}
