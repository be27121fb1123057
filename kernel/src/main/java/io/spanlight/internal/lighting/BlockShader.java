package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.AMBIENT_SUM;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.HIGHLIGHT;
import static io.spanlight.internal.lighting.Block.LAMBERT;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.WEIGHT;

import java.lang.foreign.MemorySegment;

/** Runs the stages over one block of fragments. Each thread has its own, with its own scratch array. */
public final class BlockShader {
    /** Squared lengths between these lose nothing to underflow or overflow. */
    static final float SHORTEST = 1e-30f;

    static final float LONGEST = 1e30f;

    private static final Tint BLACK = new Tint();

    public final Coefficients material = new Coefficients();

    private final float[] s;
    private final float[] box = new float[6];
    private final WaitingTerms lamberts = new WaitingTerms(LAMBERT);
    private final WaitingTerms highlights = new WaitingTerms(HIGHLIGHT);
    private final Tint tint = new Tint();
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

    /** Follows {@link #begin}: sums all lights, with the material's constants multiplied in. */
    public void addAll(int n, Occlusion occlusion) {
        for (int index = 0; index < lights.count(); index++) {
            add(n, index, occlusion);
            // At fixed places, so that the order of additions does not depend on which lights a block skips.
            if (index % 4 == 3) {
                end(n);
            }
        }
        end(n);
    }

    /** Follows the last {@link #add}. */
    public void end(int n) {
        if (!highlights.isEmpty() && material.specularSum() == material.diffuseSum()) {
            stages.addBoth(s, n, lamberts, highlights, material.diffuseSum());
        } else if (!lamberts.isEmpty()) {
            stages.addTerms(s, n, lamberts, material.diffuseSum());
            if (!highlights.isEmpty()) {
                stages.addTerms(s, n, highlights, material.specularSum());
            }
        }
        lamberts.clear();
        highlights.clear();
    }

    /** Starts a block whose POSITION and NORMAL are filled. */
    public void begin(int n) {
        begin(n, stages.normalize(s, n));
    }

    /** Starts a block from planes, at a byte offset. */
    public void begin(int n, MemorySegment[] positions, MemorySegment[] normals, long offset) {
        begin(n, stages.load(s, n, positions, normals, offset));
    }

    private void begin(int n, boolean extremeNormals) {
        Coefficients m = material;
        boxKnown = false;
        lamberts.clear();
        highlights.clear();
        if (extremeNormals) {
            normalizeExtremes(n);
        }
        if (!m.ks.isBlack()) {
            stages.view(s, n, lights);
        }
        Tint emitted = m.kePlanes == NO_PLANE ? m.ke : BLACK;
        tint.setProduct(m.ka, lights.ambient);
        if (m.kaPlanes == NO_PLANE) {
            stages.fill(s, n, COLOR, tint.set(emitted.r + tint.r, emitted.g + tint.g, emitted.b + tint.b));
        } else {
            stages.fill(s, n, COLOR, emitted);
            stages.fill(s, n, m.ambientSum(), tint);
        }
        if (m.kdPlanes != NO_PLANE && m.kdPlanes != m.kaPlanes) {
            stages.fill(s, n, DIFFUSE_SUM, BLACK);
        }
        if (m.ksPlanes != NO_PLANE) {
            stages.fill(s, n, SPECULAR_SUM, BLACK);
        }
    }

    private void normalizeExtremes(int n) {
        for (int i = NORMAL; i < NORMAL + n; i++) {
            double x = s[i];
            double y = s[i + PLANE];
            double z = s[i + 2 * PLANE];
            double square = x * x + y * y + z * z;
            if (square > 2 || (square < 0.5 && square > 0)) {
                double length = Math.sqrt(square);
                s[i] = (float) (x / length);
                s[i + PLANE] = (float) (y / length);
                s[i + 2 * PLANE] = (float) (z / length);
            }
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

    /** Follows {@link #begin}, for a block whose positions all lie between four of them. */
    public void spanBox(int a, int b, int c, int d) {
        for (int axis = 0; axis < 3; axis++) {
            int at = POSITION + axis * PLANE;
            box[axis] = Math.min(Math.min(s[at + a], s[at + b]), Math.min(s[at + c], s[at + d]));
            box[3 + axis] = Math.max(Math.max(s[at + a], s[at + b]), Math.max(s[at + c], s[at + d]));
        }
        boxKnown = true;
    }

    /** Adds one light to the sums. Whatever is skipped would have added exactly nothing. */
    public void add(int n, int index, Occlusion occlusion) {
        Emitter light = lights.emitter(index);
        if (light.bounded() && !light.reaches(box(n))) {
            return;
        }
        boolean shiny = !material.ks.isBlack() && !light.specular.isBlack();
        boolean blinn = shiny && lights.blinn;
        float least = material.highlight.leastCosine;
        boolean highlight;
        if (light.directional) {
            highlight = directional(n, light, occlusion.visibility(index, n), blinn);
        } else if (!light.spot && !blinn && light.ambient.isBlack()) {
            highlight = stages.point(s, n, light, occlusion.visibility(index, n), least, lamberts.next());
        } else if (cone(n, light)) {
            highlight = stages.lambert(s, n, occlusion.visibility(index, n), least, lamberts.next());
        } else {
            return;
        }
        reflect(n, light, blinn ? stages.halfway(s, n, least) : shiny && highlight);
    }

    private boolean directional(int n, Emitter light, int visibility, boolean blinn) {
        if (!light.ambient.isBlack()) {
            stages.addScaled(s, n, material.ambientSum(), ONES, 0, tint.setProduct(material.ka, light.ambient));
        }
        if (blinn) {
            stages.fill(s, n, TO_LIGHT, tint.set(light.backX, light.backY, light.backZ));
        }
        return stages.directional(s, n, light, visibility, material.highlight.leastCosine, lamberts.next());
    }

    /** Leaves the whole attenuation in WEIGHT and adds the light's ambient term. False if nothing is in the cone. */
    private boolean cone(int n, Emitter light) {
        if (!stages.aim(s, n, light, light.cone.leastCosine)) {
            return false;
        }
        if (light.cone.exponent != 0) {
            stages.raise(s, n, light.cone, WEIGHT);
        }
        if (!light.ambient.isBlack()) {
            stages.addScaled(s, n, material.ambientSum(), WEIGHT, 0, tint.setProduct(material.ka, light.ambient));
        }
        return true;
    }

    private void reflect(int n, Emitter light, boolean highlight) {
        if (highlight) {
            stages.raise(s, n, material.highlight, highlights.next());
            highlights.add(material.ks, light.specular);
        }
        lamberts.add(material.kd, light.diffuse);
        if (lamberts.isFull()) {
            end(n);
        }
    }

    /** Multiplies the sums by the material's planes, and completes COLOR. */
    public void applyPlanes(int n) {
        Coefficients m = material;
        if (m.kdPlanes != NO_PLANE) {
            stages.multiplyAdd(s, n, COLOR, DIFFUSE_SUM, m.kdPlanes, COLOR);
        }
        if (m.ksPlanes != NO_PLANE) {
            stages.multiplyAdd(s, n, COLOR, SPECULAR_SUM, m.ksPlanes, COLOR);
        }
        if (m.ambientSum() == AMBIENT_SUM) {
            stages.multiplyAdd(s, n, COLOR, AMBIENT_SUM, m.kaPlanes, COLOR);
        }
        if (m.kePlanes != NO_PLANE) {
            stages.addScaled(s, n, COLOR, m.kePlanes, PLANE, m.ke);
        }
    }
}
