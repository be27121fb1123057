package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.lighting.Coefficients.*;

import io.spanlight.internal.stage.Floats;

/** Runs the stages over one block of fragments. Each thread has its own, with its own scratch array. */
public final class BlockShader {
    private static final float[] WHITE = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};

    public final Coefficients material = new Coefficients();

    private final Floats s;
    private final float[] box = new float[6];
    private boolean boxKnown;
    private LightingStages stages = LightingStages.FAMILY.scalar();
    private LightTable lights = new LightTable();

    public BlockShader(Floats scratch) {
        s = scratch;
    }

    public void use(LightingStages nextStages, LightTable nextLights) {
        stages = nextStages;
        lights = nextLights;
    }

    /** Starts a block whose POSITION and NORMAL are filled: the sums get the terms that no light source adds. */
    public void begin(int n) {
        Coefficients m = material;
        boxKnown = false;
        if (stages.begin(n, s, constantTerm(0), constantTerm(1), constantTerm(2)) != 0) {
            normalizeExtremes(n);
        }
        if (m.shiny) {
            stages.view(n, s, lights.uniforms, lights.blinn ? 0 : -2, lights.blinn ? 1 : -1);
        }
        if (m.kaPlanes != NO_PLANE) {
            addScaled(n, m.ambientSum(), ZEROS, ONES, 0, AMBIENT, lights.uniforms);
        }
        if (m.kdPlanes != NO_PLANE && m.kdPlanes != m.kaPlanes) {
            clear(n, DIFFUSE_SUM);
        }
        if (m.ksPlanes != NO_PLANE) {
            clear(n, SPECULAR_SUM);
        }
    }

    /** ke + ka·Ia, without the parts that have planes. */
    private float constantTerm(int channel) {
        float[] m = material.uniforms;
        return (material.kePlanes == NO_PLANE ? m[EMISSIVE + channel] : 0)
                + (material.kaPlanes == NO_PLANE ? m[AMBIENT + channel] * lights.uniforms[AMBIENT + channel] : 0);
    }

    private void normalizeExtremes(int n) {
        for (int i = NORMAL; i < NORMAL + n; i++) {
            double x = s.get(i);
            double y = s.get(i + PLANE);
            double z = s.get(i + 2 * PLANE);
            double square = x * x + y * y + z * z;
            if (square > 2 || (square < 0.5 && square > 0)) {
                double length = Math.sqrt(square);
                s.set(i, (float) (x / length));
                s.set(i + PLANE, (float) (y / length));
                s.set(i + 2 * PLANE, (float) (z / length));
            }
        }
    }

    /** The box around the block's positions, computed when first asked for: least x, y, z, then greatest. */
    public float[] box(int n) {
        if (!boxKnown) {
            stages.bounds(n, s, box);
            boxKnown = true;
        }
        return box;
    }

    /** Follows {@link #begin}, for a block whose positions all lie between four of them. */
    public void spanBox(int a, int b, int c, int d) {
        for (int axis = 0; axis < 3; axis++) {
            int at = POSITION + axis * PLANE;
            box[axis] = Math.min(Math.min(s.get(at + a), s.get(at + b)), Math.min(s.get(at + c), s.get(at + d)));
            box[3 + axis] = Math.max(Math.max(s.get(at + a), s.get(at + b)), Math.max(s.get(at + c), s.get(at + d)));
        }
        boxKnown = true;
    }

    /** Follows {@link #begin}: sums all lights, with the material's constants multiplied in. */
    public void addAll(int n, Occlusion occlusion) {
        for (int index = 0; index < lights.count(); index++) {
            add(n, index, occlusion);
        }
    }

    /** Adds one light to the sums. Whatever is skipped would have added exactly nothing. */
    public void add(int n, int index, Occlusion occlusion) {
        Emitter light = lights.emitter(index);
        if (light.bounded() && !light.reaches(box(n))) {
            return;
        }
        boolean shiny = material.shiny && light.hasSpecular;
        boolean blinn = shiny && lights.blinn;
        float[] u = light.uniforms;
        int greatestCosine;
        if (light.isDistant()) {
            addAmbient(n, light, ONES);
            greatestCosine = stages.directional(n, s, u, occlusion.visibility(index, n));
            if (blinn) {
                stages.addScaled(
                        n, s, TO_LIGHT, ZEROS, ONES, 0, u[Emitter.AXIS], u[Emitter.AXIS + 1], u[Emitter.AXIS + 2]);
            }
        } else if (light.hasCone || light.hasAmbient || blinn) {
            if (!findLightVector(n, light)) {
                return;
            }
            greatestCosine = stages.lambert(n, s, occlusion.visibility(index, n));
        } else {
            int visibility = occlusion.visibility(index, n);
            greatestCosine = light.hasRange() || visibility != ONES
                    ? stages.dimmedPoint(n, s, u, visibility)
                    : stages.point(n, s, u);
        }
        float greatest = Float.intBitsToFloat(blinn ? stages.halfway(n, s) : greatestCosine);
        addTerms(n, light, shiny && !(greatest < material.highlight.uniforms[Lobe.LEAST_COSINE]));
    }

    /** For a light whose L or attenuation is needed in planes. Returns whether it reaches any fragment. */
    private boolean findLightVector(int n, Emitter light) {
        float[] cone = light.cone.uniforms;
        boolean linear = cone[Lobe.EXPONENT] == 1; // As for every area light.
        if (stages.lightVector(n, s, light.uniforms, cone[Lobe.LEAST_COSINE], linear ? 1 : 0) == 0) {
            return false;
        }
        if (cone[Lobe.EXPONENT] != 0 && !linear) {
            stages.power(n, s, cone);
        }
        addAmbient(n, light, WEIGHT);
        return true;
    }

    private void addAmbient(int n, Emitter light, int attenuation) {
        if (light.hasAmbient) {
            addScaled(n, material.ambientSum(), material.ambientSum(), attenuation, 0, AMBIENT, light.uniforms);
        }
    }

    private void addTerms(int n, Emitter light, boolean highlighted) {
        Lobe lobe = material.highlight;
        int sum = material.specularSum();
        boolean together = highlighted && lobe.hasQuartic && sum == material.diffuseSum();
        if (!together) {
            stages.diffuse(n, s, material.uniforms, light.uniforms, material.diffuseSum());
        }
        if (highlighted && lobe.hasQuartic) {
            stages.highlight(n, s, material.uniforms, light.uniforms, sum, together ? LAMBERT : ZEROS, lobe.uniforms);
        } else if (highlighted) {
            stages.power(n, s, lobe.uniforms);
            addScaled(n, sum, sum, WEIGHT, 0, SPECULAR, light.uniforms);
        }
    }

    /** Multiplies the sums by the material's planes, and completes COLOR. */
    public void applyPlanes(int n) {
        Coefficients m = material;
        if (m.kdPlanes != NO_PLANE) {
            stages.multiplyAdd(n, s, COLOR, DIFFUSE_SUM, m.kdPlanes, COLOR);
        }
        if (m.ksPlanes != NO_PLANE) {
            stages.multiplyAdd(n, s, COLOR, SPECULAR_SUM, m.ksPlanes, COLOR);
        }
        if (m.ambientSum() == AMBIENT_SUM) {
            stages.multiplyAdd(n, s, COLOR, AMBIENT_SUM, m.kaPlanes, COLOR);
        }
        if (m.kePlanes != NO_PLANE) {
            addScaled(n, COLOR, COLOR, m.kePlanes, PLANE, EMISSIVE, WHITE);
        }
    }

    /** target = base + kd · source. */
    public void addDiffuse(int n, int target, int base, int source) {
        addScaled(n, target, base, source, PLANE, DIFFUSE, WHITE);
    }

    public void clear(int n, int planes) {
        stages.addScaled(n, s, planes, ZEROS, ZEROS, 0, 0, 0, 0);
    }

    /** Scales by the product of the material's and a light's colour for one term. */
    private void addScaled(int n, int target, int base, int source, int step, int term, float[] light) {
        float[] m = material.uniforms;
        float red = m[term] * light[term];
        stages.addScaled(
                n, s, target, base, source, step, red, m[term + 1] * light[term + 1], m[term + 2] * light[term + 2]);
    }
}
