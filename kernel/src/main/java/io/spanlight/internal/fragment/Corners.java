package io.spanlight.internal.fragment;

import static io.spanlight.internal.stage.Real.TINY;

import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.Floats;
import org.jspecify.annotations.Nullable;

/**
 * The corners of the visible packets of one draw, in the frame's space. Each attribute has a region of {@link #c},
 * laid out in packets as a mesh is. Once ready, a region holds each triangle's first corner and the edges from there
 * to the other two.
 */
public final class Corners {
    public static final int PACKETS = 64;
    private static final int REGION = PACKETS * PackedMesh.PACKET_FLOATS + 80;

    public static final int POSITIONS = 0;
    public static final int NORMALS = REGION;

    /**
     * Three linear functions of the screen, held as an attribute whose first corner is the tile's centre and whose edges
     * are a pixel rightwards and downwards. The first and second over the third are the other two corners' weights.
     */
    public static final int WEIGHTS = 2 * REGION;

    /** The face's normal in the first corner's rows, and in the next row −1 if it is seen from behind, or else 1. */
    static final int FACES = 3 * REGION;

    static final int SIDES = FACES + PackedMesh.CORNER;

    /**
     * A triangle whose edges meet at a smaller sine is a line, such as the filler of a T-junction. Snapping can make it
     * cover a sample, and its cross product is only rounding, so it takes its first corner's normal for its own.
     */
    static final float LEAST_SINE = 1e-6f;

    public static final int UVS = 4 * REGION;
    public static final int SECOND_UVS = 5 * REGION;
    public static final int COLORS = 6 * REGION;
    public static final int TANGENTS = 7 * REGION;
    public static final int BITANGENTS = 8 * REGION;

    /** The kernel's DIFFUSE_SUM, SPECULAR_SUM and COLOR, where light is evaluated at corners. */
    public static final int DIFFUSE = 9 * REGION;

    public static final int SPECULAR = 10 * REGION;
    public static final int LIT = 11 * REGION;

    /** For rays, which never light corners: each constant over its triangle. See {@link CornerStages#contacts}. */
    public static final int UNIT_FACES = DIFFUSE;

    public static final int CLEARANCES = SPECULAR;
    public static final int CURVATURES = LIT;

    /** Hits need no WEIGHTS, so a mesh of one packet is read there whole. */
    static final int ONLY_PACKET = WEIGHTS;

    public static final int LIGHT_UVS = 12 * REGION;

    public final Floats c = new Floats(13 * REGION);
    public int packets;

    private final int[] source = new int[PACKETS];
    /** For hits: the triangle of each. */
    private int @Nullable [] ofHits;

    private final float[] matrix = new float[12];

    /** Takes a range of a list of the mesh's packets. */
    void choose(int[] meshPackets, int from, int to) {
        packets = to - from;
        System.arraycopy(meshPackets, from, source, 0, packets);
    }

    /** Takes a triangle of the mesh for each of a batch's hits. These corners then serve hits for good. */
    public void choose(int[] triangles, Batch batch) {
        ofHits = triangles;
        packets = batch.slots;
    }

    public int triangles() {
        return packets * PackedMesh.PACKET;
    }

    /** The mesh's triangle that lies at an address of a region. */
    public int meshTriangle(int address) {
        return source[address / PackedMesh.PACKET_FLOATS] * PackedMesh.PACKET + (address & 15);
    }

    private void read(CornerStages stages, PackedMesh mesh, Attribute attribute, int region) {
        if (ofHits != null && mesh.triangles <= PackedMesh.PACKET) {
            // Floors, walls and boxes, which take most hits.
            mesh.read(attribute, 0, 1, c.array, c.origin + ONLY_PACKET);
            stages.shuffle(triangles(), c, ofHits, region);
            return;
        }
        if (ofHits != null) {
            mesh.gather(attribute, ofHits, triangles(), c.array, c.origin + region);
            return;
        }
        for (int first = 0, end = 1; first < packets; first = end++) {
            while (end < packets && source[end] == source[end - 1] + 1) {
                end++;
            }
            mesh.read(
                    attribute,
                    source[first],
                    end - first,
                    c.array,
                    c.origin + region + first * PackedMesh.PACKET_FLOATS);
        }
    }

    /** Fills POSITIONS. */
    public void place(CornerStages stages, Draw draw) {
        read(stages, draw.mesh(), Attribute.POSITION, POSITIONS);
        if (draw.isWidened()) {
            stages.aim(triangles(), c, draw.ribbons().uniforms);
            stages.widen(triangles(), c, draw.ribbons().uniforms);
            stages.edges(triangles(), c, POSITIONS);
        } else {
            for (int i = 0; i < 12; i++) {
                matrix[i] = (float) draw.world[i];
            }
            stages.transform(triangles(), c, POSITIONS, matrix, 1);
        }
    }

