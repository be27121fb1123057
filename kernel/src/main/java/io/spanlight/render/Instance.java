package io.spanlight.render;

import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.internal.math.Affine;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.value.Fields;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** A mesh placed in a scene. Instances are cheap, and many can share one mesh. */
public final class Instance {
    private final Mesh mesh;
    private final Surface surface;
    private final Transform transform;
    private final boolean castsShadow;
    private final OptionalInt id;

    private Instance(Mesh mesh, Surface surface, Transform transform, boolean castsShadow, OptionalInt id) {
        this.mesh = Objects.requireNonNull(mesh, "mesh");
        this.surface = Objects.requireNonNull(surface, "surface");
        this.transform = Objects.requireNonNull(transform, "transform");
        this.castsShadow = castsShadow;
        this.id = id;
    }

    /**
     * {@return the mesh where it stands, with {@link Surface#DEFAULT}}
     *
     * @param mesh the mesh
     */
    public static Instance of(Mesh mesh) {
        return new Instance(mesh, Surface.DEFAULT, Transform.IDENTITY, true, OptionalInt.empty());
    }

    /**
     * {@return a copy with this surface}
     *
     * @param surface how it looks
     */
    public Instance withSurface(Surface surface) {
        return new Instance(mesh, surface, transform, castsShadow, id);
    }

    /**
     * {@return a copy whose surface has this material}
     *
     * @param material the colours
     */
    public Instance withMaterial(Material material) {
        return withSurface(surface.withMaterial(material));
    }

    /**
     * {@return a copy with this placement in place of its own}
     *
     * @param transform from the mesh's space to the scene's
     */
    public Instance withTransform(Transform transform) {
        return new Instance(mesh, surface, transform, castsShadow, id);
    }

    /**
     * {@return a copy that casts shadows, as by default, or only receives them}
     *
     * @param castsShadow whether it casts them
     */
    public Instance withCastsShadow(boolean castsShadow) {
        return new Instance(mesh, surface, transform, castsShadow, id);
    }

    /**
     * {@return a copy with this number in {@link Frame#ids}, in place of its index in the scene plus 1}
     *
     * @param id any number; the background has 0
     */
    public Instance withId(int id) {
        return new Instance(mesh, surface, transform, castsShadow, OptionalInt.of(id));
    }

    /** {@return the mesh} */
    public Mesh mesh() {
        return mesh;
    }

    /** {@return how it looks} */
    public Surface surface() {
        return surface;
    }

    /** {@return its placement} */
    public Transform transform() {
        return transform;
    }

    /** {@return whether it casts shadows} */
    public boolean castsShadow() {
        return castsShadow;
    }

    /** {@return its id, if one was set} */
    public OptionalInt id() {
        return id;
    }

    @Override
    public String toString() {
        return "Instance"
                + new Fields()
                        .and("mesh", mesh)
                        .and("surface", surface)
                        .and("transform", transform.equals(Transform.IDENTITY) ? null : transform)
                        .and("castsShadow", castsShadow)
                        .and("id", id);
    }

    /** How far the instances reach in a direction: the greatest dot product with any of their vertices. */
    static double support(List<Instance> instances, Vec3 direction) {
        double[] world = {direction.x(), direction.y(), direction.z(), 0};
        double[] local = new double[4];
        float[] packet = new float[PackedMesh.PACKET_FLOATS];
        double greatest = Double.NEGATIVE_INFINITY;
        for (Instance instance : instances) {
            for (int column = 0; column < 4; column++) {
                local[column] = Affine.product(world, 0, instance.transform.rows, column);
            }
            greatest = instance.mesh.packed.support(local, greatest, packet);
        }
        return greatest;
    }
}
