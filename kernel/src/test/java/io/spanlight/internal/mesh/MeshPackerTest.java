package io.spanlight.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Vec3;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshPackerTest {
    private final Random random = new Random(7);

    private static PackedMesh pack(MeshSource mesh) {
        return MeshPacker.pack(mesh, new int[] {mesh.triangles()}, Arena.ofAuto())
                .getFirst();
    }

    private static Vec3 at(float[] values, int first) {
        return new Vec3(values[first], values[first + 1], values[first + 2]);
    }

    private static Vec3 face(float[] positions, int triangle) {
        Vec3 a = at(positions, 9 * triangle);
        return at(positions, 9 * triangle + 3)
                .minus(a)
                .cross(at(positions, 9 * triangle + 6).minus(a));
    }

    private float[] noise(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }

    /** Separate triangles over a square of cells, with random heights. */
    private MeshSource terrain(int side, float height, float scale) {
        int row = side + 1;
        float[] heights = noise(row * row);
        MeshSource mesh = new MeshSource();
        mesh.positions = new float[18 * side * side];
        int at = 0;
        for (int cell = 0; cell < side * side; cell++) {
            for (int step : new int[] {0, 1, row + 1, 0, row + 1, row}) {
                int point = cell / side * row + cell % side + step;
                int y = point / row;
                mesh.positions[at++] = scale * (point % row);
                mesh.positions[at++] = scale * y;
                mesh.positions[at++] = scale * height * heights[point];
            }
        }
        return mesh;
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "30, 1", "60, 1", "180, 1", "30, 1e-30", "30, 1e37"})
    void aCornersNormalIsTheWeightedAverageOfTheFacesWithinTheCrease(double crease, float scale) {
        MeshSource mesh = terrain(9, 0.6f, scale);
        mesh.crease = crease;
        PackedMesh packed = pack(mesh);
        float[] positions = packed.unpack(Attribute.POSITION, 3);
        float[] normals = packed.unpack(Attribute.NORMAL, 3);

        for (int corner = 0; corner < 3 * packed.triangles; corner++) {
            Vec3 own = face(positions, corner / 3).normalized();
            Vec3 sum = Vec3.ZERO;
            for (int other = 0; other < 3 * packed.triangles; other++) {
                Vec3 face = face(mesh.positions, other / 3);
                if (at(mesh.positions, 3 * other).equals(at(positions, 3 * corner))
                        && face.normalized().dot(own) >= Math.cos(Math.toRadians(crease)) - 1e-9) {
                    sum = sum.plus(face);
                }
            }
            assertThat(at(normals, 3 * corner).minus(sum.normalized()).length()).isLessThan(1e-6);
        }
    }

    /** The third triangle closes the T-junction between the first two. */
    @Test
    void aTriangleWithoutAreaTakesTheNormalAroundIt() {
        MeshSource mesh = new MeshSource();
        mesh.positions = new float[] {0, 0, 0, 1, 0, 0, 2, 0, 0, 1, 1, 0, 1, -1, 0};
        mesh.indices = new int[] {0, 2, 3, 0, 4, 1, 0, 1, 2};

        float[] normals = pack(mesh).unpack(Attribute.NORMAL, 3);

        assertThat(IntStream.range(0, 9).mapToObj(corner -> at(normals, 3 * corner)))
                .containsOnly(new Vec3(0, 0, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 16, 17, 64, 65, 1000})
    void everyCornerKeepsItsAttributesAndLiesInItsMeshletsBox(int triangles) {
        int corners = 3 * triangles;
        MeshSource mesh = new MeshSource();
        mesh.positions = noise(3 * corners);
        mesh.normals = noise(3 * corners);
        mesh.secondUvs = noise(2 * corners);
        mesh.colors = noise(4 * corners);
        mesh.tangents = noise(4 * corners);
        mesh.uvs = new float[2 * corners];
        for (int vertex = 0; vertex < corners; vertex++) {
            mesh.uvs[2 * vertex] = vertex;
            mesh.tangents[4 * vertex + 3] = vertex % 2 == 0 ? 1 : -1;
        }
        Arrays.fill(mesh.normals, 0, 3, 0);
        PackedMesh packed = pack(mesh);
        float[] uvs = packed.unpack(Attribute.UV, 3);
        float[] secondUvs = packed.unpack(Attribute.SECOND_UV, 2);
        float[] positions = packed.unpack(Attribute.POSITION, 3);
        float[] normals = packed.unpack(Attribute.NORMAL, 3);
        float[] colors = packed.unpack(Attribute.COLOR, 3);
        float[] tangents = packed.unpack(Attribute.TANGENT, 3);
        float[] bitangents = packed.unpack(Attribute.BITANGENT, 3);

        assertThat(IntStream.range(0, corners)
                        .map(corner -> (int) uvs[3 * corner])
                        .distinct())
                .hasSize(corners);
        for (int corner = 0; corner < corners; corner++) {
            int vertex = (int) uvs[3 * corner];
            Vec3 normal = vertex == 0 ? face(mesh.positions, 0) : at(mesh.normals, 3 * vertex);
            Vec3 tangent = at(mesh.tangents, 4 * vertex);
            assertThat(vertex % 3).isEqualTo(corner % 3);
            assertThat(at(positions, 3 * corner)).isEqualTo(at(mesh.positions, 3 * vertex));
            assertThat(at(colors, 3 * corner)).isEqualTo(at(mesh.colors, 4 * vertex));
            assertThat(uvs[3 * corner + 2]).isEqualTo(mesh.colors[4 * vertex + 3]);
            assertThat(secondUvs[2 * corner + 1]).isEqualTo(mesh.secondUvs[2 * vertex + 1]);
            assertUnitAlong(at(normals, 3 * corner), normal);
            assertUnitAlong(at(tangents, 3 * corner), tangent);
            assertUnitAlong(at(bitangents, 3 * corner), normal.cross(tangent).times(mesh.tangents[4 * vertex + 3]));
            int box = corner / 3 / PackedMesh.MESHLET * PackedMesh.MESHLET_FLOATS;
            for (int axis = 0; axis < 3; axis++) {
                assertThat(positions[3 * corner + axis])
                        .isCloseTo(packed.meshlets[box + axis], within(packed.meshlets[box + 3 + axis]));
            }
        }
    }

    private static void assertUnitAlong(Vec3 actual, Vec3 direction) {
        assertThat(actual.minus(direction.normalized()).length()).isLessThan(1e-5);
    }

    /** The ideal meshlet of 32 cells is 4 by 8, with half sides that add up to 6. */
    @Test
    void theMeshletsOfAGridAreCompact() {
        PackedMesh packed = pack(terrain(64, 0, 1));

        assertThat(IntStream.range(0, packed.meshletCount())
                        .map(meshlet -> meshlet * PackedMesh.MESHLET_FLOATS)
                        .mapToDouble(at -> packed.meshlets[at + 3] + packed.meshlets[at + 4])
                        .average()
                        .orElseThrow())
                .isBetween(Math.sqrt(32), 6 * 1.1);
        assertThat(packed.planar).isTrue();
    }

    @Test
    void onlyAClosedSurfaceThatFacesOutIsSolid() {
        MeshSource mesh = new MeshSource();
        mesh.positions = new float[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, -0f, 0, -0f};

        mesh.indices = new int[] {0, 2, 1, 0, 1, 3, 4, 3, 2, 1, 2, 3};
        assertThat(pack(mesh).solid).isTrue();
        assertThat(pack(mesh).planar).isFalse();
        mesh.indices = new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3};
        assertThat(pack(mesh).solid).isFalse();
        mesh.indices = new int[] {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2};
        assertThat(pack(mesh).solid).isFalse();
    }
}
