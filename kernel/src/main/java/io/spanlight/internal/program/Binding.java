package io.spanlight.internal.program;

import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.Material;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.lighting.Colors;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.stage.Floats;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program with a material's values. Each slot is a constant times any plane, so no value needs new code. */
public final class Binding {
    float[] uniforms = {};
    int[] planes = {};

    /** For each routine, whether it can be anything but black. */
    boolean[] shows = {};

    /** Where the program's own planes start. */
    int own;

    private @Nullable Program program;
    private @Nullable Reflectance reflectance;
    private boolean forPaths;
    private boolean mapped;

    /** Leaves all slots without planes. {@link #settle} follows. */
    public void load(Material material, Reflectance next, boolean blinn, boolean paths, int firstFree) {
        reflectance = next;
        program = null;
        forPaths = paths;
        mapped = false;
        own = firstFree;
        Formula formula = Formula.of(next);
        if (uniforms.length < formula.slots || shows.length < formula.outputs.size()) {
            uniforms = new float[Math.max(formula.slots, uniforms.length)];
            planes = new int[uniforms.length];
            shows = new boolean[Math.max(formula.outputs.size(), shows.length)];
        }
        Arrays.fill(planes, ONES);
        Colors.put(uniforms, Formula.DIFFUSE, material.diffuse(), 1);
        Colors.put(uniforms, Formula.AMBIENT, material.ambient(), 1);
        Colors.put(uniforms, Formula.SPECULAR, material.specular(), 1);
        uniforms[Formula.SHININESS] = (float) material.shininess();
        uniforms[Formula.BLINN] = blinn ? 1 : 0;
        List<Parameter> parameters = next.parameters();
        for (int i = 0; i < parameters.size(); i++) {
            put(uniforms, Formula.PARAMETERS + 3 * i, material, parameters.get(i));
        }
    }

    /** Writes a parameter's three channels, and allocates nothing. */
    public static void put(float[] uniforms, int at, Material material, Parameter parameter) {
        if (material.parameters().contains(parameter)) {
            Colors.put(uniforms, at, material.get(parameter), 1);
            return;
        }
        for (int channel = 0; channel < 3; channel++) {
            uniforms[at + channel] = (float) parameter.defaultValue(channel);
        }
    }

    /** Negative if the reflectance does not read it. */
    public int slotOf(Parameter parameter) {
        int index = Objects.requireNonNull(reflectance).parameters().indexOf(parameter);
        return index < 0 ? index : Formula.PARAMETERS + 3 * index;
    }

    public float constant(int slot) {
        return uniforms[slot];
    }

    /** Says whether slots will get planes once the program has been chosen, which {@link #settle} or {@link #end} does. */
    public void expectPlanes(boolean expected) {
        mapped |= expected;
    }

    /** Multiplies three slots by planes that lie a step apart, unless either is negative. */
    public void multiply(int slot, int first, int step) {
        for (int channel = 0; channel < 3 && (slot | first) >= 0; channel++) {
            if (program != null && !program.variant.mapped()) {
                throw new IllegalStateException("planes were not expected");
            }
            mapped = true;
            planes[slot + channel] = first + channel * step;
        }
    }

    /** The same, in place of their constants. */
    public void replace(int slot, int first) {
        if ((slot | first) >= 0) {
            multiply(slot, first, PLANE);
            Arrays.fill(uniforms, slot, slot + 3, 1);
        }
    }

    public void settle() {
        List<Routine> routines = program().routines;
        for (int i = 0; i < routines.size(); i++) {
            shows[i] = routines.get(i).shows(uniforms);
        }
    }

    /** The first float of scratch after the program's own. */
    public int end() {
        return own + program().size;
    }

    /** Where the first output with a role lies, or ZEROS if none shows. */
    public int planesOf(Role role) {
        return planesOf(role, 0);
    }

    /** The same, after skipping some that do. */
    public int planesOf(Role role, int skipped) {
        List<Routine> routines = program().routines;
        for (int i = 0, left = skipped; i < routines.size(); i++) {
            if (shows[i] && routines.get(i).role == role && left-- == 0) {
                return own + routines.get(i).planes;
            }
        }
        return ZEROS;
    }

    /** target = base + what comes back of AMBIENT_SUM. */
    public void addAmbient(LightingStages stages, int n, Floats s, int target, int base) {
        stages.multiplyAdd(n, s, target, Block.AMBIENT_SUM, planesOf(Role.AMBIENT), base);
        for (int i = 1; planesOf(Role.AMBIENT, i) != ZEROS; i++) {
            stages.multiplyAdd(n, s, target, Block.AMBIENT_SUM, planesOf(Role.AMBIENT, i), target);
        }
    }

    public boolean isBackLit() {
        return program().formula.backLit;
    }

    Program program() {
        if (program == null) {
            program = Program.of(Objects.requireNonNull(reflectance), forPaths, mapped, uniforms[Formula.BLINN] != 0);
        }
        return program;
    }

    /** Lets the reflectance be freed. */
    public void release() {
        program = null;
        reflectance = null;
    }
}
