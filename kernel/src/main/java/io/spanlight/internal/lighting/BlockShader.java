package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.lighting.Block.AMBIENT_SUM;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.LAMBERT;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.lighting.Coefficients.*;

import io.spanlight.internal.stage.Floats;

/** Runs the stages over one block of fragments. Each thread has its own, with its own scratch array. */
public final class BlockShader {
    @SuppressWarnings("MutablePublicArray") // Stages take arrays, and write no uniforms.
    public static final float[] WHITE = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};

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
        start(n, constantTerm(0), constantTerm(1), constantTerm(2));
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

    /** The same for any other reflectance: COLOR starts black, AMBIENT_SUM as Ia, and VIEW is V unless that is given. */
    public void beginFormula(int n, boolean hasView) {
        start(n, 0, 0, 0);
        stages.view(hasView ? 0 : n, s, lights.uniforms, 0, 1);
        add(n, AMBIENT_SUM, ZEROS, ONES, lights.uniforms, AMBIENT);
    }

    private void start(int n, float red, float green, float blue) {
        boxKnown = false;
        if (stages.begin(n, s, red, green, blue) != 0) {
            normalizeExtremes(n);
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
                add(n, TO_LIGHT, ZEROS, ONES, u, Emitter.AXIS);
            }
        } else if (light.hasCone || light.hasAmbient || blinn) {
            if (!findLightVector(n, light)) {
                return;
            }
            addAmbient(n, light, WEIGHT);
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

    /**
     * Follows {@link #beginFormula}: fills TO_LIGHT for one light, and adds its a·La to AMBIENT_SUM.
     *
     * @return the plane of a·visibility, or NO_PLANE if the light reaches nothing
     */
    public int incidence(int n, int index, Occlusion occlusion) {
        Emitter light = lights.emitter(index);
        if (light.bounded() && !light.reaches(box(n))) {
            return NO_PLANE;
        }
        if (light.isDistant()) {
            add(light.hasAmbient ? n : 0, AMBIENT_SUM, AMBIENT_SUM, ONES, light.uniforms, AMBIENT);
            int visibility = occlusion.visibility(index, n);
            add(n, TO_LIGHT, ZEROS, ONES, light.uniforms, Emitter.AXIS);
            return visibility;
        }
        if (!light.hasCone && !light.hasAmbient) {
            int visibility = occlusion.visibility(index, n);
            if (light.hasRange() || visibility != ONES) {
                stages.dimmedPointVector(n, s, light.uniforms, visibility);
            } else {
                stages.pointVector(n, s, light.uniforms);
            }
        } else if (findLightVector(n, light)) {
            add(light.hasAmbient ? n : 0, AMBIENT_SUM, AMBIENT_SUM, WEIGHT, light.uniforms, AMBIENT);
            int visibility = occlusion.visibility(index, n);
            stages.dim(visibility == ONES ? 0 : n, s, visibility);
        } else {
            return NO_PLANE;
        }
        return WEIGHT;
    }

    /** target = base + a plane · three of some uniforms. */
    public void add(int n, int target, int base, int plane, float[] uniforms, int at) {
        stages.addScaled(n, s, target, base, plane, 0, uniforms[at], uniforms[at + 1], uniforms[at + 2]);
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

    /** What follows a formula's lights: adds ke to COLOR. */
    public void addEmission(int n) {
        if (material.kePlanes != NO_PLANE || Colors.largest(material.uniforms, EMISSIVE) > 0) {
            addScaled(
                    n, COLOR, COLOR, material.kePlanes == NO_PLANE ? ONES : material.kePlanes, PLANE, EMISSIVE, WHITE);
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
