package io.spanlight.internal.ray;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.ray.BvhBuilder.GRAIN;

import io.spanlight.internal.math.Affine;
import io.spanlight.internal.math.FloatOrder;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/** Builds BVHs whose leaves hold triangles. The positions are read twice: for their boxes, and then into the leaves. */
final class MeshBvhBuilder {
    private final BvhBuilder builder;
    private final float[] packet = new float[PackedMesh.PACKET_FLOATS];
    private final float[] box = new float[6];

    MeshBvhBuilder() {
        this(new BvhBuilder(Bvh.WIDTH, Bvh.LEAF_FLOATS));
    }

    private MeshBvhBuilder(BvhBuilder builder) {
        this.builder = builder;
    }

    /** A mesh's own, in its space, with the triangles' numbers as ids. */
    static Bvh of(PackedMesh mesh, Workers workers) {
        if (mesh.bvh instanceof Bvh known) {
            return known;
        }
        Bvh bvh = new Bvh();
        BvhBuilder builder = new BvhBuilder(Bvh.WIDTH, Bvh.LEAF_FLOATS);
        builder.begin(mesh.triangles);
        int runs = Math.ceilDiv(mesh.triangles, GRAIN);
        workers.forEach(runs, (_, run) -> new MeshBvhBuilder(builder).readRun(mesh, run, null));
        builder.build(bvh, workers);
        workers.forEach(runs, (_, run) -> new MeshBvhBuilder(builder).readRun(mesh, run, bvh));
        mesh.bvh = bvh;
        return bvh;
    }

    private void readRun(PackedMesh mesh, int run, @Nullable Bvh bvh) {
        for (int t = run * GRAIN; t < Math.min(mesh.triangles, (run + 1) * GRAIN); t++) {
            if (t % PACKET == 0) {
                mesh.read(Attribute.POSITION, t / PACKET, 1, packet, 0);
            }
            take(t % PACKET, t, t, bvh);
        }
    }

    /** One over some draws, in the frame's space. An id is a triangle's number, and above that its draw's from the first. */
    void flatten(Draw[] draws, int[] chosen, int count, int idShift, Bvh bvh, Workers workers) {
        int triangles = 0;
        for (int i = 0; i < count; i++) {
            triangles += draws[chosen[i]].mesh().triangles;
        }
        builder.begin(triangles);
        readDraws(draws, chosen, count, idShift, null);
        builder.build(bvh, workers);
        readDraws(draws, chosen, count, idShift, bvh);
    }

    private void readDraws(Draw[] draws, int[] chosen, int count, int idShift, @Nullable Bvh bvh) {
        for (int i = 0, item = 0; i < count; i++) {
            Draw draw = draws[chosen[i]];
            for (int t = 0; t < draw.mesh().triangles; t++) {
                if (t % PACKET == 0) {
                    draw.mesh().read(Attribute.POSITION, t / PACKET, 1, packet, 0);
                }
                for (int at = t % PACKET; at < packet.length; at += CORNER) {
                    double x = packet[at];
                    double y = packet[at + PACKET];
                    double z = packet[at + 2 * PACKET];
                    for (int axis = 0; axis < 3; axis++) {
                        packet[at + axis * PACKET] = (float) Affine.apply(draw.world, 4 * axis, x, y, z);
                    }
                }
                take(t % PACKET, item++, (chosen[i] - chosen[0]) << idShift | t, bvh);
            }
        }
    }

    /** Gives a triangle of the packet to the builder, or once there is a tree, to its leaf. */
    private void take(int lane, int item, int id, @Nullable Bvh bvh) {
        if (bvh == null) {
            for (int axis = 0, at = lane; axis < 3; axis++, at += PACKET) {
                int a = FloatOrder.of(packet[at]);
                int b = FloatOrder.of(packet[at + CORNER]);
                int c = FloatOrder.of(packet[at + 2 * CORNER]);
                box[axis] = FloatOrder.value(Math.min(a, Math.min(b, c)));
                box[3 + axis] = FloatOrder.value(Math.max(a, Math.max(b, c)));
            }
            builder.set(item, box, Bvh.PAD);
        } else {
            int address = builder.addressOf(item);
            bvh.setInteger(address + Bvh.ID, id);
            for (int k = 0; k < 9; k++) {
                bvh.data[address + Bvh.CORNERS + k * Bvh.WIDTH] = packet[lane + k * PACKET];
            }
        }
    }
}
