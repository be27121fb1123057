package io.spanlight.internal.pipeline;

import io.spanlight.Backend;
import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.lighting.LightingRace;
import io.spanlight.internal.mesh.MeshPacker;
import io.spanlight.internal.mesh.MeshSource;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.simd.Handover;
import io.spanlight.internal.simd.Race;
import io.spanlight.internal.texture.Image;
import io.spanlight.internal.texture.Sampler;
import io.spanlight.internal.texture.Wrapping;
import io.spanlight.internal.work.Workers;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Warms up the stages that a job needs, on a small made-up frame with the same features. */
final class FrameRace extends Race {
    private static final int WIDTH = 128;
    private static final int HEIGHT = 64;
    private static final int CELLS = 32;
    private static final double[] AXES = {1, 0, 0, 0, 1, 0, 0, 0, -1};
    private static final Vec3 EYE = new Vec3(0, 0, 3);
    private static final double[] HILL = {1, 0, 0, -1, 0, 1, 0, 0, 0, 0, 1, 0};
    private static final double[] WALL = {9, 0, 0, 0, 0, 9, 0, 0, 0, 0, 0, -1};

    private final List<Handover<?>> families;
    private final int grid;
    private final boolean perFragment;
    private final Highlight highlight;
    private final boolean blended;
    private final boolean cutOut;

    // Made on the racing thread, so that the frame which asks for a race does not pay for them.
    private @Nullable Props props;

    private record Props(
            FramePipeline pipeline,
            Target target,
            Lighting lighting,
            PackedMesh hill,
            Finish hillFinish,
            PackedMesh wall,
            Finish wallFinish) {}

    FrameRace(FrameJob job, List<Handover<?>> families) {
        this.families = families;
        grid = Math.min(job.view.grid, 2);
        perFragment = job.perFragment;
        highlight = job.lighting.highlight();
        blended = job.anyBlended;
        cutOut = job.anyCutOut;
    }

    private Props props() {
        List<Light> lights = new ArrayList<>(LightingRace.everyKind(highlight).lights());
        if (families.contains(Stages.SHADOWS)) {
            lights.set(0, lights.getFirst().withShadow(true).withShadowMapSize(HEIGHT));
        }
        Finish wall = new Finish(Material.DEFAULT.withSpecular(Rgb.WHITE));
        if (families.contains(Stages.TEXTURES)) {
            Image image =
                    new Image(64, 64, new SplittableRandom(1).ints(64 * 64).toArray(), true);
            wall.maps[Finish.DIFFUSE_MAP] =
                    new Sampler(image, Wrapping.REPEAT, Wrapping.CLAMP, 0, new float[] {3, 0, 0, 0, 3, 0}, false);
        }
        Finish hill = wall.copy();
        hill.twoSided = true;
        hill.opacity = blended ? 0.7 : 1;
        wall.alphaCutoff = cutOut ? OptionalDouble.of(0.3) : OptionalDouble.empty();
        Lighting lighting = Lighting.of(lights).withHighlight(highlight);
        return new Props(
                new FramePipeline(new Workers(1)),
                new Target(0, 0, WIDTH, HEIGHT),
                lighting,
                hill(CELLS),
                hill,
                hill(1),
                wall);
    }

    /** A square of side 2, with a bump steep enough to hide some of itself. */
    private static PackedMesh hill(int cells) {
        MeshSource mesh = new MeshSource();
        mesh.positions = new float[18 * cells * cells];
        mesh.uvs = new float[12 * cells * cells];
        for (int vertex = 0; vertex < 6 * cells * cells; vertex++) {
            int cell = vertex / 6;
            int row = cell / cells;
            float x = 2f * (cell % cells + (0b010110 >> vertex % 6 & 1)) / cells - 1;
            float y = 2f * (row + (0b110100 >> vertex % 6 & 1)) / cells - 1;
            System.arraycopy(new float[] {x, y, (1 - x * x) * (1 - y * y)}, 0, mesh.positions, 3 * vertex, 3);
            System.arraycopy(mesh.positions, 3 * vertex, mesh.uvs, 2 * vertex, 2);
        }
        return MeshPacker.pack(mesh, new int[] {mesh.triangles()}, Arena.ofAuto())
                .getFirst();
    }

    @Override
    protected void drill(boolean onVectors) {
        if (props == null) {
            props = props();
        }
        FrameJob job = props.pipeline.job;
        job.begin(EYE, props.lighting);
        job.view.size(WIDTH, HEIGHT, grid);
        job.view.place(AXES, 0, 0, 0, true);
        job.view.project(HEIGHT, 0, 0, 0.1, 100);
        job.backdrop.set(Rgb.BLACK, families.contains(Stages.LAYERS), true);
        job.perFragment = perFragment;
        job.add(props.hill, HILL, props.hillFinish, true, 1);
        job.add(props.wall, WALL, props.wallFinish, true, 2);
        props.pipeline.draw(onVectors ? Backend.SIMD : Backend.SCALAR, props.target);
    }

    @Override
    protected void vectorsWon() {
        families.forEach(Handover::handOver);
    }
}
