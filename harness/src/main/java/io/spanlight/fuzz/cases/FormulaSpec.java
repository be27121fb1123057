package io.spanlight.fuzz.cases;

import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Real;
import io.spanlight.reflectance.Real3;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.reflectance.ShadingPoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A reflectance such as a user might write, as data. Each step adds a number to a list that starts with 1. The last
 * three, times kd, are the result. Any step can be dropped and leaves a formula, which suits the shrinker.
 *
 * @param highlight whether the middle step's number times ks is a highlight
 * @param lobes whether it answers light from all around by lobes, and lets some light through
 */
public record FormulaSpec(
        List<Step> steps,
        @Omissible boolean highlight,
        @Omissible boolean backLight,
        @Omissible boolean lobes) {
    public static final Parameter AMOUNT = Parameter.number("amount", 0.5, 0, 1);
    public static final Parameter GAIN = Parameter.number("gain", 1, -4, 4);
    public static final Parameter TINT = Parameter.color("tint", 0.9, 0.5, 0.1);

    private static final int KEPT = 16;

    /** The latest ones, since each is compiled when first used. */
    private static final Map<FormulaSpec, Reflectance> DEFINED = new LinkedHashMap<>(KEPT, 0.75f, true);

    /** Those up to {@code CONSTANT} read no other step. Of a vector or a colour, the first operand picks a component. */
    public enum Op {
        NORMAL,
        LIGHT,
        VIEW,
        HALF,
        CROSS,
        N_DOT_L,
        N_DOT_V,
        HIGHLIGHT_COSINE,
        DIFFUSE,
        SPECULAR,
        SHININESS,
        AMOUNT,
        GAIN,
        TINT,
        CONSTANT,
        ADD,
        SUB,
        MUL,
        DIV,
        MIN,
        MAX,
        POW,
        POW_CONSTANT,
        ONE_MINUS,
        SATURATE,
        ABS,
        SQRT,
        FLOOR,
        EXP,
        LOG,
        SIN,
        COS,
        MIX,
        IF_LESS,
        IF_GREATER
    }

    /**
     * One operation.
     *
     * @param of how many numbers back each operand lies, round the list if need be; 0, the last one, where not given
     * @param value a constant, or the exponent of {@code POW_CONSTANT}; 0 if not given
     */
    public record Step(
            Op op, List<Integer> of, @Omissible @Nullable Float value) {
        public <T> T operand(int which, List<T> numbers) {
            return numbers.get(numbers.size() - 1 - Math.floorMod(given(which), numbers.size()));
        }

        public int axis() {
            return Math.floorMod(given(0), 3);
        }

        public double number() {
            return value == null ? 0 : value;
        }

        private int given(int which) {
            return which < of.size() ? of.get(which) : 0;
        }
    }

    /** The number that a channel of the result is made from. */
    public static <T> T result(int channel, List<T> numbers) {
        return numbers.get(Math.max(numbers.size() - 1 - channel, 0));
    }

    Reflectance toReflectance() {
        synchronized (DEFINED) {
            Reflectance reflectance = DEFINED.computeIfAbsent(this, _ -> Reflectance.define("fuzzed", this::define));
            if (DEFINED.size() > KEPT) {
                DEFINED.remove(DEFINED.keySet().iterator().next());
            }
            return reflectance;
        }
    }

    private Real3 define(ShadingPoint p) {
        List<Real> numbers = new ArrayList<>(List.of(p.constant(1)));
        steps.forEach(step -> numbers.add(apply(step, p, numbers)));
        if (highlight) {
            p.addHighlight(p.specular().mul(numbers.get(numbers.size() / 2)));
        }
        if (backLight) {
            p.includeBackLight();
        }
        if (lobes) {
            Real amount = p.number(AMOUNT);
            p.addDiffuseLobe(p.diffuse().mul(amount));
            p.addGlossyLobe(p.color(TINT).mul(amount.oneMinus()), amount);
            p.addTransmission(p.specular().mul(p.number(GAIN).saturate().oneMinus()));
        }
        return p.diffuse().mul(Real3.of(result(0, numbers), result(1, numbers), result(2, numbers)));
    }

    private static Real apply(Step step, ShadingPoint p, List<Real> numbers) {
        Real a = step.operand(0, numbers);
        Real b = step.operand(1, numbers);
        Real c = step.operand(2, numbers);
        return switch (step.op) {
            case NORMAL -> component(p.normal(), step);
            case LIGHT -> component(p.light(), step);
            case VIEW -> component(p.view(), step);
            case HALF -> component(p.light().add(p.view()).normalize(), step);
            case CROSS -> component(p.normal().cross(p.view()), step);
            case N_DOT_L -> p.normal().dot(p.light());
            case N_DOT_V -> p.normal().dot(p.view());
            case HIGHLIGHT_COSINE -> p.highlightCosine();
            case DIFFUSE -> component(p.diffuse(), step);
            case SPECULAR -> component(p.specular(), step);
            case SHININESS -> p.shininess();
            case AMOUNT -> p.number(AMOUNT);
            case GAIN -> p.number(GAIN);
            case TINT -> component(p.color(TINT), step);
            case CONSTANT -> p.constant(step.number());
            case ADD -> a.add(b);
            case SUB -> a.sub(b);
            case MUL -> a.mul(b);
            case DIV -> a.div(b);
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case POW -> a.pow(b);
            case POW_CONSTANT -> a.pow(step.number());
            case ONE_MINUS -> a.oneMinus();
            case SATURATE -> a.saturate();
            case ABS -> a.abs();
            case SQRT -> a.sqrt();
            case FLOOR -> a.floor();
            case EXP -> a.exp();
            case LOG -> a.log();
            case SIN -> a.sin();
            case COS -> a.cos();
            case MIX -> a.mix(b, c);
            case IF_LESS -> a.lessThan(b).select(c, step.operand(3, numbers));
            case IF_GREATER -> a.greaterThan(b).select(c, step.operand(3, numbers));
        };
    }

    private static Real component(Real3 vector, Step step) {
        return List.of(vector.x(), vector.y(), vector.z()).get(step.axis());
    }
}
