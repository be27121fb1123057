package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.AMBIENT_SUM;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;

import java.util.Arrays;

/** Runs the stages over one block of fragments. Each thread has its own, with its own scratch array. */
public final class BlockShader {
    private static final Tint BLACK = new Tint();

    public final Coefficients material = new Coefficients();

    private final float[] s;
    private final float[] box = new float[6];
    private final Tint base = new Tint();
    private final Tint ambient = new Tint();
    private boolean boxKnown;
    private LightingStages stages = LightingStages.TWINS.scalar();
    private LightTable lights = new LightTable();

    public BlockShader(float[] scratch) {
        s = scratch;
    }

    public void use(LightingStages nextStages, LightTable nextLights) {
        stages = nextStages;
        lights = nextLights;
    }

    /** From POSITION and NORMAL to the sums of light. */
    public void illuminate(int n, Occlusion occlusion) {
        begin(n);
        for (int index = 0; index < lights.count(); index++) {
            add(n, index, occlusion);
        }
    }

    /** The first step of {@link #illuminate}, for a caller who knows which lights can matter. */
    public void begin(int n) {
        boxKnown = false;
        stages.normalize(s, n);
        if (!material.ks.isBlack()) {
            stages.view(s, n, lights);
        }
        if (lights.anyAmbient) {
            clearAmbient(n);
        }
    }

    /** The box around the block's positions, computed when first asked for. */
    public float[] box(int n) {
        if (!boxKnown) {
            stages.bounds(s, n, box);
            boxKnown = true;
        }
        return box;
    }

    /** Adds one light to the sums. */
    public void add(int n, int index, Occlusion occlusion) {
        Emitter light = lights.emitter(index);
        if (light.bounded() && !light.reaches(box(n))) {
            return;
        }
        boolean highlight = !material.ks.isBlack() && !light.specular.isBlack();
        boolean blinn = highlight && lights.blinn;
        int visibility = occlusion.visibility(index, n);
        if (light.directional) {
            directional(n, light, visibility, blinn);
        } else if (light.spot || blinn || !light.ambient.isBlack()) {
            stages.aim(s, n, light);
            if (light.spot || !light.ambient.isBlack()) {
                stages.lobe(s, n, light.cone.exponent, light.cone.leastCosine, light.ambient, AMBIENT_SUM);
            }
            stages.lambert(s, n, light, visibility);
        } else {
            stages.point(s, n, light, visibility);
        }
        if (blinn) {
            stages.halfway(s, n);
        }
        if (highlight) {
            stages.lobe(
                    s, n, material.highlight.exponent, material.highlight.leastCosine, light.specular, SPECULAR_SUM);
        }
    }

    private void directional(int n, Emitter light, int visibility, boolean blinn) {
        stages.directional(s, n, light, visibility);
        if (!light.ambient.isBlack()) {
            stages.addScaled(s, n, AMBIENT_SUM, ONES, light.ambient);
        }
        if (blinn) {
            Arrays.fill(s, TO_LIGHT, TO_LIGHT + n, light.backX);
            Arrays.fill(s, TO_LIGHT + PLANE, TO_LIGHT + PLANE + n, light.backY);
            Arrays.fill(s, TO_LIGHT + 2 * PLANE, TO_LIGHT + 2 * PLANE + n, light.backZ);
        }
    }

    /** Puts the scene's ambient light into AMBIENT_SUM, for sums that are to be interpolated. */
    public void addSceneAmbient(int n) {
        if (!lights.anyAmbient) {
            clearAmbient(n);
        }
        stages.addScaled(s, n, AMBIENT_SUM, ONES, lights.ambient);
    }

    private void clearAmbient(int n) {
        for (int plane = AMBIENT_SUM; plane < AMBIENT_SUM + 3 * PLANE; plane += PLANE) {
            Arrays.fill(s, plane, plane + n, 0);
        }
    }

    /** From the sums of light, which it uses up, to COLOR. */
    public void applyMaterial(int n, boolean sceneAmbientAdded) {
        Coefficients m = material;
        boolean specular = !m.ks.isBlack();
        if (m.kdPlanes != NO_PLANE) {
            stages.multiply(s, n, DIFFUSE_SUM, m.kdPlanes);
        }
        if (m.ksPlanes != NO_PLANE && specular) {
            stages.multiply(s, n, SPECULAR_SUM, m.ksPlanes);
        }
        Tint scene = sceneAmbientAdded ? BLACK : lights.ambient;
        ambient.set(m.ka.r * scene.r, m.ka.g * scene.g, m.ka.b * scene.b);
        Tint emitted = m.kePlanes == NO_PLANE ? m.ke : BLACK;
        Tint reflected = m.kaPlanes == NO_PLANE ? ambient : BLACK;
        base.set(emitted.r + reflected.r, emitted.g + reflected.g, emitted.b + reflected.b);
        stages.combine(s, n, base, m.kd, DIFFUSE_SUM, m.ks, specular ? SPECULAR_SUM : ZEROS);
        if (lights.anyAmbient || sceneAmbientAdded) {
            if (m.kaPlanes != NO_PLANE) {
                stages.multiply(s, n, AMBIENT_SUM, m.kaPlanes);
            }
            stages.addScaled(s, n, COLOR, AMBIENT_SUM, m.ka);
        }
        if (m.kaPlanes != NO_PLANE) {
            stages.addScaled(s, n, COLOR, m.kaPlanes, ambient);
        }
        if (m.kePlanes != NO_PLANE) {
            stages.addScaled(s, n, COLOR, m.kePlanes, m.ke);
        }
    }
}
