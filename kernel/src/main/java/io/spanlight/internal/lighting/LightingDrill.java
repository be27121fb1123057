package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;

/** Takes every lighting stage down every branch, on a few made-up fragments. */
final class LightingDrill implements Runnable, Occlusion {
    private static final int COUNT = 96;

    private final float[] s = Block.allocate(KERNEL_END);
    private final BlockShader shader = new BlockShader(s);
    private final LightTable phong = new LightTable();
    private final LightTable blinn = new LightTable();
    private final LightingStages stages;

    LightingDrill(LightingStages stages) {
        this.stages = stages;
        Vec3 above = new Vec3(0, 0, 3);
        Lighting lighting = Lighting.of(
                Light.point(above),
                Light.point(above).withRange(9),
                Light.directional(new Vec3(0, 0, -1)),
                Light.spot(above, new Vec3(0, 1, -9), 1),
                Light.spot(above, new Vec3(0, 0, -1), 30).withExponent(2).withAmbient(Rgb.WHITE),
                Light.point(above),
                Light.point(above),
                Light.point(above),
                Light.point(above));
        phong.load(lighting, Vec3.ZERO, 0, 0, 3, 1);
        blinn.load(lighting.withHighlight(Highlight.BLINN), Vec3.ZERO, 0, 0, 3, 1);
        shader.material.load(Material.DEFAULT.withSpecular(Rgb.WHITE));
        shader.material.kdPlanes = ONES;
        shader.material.kePlanes = ONES;
        for (int i = 0; i < COUNT; i++) {
            s[POSITION + i] = (float) i / COUNT;
            s[NORMAL + 2 * PLANE + i] = i < COUNT / 2 ? 1 : i < COUNT - 1 ? -1 : 0;
        }
    }

    @Override
    public void run() {
        for (int round = 0; round < 8; round++) {
            shader.use(stages, round % 2 == 0 ? phong : blinn);
            shader.material.highlight.leastCosine = round % 4 < 2 ? 0.5f : 2;
            shader.illuminate(COUNT - 13 * round, this);
            shader.applyPlanes(COUNT - 13 * round);
        }
    }

    @Override
    public int visibility(int emitter, int count) {
        return ONES;
    }
}
