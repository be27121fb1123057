package io.spanlight.internal.pipeline;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.mesh.MeshPacker;
import io.spanlight.internal.mesh.MeshSource;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.texture.Image;
import io.spanlight.internal.texture.Sampler;
import io.spanlight.internal.texture.Wrapping;
import io.spanlight.internal.work.Workers;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Tiny made-up frames that take a family of stages down every branch. A branch that the JIT never saw would throw the
 * stage back to the interpreter when real work first took it.
 */
final class FrameDrill implements Runnable {
    private static final int WIDTH = 32;
    private static final int HEIGHT = 16;
    private static final double[] AXES = {1, 0, 0, 0, 1, 0, 0, 0, -1};
    private static final Lighting SUN = Lighting.of(Light.directional(new Vec3(1, -1, -1)));
    private static final PackedMesh SHARDS = shards();

    private final FramePipeline pipeline = new FramePipeline(new Workers(1));
    private final Target target = new Target(0, 0, WIDTH, HEIGHT);
    private final Consumer<Stages> choice;
    private final Lighting lighting;
    private final Finish[] finishes;
    private final double[][] placements;

    private FrameDrill(Consumer<Stages> choice, Lighting lighting, Finish... finishes) {
        this.choice = choice;
        this.lighting = lighting;
        this.finishes = finishes;
        placements = new double[finishes.length][];
        for (int i = 0; i < finishes.length; i++) {
            placements[i] = new double[] {1, 0, 0, 0.3 * i, 0, 1, 0, 0, 0, 0, 1, -2 - 2.0 * i * i};
        }
    }

    static FrameDrill plain(Consumer<Stages> choice) {
        Finish finish = new Finish(Material.DEFAULT);
        Light sun = SUN.lights().getFirst().withShadow(true).withShadowMapSize(16);
        return new FrameDrill(choice, Lighting.of(sun), finish, finish, finish);
    }

    static FrameDrill shadowed(Consumer<Stages> choice) {
        Light sun = SUN.lights().getFirst().withShadow(true).withShadowMapSize(16);
        Light spot = Light.spot(new Vec3(1, 1, 1), new Vec3(0, 0, -1), 30)
                .withShadow(true)
                .withShadowMapSize(16);
        return new FrameDrill(choice, Lighting.of(sun, spot), new Finish(Material.DEFAULT));
    }

    static FrameDrill textured(Consumer<Stages> choice) {
        Finish finish = new Finish(Material.DEFAULT);
        finish.maps[Finish.DIFFUSE_MAP] = sampler(true, Wrapping.REPEAT, Wrapping.CLAMP);
        finish.maps[Finish.NORMAL_MAP] = sampler(false, Wrapping.MIRROR, Wrapping.REPEAT);
        return new FrameDrill(choice, SUN, finish);
    }

    static FrameDrill layered(Consumer<Stages> choice) {
        Finish glass = new Finish(Material.DEFAULT);
        glass.opacity = 0.5;
        glass.twoSided = true;
        Finish cutOut = new Finish(Material.DEFAULT);
        cutOut.alphaCutoff = OptionalDouble.of(0.5);
        Finish catcher = new Finish(Material.DEFAULT);
        catcher.catcher = true;
        FrameDrill drill = new FrameDrill(choice, SUN, glass, catcher, cutOut);
        drill.target.depth = new float[WIDTH * HEIGHT];
        return drill;
    }

    private static Sampler sampler(boolean srgb, Wrapping u, Wrapping v) {
        Image image = new Image(32, 32, new SplittableRandom(1).ints(32 * 32).toArray(), srgb);
        return new Sampler(image, u, v, Sampler.USUAL_SET, new float[] {1, 0, 0, 0, 1, 0}, srgb);
    }

    /** Small triangles at random, in front of one that fills the view and one that passes the camera. */
    private static PackedMesh shards() {
        SplittableRandom random = new SplittableRandom(1);
        int vertices = 3 * 20;
        MeshSource mesh = new MeshSource();
        mesh.positions = Arrays.copyOf(
                new float[] {-3, -90, -1, 90, 0, -1, -3, 90, -1, -9, -1, 5, -1, -1, 5, 0, -0.5f, -1}, 3 * vertices);
        for (int i = 18; i < mesh.positions.length; i++) {
            mesh.positions[i] = (float)
                    (i % 9 < 3
                            ? random.nextDouble(-1, 1)
                            : mesh.positions[i - i % 9 + i % 3] + random.nextDouble(-0.7, 0.7));
        }
        mesh.uvs = new float[2 * vertices];
        mesh.colors = new float[4 * vertices];
        for (int i = 0; i < mesh.colors.length; i++) {
            mesh.colors[i] = random.nextFloat();
            mesh.uvs[i / 2] = random.nextFloat();
        }
        return MeshPacker.pack(mesh, new int[] {vertices / 3}, Arena.ofAuto()).getFirst();
    }

    @Override
    public void run() {
        for (int grid = 1; grid <= 4; grid *= 2) {
            draw(grid, finishes.length);
        }
        draw(2, 1);
    }

    private void draw(int grid, int count) {
        FrameJob job = pipeline.job;
        job.begin(Vec3.ZERO, lighting);
        job.view.size(WIDTH, HEIGHT, grid);
        job.view.place(AXES, 0, 0, 0, true);
        job.view.project(8, 1.3, 0, 0.1, 100);
        job.perFragment = grid < 4;
        job.backdrop.set(Rgb.BLACK, grid == 2, grid == 1);
        for (int i = finishes.length - count; i < finishes.length; i++) {
            job.add(SHARDS, placements[i], finishes[i], true, i);
        }
        job.target = target;
        job.placeLights(false);
        job.stages.pick(Backend.AUTO);
        choice.accept(job.stages);
        pipeline.drawPasses();
    }
}
