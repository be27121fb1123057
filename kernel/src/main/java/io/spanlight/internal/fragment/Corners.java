package io.spanlight.internal.fragment;

import static io.spanlight.internal.simd.Fp.TINY;

import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;

/**
 * The corners of the visible packets of one draw, in the frame's space. Each attribute has a region of {@link #c},
 * laid out in packets as a mesh is.
 */
public final class Corners {
    public static final int PACKETS = 128;
    private static final int REGION = PACKETS * PackedMesh.PACKET_FLOATS + 80;

    public static final int POSITIONS = 0;
    public static final int NORMALS = REGION;

    /** For each corner, x, y and 1's factors in a function of the screen that is proportional to its weight. */
    public static final int WEIGHTS = 2 * REGION;

    /** The face's normal in the first corner's rows, and in the next row −1 if it is seen from behind, or else 1. */
    static final int FACES = 3 * REGION;

    static final int SIDES = FACES + PackedMesh.CORNER;

    public static final int UVS = 4 * REGION;
    public static final int SECOND_UVS = 5 * REGION;
    public static final int COLORS = 6 * REGION;
    public static final int TANGENTS = 7 * REGION;
    public static final int BITANGENTS = 8 * REGION;

    /** The sums of light, where it is evaluated at corners. */
    public static final int DIFFUSE = 9 * REGION;

    public static final int SPECULAR = 10 * REGION;
    public static final int AMBIENT = 11 * REGION;

    public final float[] c = new float[12 * REGION];
    public int packets;

    private final int[] source = new int[PACKETS];
    private final float[] matrix = new float[12];

    /** Takes one of the mesh's packets, and returns its address here. */
    int add(int meshPacket) {
        source[packets] = meshPacket;
        return packets++ * PackedMesh.PACKET_FLOATS;
    }

    public int triangles() {
        return packets * PackedMesh.PACKET;
    }

    public void read(PackedMesh mesh, Attribute attribute, int region) {
        for (int first = 0, end = 1; first < packets; first = end++) {
            while (end < packets && source[end] == source[end - 1] + 1) {
                end++;
            }
            mesh.read(attribute, source[first], end - first, c, region + first * PackedMesh.PACKET_FLOATS);
        }
    }

    /** Fills POSITIONS and WEIGHTS. */
    public void place(FragmentStages stages, Draw draw, View view, Tile tile) {
        read(draw.mesh(), Attribute.POSITION, POSITIONS);
        for (int i = 0; i < 12; i++) {
            matrix[i] = (float) draw.world[i];
        }
        stages.transform(c, triangles(), matrix, POSITIONS, POSITIONS);

        // Any common scale cancels, and this one keeps the weights' products in range in scenes of any size.
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < 6; i++) {
            size = Math.max(size, Math.abs(draw.box[i] - view.eye[i % 3]));
        }
        double scale = view.perspective ? 1 / size : 1;
        double centreX = tile.x + (Tile.SIDE - view.width) / 2.0;
        double centreY = tile.y + (Tile.SIDE - view.height) / 2.0;
        for (int column = 0; column < 4; column++) {
            double w = view.matrix[View.W + column];
            matrix[column] = (float) (scale * (view.matrix[View.X + column] / View.SUBPIXELS - centreX * w));
            matrix[4 + column] = (float) (scale * (view.matrix[View.Y + column] / View.SUBPIXELS - centreY * w));
            matrix[8 + column] = (float) (scale * w);
        }
        stages.transform(c, triangles(), matrix, POSITIONS, WEIGHTS);
        stages.weights(c, triangles());
    }

    /** Fills NORMALS, turned towards the camera if the draw is two-sided. Follows {@link #place}. */
    public void orient(FragmentStages stages, Draw draw, View view, boolean flat) {
        for (int i = 0; i < 4; i++) {
            matrix[i] = (float) view.eye[i];
        }
        stages.faces(c, triangles(), matrix, draw.handedness(), draw.twoSided ? -1 : 1);
        if (flat) {
            for (int at = 0; at < packets * PackedMesh.PACKET_FLOATS; at += PackedMesh.CORNER) {
                System.arraycopy(c, FACES + at - at % PackedMesh.PACKET_FLOATS, c, NORMALS + at, PackedMesh.CORNER);
            }
            return;
        }
        read(draw.mesh(), Attribute.NORMAL, NORMALS);
        draw.normalMatrix(matrix);
        turn(stages, NORMALS);
    }

    private void turn(FragmentStages stages, int region) {
        stages.transform(c, triangles(), matrix, region, region);
        stages.face(c, triangles(), region);
    }

    /** Fills TANGENTS and BITANGENTS from the mesh, or else from a region of UVs. Follows {@link #orient}. */
    public void tangents(FragmentStages stages, Draw draw, int uvs) {
        if (draw.mesh().has(Attribute.TANGENT)) {
            read(draw.mesh(), Attribute.TANGENT, TANGENTS);
            read(draw.mesh(), Attribute.BITANGENT, BITANGENTS);
            for (int i = 0; i < 12; i++) {
                matrix[i] = i % 4 == 3 ? 0 : (float) draw.world[i];
            }
            turn(stages, TANGENTS);
            turn(stages, BITANGENTS);
            return;
        }
        for (int t = 0; t < triangles(); t++) {
            deriveTangents(PackedMesh.address(t), uvs);
        }
        stages.face(c, triangles(), TANGENTS);
        stages.face(c, triangles(), BITANGENTS);
    }

    private void deriveTangents(int at, int uvs) {
        float du1 = edge(uvs + at, 1);
        float du2 = edge(uvs + at, 2);
        float dv1 = edge(uvs + at + PackedMesh.PACKET, 1);
        float dv2 = edge(uvs + at + PackedMesh.PACKET, 2);
        float area = du1 * dv2 - du2 * dv1;
        float perArea = Math.abs(area) < TINY ? 0 : 1 / area;
        for (int row = at; row < at + PackedMesh.CORNER; row += PackedMesh.PACKET) {
            float e1 = edge(POSITIONS + row, 1);
            float e2 = edge(POSITIONS + row, 2);
            for (int i = row; i < at + PackedMesh.PACKET_FLOATS; i += PackedMesh.CORNER) {
                c[TANGENTS + i] = (e1 * dv2 - e2 * dv1) * perArea;
                c[BITANGENTS + i] = (e2 * du1 - e1 * du2) * perArea;
            }
        }
    }

    private float edge(int at, int corner) {
        return c[at + corner * PackedMesh.CORNER] - c[at];
    }
}
