package io.spanlight.fuzz.check;

import static java.util.Objects.requireNonNull;

import io.spanlight.Highlight;
import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FormulaSpec;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The reflectances as the manual states them, in plain {@code double}, for one fragment under one light. It does not use
 * the language that they are defined in, and so can prove a definition wrong, or what the language records of it.
 */
record Textbook(SpanCase span, Material material, FragmentSpec fragment, Vec3 n, Vec3 v, Vec3 l) {
    private static final Set<Parameter> CORE = Set.of(Parameter.METALLIC, Parameter.ROUGHNESS, Parameter.IOR);

    /** Three factors on Ld and then three on Ls; or none, for what has no formula here. */
    double[] terms() {
        return switch (span.material().kind()) {
            case PHONG, GIVEN -> new double[0];
            case PBR -> isCorePbr() ? terms(this::pbr, 0) : new double[0];
            case TOON -> {
                double bands = number(Parameter.BANDS);
                double lambert = Math.ceil(Math.min(n.dot(l), 1) * bands) / bands;
                yield terms(c -> diffuse(c) * lambert, highlight() >= 0.5 ? 1 : 0);
            }
            case GOOCH -> terms(this::gooch, n.dot(l) > 0 ? highlight() : 0);
            case FORMULA ->
                formula(requireNonNull(
                        requireNonNull(span.material().reflectance()).formula()));
        };
    }

    private double[] terms(IntToDoubleFunction main, double highlight) {
        return IntStream.range(0, 6)
                .mapToDouble(c -> c < 3 ? main.applyAsDouble(c) : specular(c - 3) * highlight)
                .map(term -> term > 0 ? term : 0)
                .toArray();
    }

    /** The formula is for a surface that faces the eye, and without glTF's extensions. */
    private boolean isCorePbr() {
        return n.dot(v) > 0
                && Reflectance.PBR.parameters().stream()
                        .allMatch(parameter -> CORE.contains(parameter)
                                || IntStream.range(0, 3)
                                        .allMatch(c -> color(parameter, c) == parameter.defaultValue(c)));
    }

    private double pbr(int channel) {
        double c = diffuse(channel);
        double m = number(Parameter.METALLIC);
        double a2 = Math.pow(Math.max(number(Parameter.ROUGHNESS), 0.03), 4);
        double ior = number(Parameter.IOR);
        double nl = n.dot(l);
        double nv = n.dot(v);
        double nh = n.dot(half());
        double d = a2 / (Math.PI * Math.pow(nh * nh * (a2 - 1) + 1, 2));
        double vis = 0.5 / (nl * Math.sqrt(nv * nv * (1 - a2) + a2) + nv * Math.sqrt(nl * nl * (1 - a2) + a2));
        double dielectric = fresnel(Math.pow((ior - 1) / (ior + 1), 2));
        double f = (1 - m) * ((1 - dielectric) * c / Math.PI + dielectric * d * vis) + m * fresnel(c) * d * vis;
        return Math.PI * f * nl;
    }

    private double fresnel(double f0) {
        return f0 + (1 - f0) * Math.pow(1 - v.dot(half()), 5);
    }

    private double gooch(int c) {
        double warmth = (1 + n.dot(l)) / 2;
        return (1 - warmth) * (color(Parameter.COOL, c) + 0.15 * diffuse(c))
                + warmth * (color(Parameter.WARM, c) + 0.6 * diffuse(c));
    }

    private double[] formula(FormulaSpec formula) {
        List<Double> numbers = new ArrayList<>(List.of(1.0));
        formula.steps().forEach(step -> numbers.add(apply(step, numbers)));
        return terms(
                c -> diffuse(c) * FormulaSpec.result(c, numbers),
                formula.highlight() ? numbers.get(numbers.size() / 2) : 0);
    }

    private double apply(FormulaSpec.Step step, List<Double> numbers) {
        double a = step.operand(0, numbers);
        double b = step.operand(1, numbers);
        double c = step.operand(2, numbers);
        return switch (step.op()) {
            case NORMAL -> component(n, step);
            case LIGHT -> component(l, step);
            case VIEW -> component(v, step);
            case HALF -> component(half(), step);
            case CROSS -> component(n.cross(v), step);
            case N_DOT_L -> n.dot(l);
            case N_DOT_V -> n.dot(v);
            case HIGHLIGHT_COSINE -> highlightCosine();
            case DIFFUSE -> diffuse(step.axis());
            case SPECULAR -> specular(step.axis());
            case SHININESS -> span.material().shininess();
            case AMOUNT -> number(FormulaSpec.AMOUNT);
            case GAIN -> number(FormulaSpec.GAIN);
            case TINT -> color(FormulaSpec.TINT, step.axis());
            case CONSTANT -> step.number();
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case MIN -> a < b ? a : b;
            case MAX -> a > b ? a : b;
            case POW -> power(a, b);
            case POW_CONSTANT -> power(a, step.number());
            case ONE_MINUS -> 1 - a;
            case SATURATE -> a > 0 ? Math.min(a, 1) : 0;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case FLOOR -> Math.floor(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a > Float.MIN_NORMAL ? a : Float.MIN_NORMAL);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case MIX -> a + (b - a) * c;
            case IF_LESS -> a < b ? c : step.operand(3, numbers);
            case IF_GREATER -> a > b ? c : step.operand(3, numbers);
        };
    }

    private static double component(Vec3 vector, FormulaSpec.Step step) {
        return new double[] {vector.x(), vector.y(), vector.z()}[step.axis()];
    }

    private static double power(double base, double exponent) {
        return base > 0 ? Math.pow(base, exponent) : exponent == 0 ? 1 : 0;
    }

    private double highlight() {
        return power(highlightCosine(), span.material().shininess());
    }

    private double highlightCosine() {
        return span.lighting().highlight() == Highlight.BLINN ? n.dot(half()) : 2 * n.dot(l) * n.dot(v) - l.dot(v);
    }

    private Vec3 half() {
        return Tolerance.unit(l.plus(v));
    }

    private double diffuse(int channel) {
        return span.diffuse(fragment).get(channel);
    }

    private double specular(int channel) {
        return span.specular(fragment).get(channel);
    }

    private double number(Parameter parameter) {
        return color(parameter, 0);
    }

    private double color(Parameter parameter, int channel) {
        return fragment.parameter(parameter, channel, material);
    }
}
