package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.simd.Race;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;

/** Warms the lighting stages up for span shaders, on made-up fragments. */
public final class LightingRace extends Race {
    /** Scalar work, in fragments times lights, that pays for compiling the vector stages: about a tenth of a second. */
    private static final long WORTH_WARMING = 16_000_000;

    private static final AtomicLong SCALAR_WORK = new AtomicLong();
    private final float[] s = Block.allocate(KERNEL_END);
    private final BlockShader shader = new BlockShader(s);
    private final LightTable lights = new LightTable();
    private final MemorySegment[] positions = planes();
    private final MemorySegment[] normals = planes();

    private LightingRace(Highlight highlight) {
        lights.load(everyKind(highlight), Vec3.ZERO, 0, 0, 3, 1);
        shader.material.load(Material.DEFAULT.withSpecular(Rgb.WHITE));
        for (int i = 0; i < BLOCK; i++) {
            positions[0].setAtIndex(JAVA_FLOAT_UNALIGNED, i, (float) i / BLOCK);
            normals[2].setAtIndex(JAVA_FLOAT_UNALIGNED, i, i % 8 == 0 ? -1 : 1);
        }
    }

    /** Starts the race, once, when span shaders have done enough work on the scalar twin. */
    public static void countScalarWork(long work, Highlight highlight) {
        if (SCALAR_WORK.get() < WORTH_WARMING) {
            long before = SCALAR_WORK.getAndAdd(work);
            if (before < WORTH_WARMING && before + work >= WORTH_WARMING) {
                new LightingRace(highlight).start();
            }
        }
    }

    /** One light for each way through the stages, shining on the origin from +Z. */
    public static Lighting everyKind(Highlight highlight) {
        Vec3 above = new Vec3(0, 0, 3);
        Vec3 down = new Vec3(0.3, -0.4, -1);
        return Lighting.of(
                        Light.directional(down),
                        Light.point(above),
                        Light.point(above).withRange(9),
                        Light.spot(above, down, 40))
                .withHighlight(highlight);
    }

    private static MemorySegment[] planes() {
        Arena arena = Arena.ofAuto();
        return new MemorySegment[] {arena.allocate(4 * BLOCK), arena.allocate(4 * BLOCK), arena.allocate(4 * BLOCK)};
    }

    @Override
    protected void drill(boolean onVectors) {
        shader.use(onVectors ? LightingStages.TWINS.vector() : LightingStages.TWINS.scalar(), lights);
        for (int n = BLOCK; n > 0; n -= 61) {
            shader.begin(n, positions, normals, 0);
            shader.addAll(n, Occlusion.NONE);
        }
    }

    @Override
    protected void vectorsWon() {
        LightingStages.TWINS.handOver();
    }
}
