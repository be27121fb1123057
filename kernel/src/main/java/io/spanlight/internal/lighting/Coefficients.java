package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.Material;
import java.util.Arrays;

/** A material for one block: each colour is a constant, times a set of planes where it has one. */
public final class Coefficients {
    /** Where kd, ka, ks and ke lie in the uniforms. A light's Ld, La and Ls lie at the same places in its own. */
    public static final int DIFFUSE = 0;

    public static final int AMBIENT = 3;
    public static final int SPECULAR = 6;
    public static final int EMISSIVE = 9;

    public final float[] uniforms = new float[12];

    public int kdPlanes = NO_PLANE;
    public int kaPlanes = NO_PLANE;
    public int ksPlanes = NO_PLANE;
    public int kePlanes = NO_PLANE;

    /** Fitting a lobe takes as long as lighting a block, and materials come round again in each tile. */
    private final Lobe[] recent = new Lobe[32];

    Lobe highlight = new Lobe();
    boolean shiny;

    Coefficients() {
        for (int i = 0; i < recent.length; i++) {
            recent[i] = new Lobe();
        }
    }

    /**
     * Takes the material's constants and forgets any planes.
     *
     * @param brightest a bound on the sum of a·Ls over the lights; infinite if planes may take ks above its constant
     */
    public void load(Material material, double brightest) {
        Colors.put(uniforms, DIFFUSE, material.diffuse(), 1);
        Colors.put(uniforms, AMBIENT, material.ambient(), 1);
        Colors.put(uniforms, SPECULAR, material.specular(), 1);
        Colors.put(uniforms, EMISSIVE, material.emissive(), 1);
        float ks = Colors.largest(uniforms, SPECULAR);
        float shininess = (float) material.shininess();
        shiny = ks > 0;
        highlight = recent[(Float.floatToRawIntBits(shininess) * 0x9E3779B9) >>> 27]; // Fibonacci hashing.
        highlight.setHighlight(shininess, brightest * ks);
        kdPlanes = NO_PLANE;
        kaPlanes = NO_PLANE;
        ksPlanes = NO_PLANE;
        kePlanes = NO_PLANE;
    }

    /** Makes one of the constants white, for planes that replace it. */
    public void whiten(int color) {
        Arrays.fill(uniforms, color, color + 3, 1);
        shiny |= color == SPECULAR;
    }

    /** Where the diffuse term is summed. */
    public int diffuseSum() {
        return kdPlanes == NO_PLANE ? COLOR : DIFFUSE_SUM;
    }

    public int specularSum() {
        return ksPlanes == NO_PLANE ? COLOR : SPECULAR_SUM;
    }

    /** The diffuse term's sum where the same planes multiply both. */
    public int ambientSum() {
        return kaPlanes == NO_PLANE ? COLOR : kaPlanes == kdPlanes ? DIFFUSE_SUM : AMBIENT_SUM;
    }
}
