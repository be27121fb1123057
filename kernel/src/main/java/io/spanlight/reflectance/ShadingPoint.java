package io.spanlight.reflectance;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Expression.Op;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.value.Check;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the definition of a {@link Reflectance} is given: one fragment, under one light. Whatever does not depend on
 * {@link #light} is worked out once for all lights. Directions are along the scene's axes.
 *
 * <p>Light from all around, which is the ambient light, the environment and what paths bring from other surfaces, is
 * answered by <i>lobes</i>. A definition that adds none returns ka times the ambient light and kd times the
 * environment's cosine-weighted mean, and paths use its formula.
 */
public final class ShadingPoint {
    private static final int MOST_GLOSSY_LOBES = 4;

    final Formula formula;
    List<Parameter> parameters = new ArrayList<>();

    private final List<Real3> terms = new ArrayList<>();
    private final List<Lobes.Glossy> glossy = new ArrayList<>();
    private @Nullable Real3 lambert;
    private @Nullable Real3 through;

    ShadingPoint(Formula formula) {
        this.formula = formula;
    }

    /** {@return N, at length 1, after any normal map} */
    public Real3 normal() {
        return leaves(Op.NORMAL, 0);
    }

    /** {@return L, the unit vector towards the light} */
    public Real3 light() {
        return leaves(Op.LIGHT, 0);
    }

    /** {@return V, the unit vector towards the eye} */
    public Real3 view() {
        return leaves(Op.VIEW, 0);
    }

    /** {@return the material's kd, with its map, vertex colours or planes} */
    public Real3 diffuse() {
        return leaves(Op.SLOT, Formula.DIFFUSE);
    }

    /** {@return the material's ks, with its map or planes} */
    public Real3 specular() {
        return leaves(Op.SLOT, Formula.SPECULAR);
    }

    /** {@return the material's shininess} */
    public Real shininess() {
        return leaf(Op.SLOT, Formula.SHININESS);
    }

    /** {@return R·V, or N·H where the lighting has Blinn's highlight} */
    public Real highlightCosine() {
        Real RoV = mirror(view(), normal()).dot(light());
        Real NoH = light().add(view()).normalize().dot(normal());
        formula.readsHighlight = true;
        return leaf(Op.SLOT, Formula.BLINN).greaterThan(0).select(NoH, RoV);
    }

    /**
     * {@return a parameter's value, with its map or plane}
     *
     * @param parameter a number
     */
    public Real number(Parameter parameter) {
        return leaf(Op.SLOT, slotOf(parameter, false));
    }

    /**
     * {@return a parameter's value, with its map or planes}
     *
     * @param parameter a colour
     */
    public Real3 color(Parameter parameter) {
        return leaves(Op.SLOT, slotOf(parameter, true));
    }

    /**
     * {@return a number that never changes}
     *
     * @param value finite
     */
    public Real constant(double value) {
        return leaf(Op.CONSTANT, Check.finite("a constant", value));
    }

    /**
     * {@return a vector or a colour that never changes}
     *
     * @param x or red
     * @param y or green
     * @param z or blue
     */
    public Real3 constant(double x, double y, double z) {
        return Real3.of(constant(x), constant(y), constant(z));
    }

    /**
     * Adds a term to the one that the definition returns. It costs nothing in a material that makes one of its factors
     * 0, which suits optional layers.
     *
     * @param term times the light's colour, as the result is
     */
    public void addTerm(Real3 term) {
        output(Role.TERM, term);
        terms.add(term);
    }

    /**
     * The same as {@link #addTerm}, with the light's specular colour.
     *
     * @param term times Ls
     */
    public void addHighlight(Real3 term) {
        output(Role.HIGHLIGHT, term);
        terms.add(term);
    }

    /** Lets lights count where N·L is 0 or less, too. Shadows still apply there. */
    public void includeBackLight() {
        formula.checkOpen();
        formula.backLit = true;
    }

    /**
     * Adds a lobe that scatters light from all around evenly.
     *
     * @param albedo the share that it returns, which must not depend on L
     */
    public void addDiffuseLobe(Real3 albedo) {
        lambert = plus(lambert, unlit(albedo));
    }

    /**
     * Adds a GGX lobe around the mirror direction. There may be four.
     *
     * @param albedo the share that it returns, which must not depend on L
     * @param roughness from 0 for a mirror to 1, which must not either
     */
    public void addGlossyLobe(Real3 albedo, Real roughness) {
        Check.limit("glossy lobes", glossy.size() + 1, MOST_GLOSSY_LOBES);
        glossy.add(
                new Lobes.Glossy(unlit(albedo), unlit(Real3.of(roughness)).x().saturate()));
    }

    /**
     * Lets what lies behind the surface show through it, in a renderer.
     *
     * @param share of that light, which must not depend on L
     */
    public void addTransmission(Real3 share) {
        through = plus(through, unlit(share));
    }

    void finish(Real3 result) {
        addTerm(result);
        if (through != null) {
            output(Role.THROUGH, through);
        }
        Lobes lobes;
        if (lambert == null && glossy.isEmpty()) {
            output(Role.AMBIENT, leaves(Op.SLOT, Formula.AMBIENT));
            output(Role.LAMBERT, diffuse());
            lobes = Lobes.guess(this, terms);
        } else {
            Real3 all = plus(lambert, Real3.of(constant(0)));
            lobes = Lobes.of(this, all, glossy);
            output(Role.LAMBERT, all);
            for (Lobes.Glossy lobe : glossy) {
                output(Role.GLOSSY, lobe.albedo(), lobe.roughness());
                Real3 albedo = lobe.albedo();
                if (Expression.isOptional(
                        List.of(albedo.x().expression, albedo.y().expression, albedo.z().expression))) {
                    output(Role.AMBIENT, albedo);
                } else {
                    all = all.add(albedo);
                }
            }
            output(Role.AMBIENT, all);
        }
        output(Role.SAMPLE, lobes.sample(light()));
        output(Role.SCATTER, lobes.scatter(), lobes.density());
        parameters = List.copyOf(parameters);
    }

    static Real3 mirror(Real3 vector, Real3 normal) {
        return normal.mul(vector.dot(normal).mul(2)).sub(vector);
    }

    private static Real3 plus(@Nullable Real3 sum, Real3 more) {
        return sum == null ? more : sum.add(more);
    }

    private Real3 unlit(Real3 value) {
        for (Real component : List.of(value.x(), value.y(), value.z())) {
            if (formula.own(component.expression).perLight) {
                throw new IllegalArgumentException(
                        "in reflectance '" + formula.name + "', a lobe or a transmission depends on the light");
            }
        }
        return value;
    }

    private void output(Role role, Real3 color, Real... more) {
        List<Expression> values = new ArrayList<>();
        for (Real value : List.of(color.x(), color.y(), color.z())) {
            values.add(formula.own(value.expression));
        }
        for (Real value : more) {
            values.add(value.expression);
        }
        formula.outputs.add(new Output(role, values));
    }

    private int slotOf(Parameter parameter, boolean color) {
        formula.checkOpen();
        Check.kind(parameter.name(), parameter.isColor(), color);
        if (!parameters.contains(parameter)) {
            Check.limit("parameters", parameters.size() + 1, Formula.MOST_PARAMETERS);
            parameters.add(parameter);
            formula.slots += 3;
        }
        return Formula.PARAMETERS + 3 * parameters.indexOf(parameter);
    }

    private Real leaf(Op op, double value) {
        return new Real(formula.leaf(op, value));
    }

    private Real3 leaves(Op op, int first) {
        return Real3.of(leaf(op, first), leaf(op, first + 1), leaf(op, first + 2));
    }
}
