package io.spanlight.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Vec3;
import io.spanlight.render.Instance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** On a unit sphere, a vertex's position is its smooth normal. */
class NormalsTest {
    private record Corner(Vec3 position, Vec3 normal, Vec3 face) {}

    private static final int AROUND = 8;
    private static final int DOWN = 5;

    @Test
    void aSmoothingGroupIsSmoothAtAnyAngleAndAcrossSeamsAndMaterials() throws IOException {
        String sphere = sphere(0, _ -> false).replace("f 19/", "usemtl b\nf 19/");
        for (String group : List.of("1", "on", "4294967296")) {
            assertRound(Models.read("a.obj", "s " + group + "\n" + sphere));
        }
    }

    @Test
    void facesOutsideAnyGroupAreFlatAtAnyAngle() throws IOException {
        String roof = "v 0 0 0\nv 0 1 0\nv -1 0 -0.1\nv 1 0 -0.1\n";
        for (String groups : List.of("s off,", "s 0,", "s 1,s 2", ",s 1")) {
            String text = roof + groups.replace(",", "\nf 1 2 3\n") + "\nf 2 1 4\n";
            assertThat(corners(Models.read("a.obj", text))).allMatch(c -> c.normal.dot(c.face) > 0.99999);
            assertThat(corners(ModelReader.create().withCrease(30).read(text.getBytes(UTF_8), "a.obj")))
                    .as("a crease that was asked for holds")
                    .anyMatch(c -> c.normal.z() > 0.99999);
        }
    }

    @Test
    void storedNormalsOutrankGroups() throws IOException {
        assertRound(Models.read("a.obj", "s off\n" + sphere(1, _ -> false)));
    }

    @Test
    void aLiningDoesNotCancelItsGroupsNormals() throws IOException {
        Model model = Models.read("a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\ns 1\nf 1 2 3\nf 3 2 1\n");
        assertThat(corners(model)).allMatch(c -> c.normal.dot(c.face) > 0.99999);
    }

    @Test
    void whicheverOfNormalsAndWindingIsWrongIsMended() throws IOException {
        assertRound(Models.read("normals.obj", sphere(-1, _ -> false)));
        assertRound(Models.read("winding.obj", sphere(1, _ -> true)));
        assertRound(Models.read("patches.obj", sphere(1, face -> face % 3 == 0)));
    }

    @Test
    void aRoomThatFacesInwardStays() throws IOException {
        assertThat(corners(Models.read("a.obj", sphere(-1, _ -> true))))
                .allMatch(c -> c.normal.dot(c.position) < -0.9999 && c.face.dot(c.position) < 0);
    }

    @Test
    void aLiningWithItsFrontsNormalsKeepsItsWinding() throws IOException {
        List<Corner> corners = corners(Models.read("a.obj", sphere(1, _ -> false) + sphere(1, _ -> true)));
        assertThat(corners).allMatch(c -> c.normal.dot(c.face) > 0);
        assertThat(corners).filteredOn(c -> c.face.dot(c.position) < 0).hasSize(corners.size() / 2);
    }

    private static void assertRound(Model model) {
        assertThat(corners(model))
                .hasSize(6 * AROUND * (DOWN - 1))
                .allMatch(c -> c.normal.dot(c.position) > 0.9999 && c.face.dot(c.position) > 0);
    }

    /** With a seam, and normals that are the positions times a sign; none for 0. */
    private static String sphere(int sign, IntPredicate reversed) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < (DOWN + 1) * (AROUND + 1); i++) {
            int row = i / (AROUND + 1);
            double radius = row % DOWN == 0 ? 0 : Math.sin(Math.PI * row / DOWN);
            double turn = 2 * Math.PI * (i % (AROUND + 1) % AROUND) / AROUND;
            Vec3 p = new Vec3(radius * Math.sin(turn), Math.cos(Math.PI * row / DOWN), radius * Math.cos(turn));
            text.append("v " + p.x() + " " + p.y() + " " + p.z() + "\n");
            text.append("vn " + sign * p.x() + " " + sign * p.y() + " " + sign * p.z() + "\n");
        }
        for (int face = 0; face < DOWN * AROUND; face++) {
            int a = 1 + face + face / AROUND;
            int b = a + AROUND + 1;
            List<Integer> quad = List.of(a, b, b + 1, a + 1);
            for (List<Integer> triangle : List.of(quad.subList(0, 3), List.of(a, b + 1, a + 1))) {
                text.append('f');
                (reversed.test(face) ? triangle.reversed() : triangle).forEach(v -> text.append(" " + v + "//" + v));
                text.append('\n');
            }
        }
        return text.toString();
    }

    private static List<Corner> corners(Model model) {
        List<Corner> corners = new ArrayList<>();
        for (Instance part : model.instances()) {
            float[] p = part.mesh().cornerPositions();
            float[] n = part.mesh().cornerNormals();
            for (int i = 0; i < p.length; i += 3) {
                int t = i / 9 * 9;
                Vec3 face = at(p, t + 3).minus(at(p, t)).cross(at(p, t + 6).minus(at(p, t)));
                corners.add(new Corner(at(p, i), at(n, i), face.normalized()));
            }
        }
        return corners;
    }

    private static Vec3 at(float[] values, int i) {
        return new Vec3(values[i], values[i + 1], values[i + 2]);
    }
}
