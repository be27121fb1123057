package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.ONES;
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

/** Warms the lighting stages up for span shaders, on made-up fragments. */
public final class LightingRace extends Race implements Occlusion {
    private final float[] s = Block.allocate(KERNEL_END);
    private final BlockShader shader = new BlockShader(s);
    private final LightTable lights = new LightTable();
    private final MemorySegment[] positions = planes();
    private final MemorySegment[] normals = planes();

    public LightingRace(Highlight highlight) {
        lights.load(everyKind(highlight), Vec3.ZERO, 0, 0, 3, 1);
        shader.material.load(Material.DEFAULT.withSpecular(Rgb.WHITE));
        for (int i = 0; i < BLOCK; i++) {
            positions[0].setAtIndex(JAVA_FLOAT_UNALIGNED, i, (float) i / BLOCK);
            normals[2].setAtIndex(JAVA_FLOAT_UNALIGNED, i, i % 8 == 0 ? -1 : 1);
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
            shader.addAll(n, this);
        }
    }

    @Override
    protected void vectorsWon() {
        LightingStages.TWINS.handOver();
    }

    @Override
    public int visibility(int emitter, int count) {
        return ONES;
    }
}