    /** Fills WEIGHTS from them. */
    public void project(CornerStages stages, Draw draw, View view, Tile tile) {
        // Any common scale cancels, and this one keeps the weights' products in range in scenes of any size.
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < 6; i++) {
            size = Math.max(size, Math.abs(draw.box[i] - view.eye[i % 3]));
        }
        double scale = view.perspective ? 1 / size : 1;
        double centerX = tile.x + (Tile.SIDE - view.width) / 2.0;
        double centerY = tile.y + (Tile.SIDE - view.height) / 2.0;
        for (int column = 0; column < 4; column++) {
            double w = view.matrix[View.W + column];
            matrix[column] = (float) (scale * (view.matrix[View.X + column] / View.SUBPIXELS - centerX * w));
            matrix[4 + column] = (float) (scale * (view.matrix[View.Y + column] / View.SUBPIXELS - centerY * w));
            matrix[8 + column] = (float) (scale * w);
        }
        stages.weights(triangles(), c, matrix);
    }

    /** Fills NORMALS, turned towards the camera if the draw is two-sided. Follows {@link #place}. */
    public void orient(CornerStages stages, Draw draw, View view, boolean faceted, boolean needsSides) {
        // A ribbon's face only says where the camera is, so it serves only where there are no normals.
        boolean flat = draw.isWidened() ? !draw.mesh().has(Attribute.NORMAL) : faceted;
        boolean plain = !flat && !draw.twoSided && draw.keepsAngles();
        read(stages, draw.mesh(), Attribute.NORMAL, NORMALS);
        draw.normalMatrix(matrix);
        stages.transform(triangles(), c, NORMALS, matrix, plain ? 1 : 0);
        if (needsSides || !plain) {
            for (int i = 0; i < 4; i++) {
                matrix[i] = (float) view.eye[i];
            }
            if (draw.isWidened() && !flat) {
                stages.sides(triangles(), c, matrix, draw.twoSided ? -1 : 1);
            } else {
                stages.faces(triangles(), c, matrix, draw.handedness(), draw.twoSided ? -1 : 1);
            }
        }
        finishNormals(stages, flat, plain);
    }

    /** The same for hits, whose every face is turned against its ray's VIEW. */
    public void orient(CornerStages stages, Draw draw, Floats s, boolean flat) {
        read(stages, draw.mesh(), Attribute.NORMAL, NORMALS);
        draw.normalMatrix(matrix);
        stages.transform(triangles(), c, NORMALS, matrix, 0);
        stages.facesOfHits(triangles(), c, s, draw.handedness());
        finishNormals(stages, flat, false);
    }

    /** Fills UNIT_FACES, CLEARANCES and CURVATURES. Follows {@link #orient}, with sides. */
    public void contacts(CornerStages stages, Draw draw) {
        float[] box = draw.mesh().box;
        for (int axis = 0; axis < 3; axis++) {
            double size = Math.abs(draw.world[4 * axis + 3]);
            for (int j = 0; j < 3; j++) {
                size += Math.abs(draw.world[4 * axis + j]) * Math.max(-box[j], box[3 + j]);
            }
            matrix[axis] = (float) size;
        }
        stages.contacts(triangles(), c, matrix);
        stages.curvatures(triangles(), c);
    }

    private void finishNormals(CornerStages stages, boolean flat, boolean plain) {
        if (flat) {
            for (int at = 0; at < packets * PackedMesh.PACKET_FLOATS; at += PackedMesh.PACKET_FLOATS) {
                c.copy(FACES + at, c, NORMALS + at, PackedMesh.CORNER);
                c.fill(NORMALS + at + PackedMesh.CORNER, NORMALS + at + PackedMesh.PACKET_FLOATS, 0);
            }
        } else if (!plain) {
            turn(stages, NORMALS);
        }
    }

    private void turn(CornerStages stages, int region) {
        stages.turn(triangles(), c, region);
        stages.edges(triangles(), c, region);
    }

    /** Fills a region with an attribute that needs no transform. */
    public void copy(CornerStages stages, PackedMesh mesh, Attribute attribute, int region) {
        read(stages, mesh, attribute, region);
        stages.edges(triangles(), c, region);
    }

    /** Fills TANGENTS and BITANGENTS from the mesh, or else from a region of UVs. They run along the map's own u and v, after its transform. Follows {@link #orient}. */
    public void tangents(CornerStages stages, Draw draw, int uvs, float[] uvTransform) {
        if (draw.mesh().has(Attribute.TANGENT)) {
            read(stages, draw.mesh(), Attribute.TANGENT, TANGENTS);
            read(stages, draw.mesh(), Attribute.BITANGENT, BITANGENTS);
            for (int i = 0; i < 12; i++) {
                matrix[i] = i % 4 == 3 ? 0 : (float) draw.world[i];
            }
            stages.transform(triangles(), c, TANGENTS, matrix, 0);
            stages.transform(triangles(), c, BITANGENTS, matrix, 0);
        } else {
            for (int t = 0; t < triangles(); t++) {
                deriveTangents(PackedMesh.address(t), uvs);
            }
        }
        stages.followMap(triangles(), c, uvTransform);
        turn(stages, TANGENTS);
        turn(stages, BITANGENTS);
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
                c.set(TANGENTS + i, (e1 * dv2 - e2 * dv1) * perArea);
                c.set(BITANGENTS + i, (e2 * du1 - e1 * du2) * perArea);
            }
        }
    }

    private float edge(int at, int corner) {
        return c.get(at + corner * PackedMesh.CORNER);
    }
}
