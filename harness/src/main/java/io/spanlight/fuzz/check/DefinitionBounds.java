package io.spanlight.fuzz.check;

import io.spanlight.Highlight;
import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Output;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What any reflectance's definition recorded, in interval arithmetic: all that floats may make of it, when the unit
 * vectors are slightly off and each operation rounds. So a formula may cancel, magnify and jump as it likes.
 */
final class DefinitionBounds implements Response.Source {
    /** How far each component of N, L and V may move. */
    private static final double COMPONENT_SLACK = 5e-7;

    private static final double ROUNDING = 0x1p-23;

    /** The error of the kernel's polynomials. */
    private static final double APPROXIMATION = 1e-6;

    /** A power below this may be 0. */
    private static final double FAINTEST = 0x1p-59;

    /** Stands for NaN too. */
    private static final Interval ANYTHING = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final SpanCase span;
    private final Material material;
    private final List<Parameter> parameters;
    private final Formula formula;
    private final List<Expression> needed = new ArrayList<>();
    private final Interval[] values;

    DefinitionBounds(SpanCase span, Material material, Reflectance reflectance) {
        this.span = span;
        this.material = material;
        parameters = reflectance.parameters();
        formula = Formula.of(reflectance);
        values = new Interval[formula.expressions.size()];
        boolean[] read = new boolean[values.length];
        for (Output output : formula.outputs) {
            if (List.of(Role.TERM, Role.HIGHLIGHT, Role.AMBIENT).contains(output.role())) {
                output.values().forEach(value -> read[value.id] = true);
            }
        }
        for (Expression e : formula.expressions.reversed()) {
            if (read[e.id]) {
                needed.add(e);
                e.inputs.forEach(input -> read[input.id] = true);
            }
        }
    }

    @Override
    public Response at(int index, Vec3 n, Vec3 v, boolean widen) {
        FragmentSpec fragment = span.fragments().get(index);
        evaluate(false, fragment, n, v, Vec3.ZERO);
        Interval[] ambient = new Interval[3];
        Arrays.setAll(ambient, c -> sum(Role.AMBIENT, c));
        return new Response(List.of(ambient), formula.backLit, l -> {
            evaluate(true, fragment, n, v, l);
            Interval[] terms = new Interval[6];
            Arrays.setAll(terms, c -> sum(c < 3 ? Role.TERM : Role.HIGHLIGHT, c % 3));
            return List.of(terms);
        });
    }

    private Interval sum(Role role, int channel) {
        Interval sum = Interval.ZERO;
        for (Output output : formula.outputs) {
            if (output.role() == role) {
                sum = sum.plus(values[output.values().get(channel).id].power(1));
            }
        }
        return sum;
    }

    private void evaluate(boolean perLight, FragmentSpec fragment, Vec3 n, Vec3 v, Vec3 l) {
        for (Expression e : needed.reversed()) {
            if (e.perLight == perLight) {
                values[e.id] = switch (e.op) {
                    case CONSTANT -> given(e.value);
                    case SLOT -> given(slot(fragment, (int) e.value));
                    case NORMAL -> component(n, e);
                    case VIEW -> component(v, e);
                    case LIGHT -> component(l, e);
                    case SELECT -> select(e);
                    default -> readsAnything(e) ? ANYTHING : compute(e);
                };
            }
        }
    }

    private boolean readsAnything(Expression e) {
        for (Expression input : e.inputs) {
            if (values[input.id].equals(ANYTHING)) {
                return true;
            }
        }
        return false;
    }

    private double slot(FragmentSpec fragment, int slot) {
        int channel = slot % 3;
        if (slot >= Formula.PARAMETERS) {
            return fragment.parameter(parameters.get((slot - Formula.PARAMETERS) / 3), channel, material);
        }
        if (slot == Formula.BLINN) {
            return span.lighting().highlight() == Highlight.BLINN ? 1 : 0;
        }
        return switch (slot - channel) {
            case Formula.DIFFUSE -> span.diffuse(fragment).get(channel);
            case Formula.AMBIENT -> span.ambient(fragment).get(channel);
            case Formula.SPECULAR -> span.specular(fragment).get(channel);
            default -> span.material().shininess();
        };
    }

    private static Interval given(double value) {
        return Float.isFinite((float) value) ? Interval.exactly(value).hull(Interval.exactly((float) value)) : ANYTHING;
    }

    private static Interval component(Vec3 vector, Expression e) {
        return Interval.around(e.value == 0 ? vector.x() : e.value == 1 ? vector.y() : vector.z(), COMPONENT_SLACK);
    }

    private Interval select(Expression e) {
        Interval a = input(e, 0);
        Interval b = input(e, 1);
        if (a.high() < b.low()) {
            return input(e, 2);
        }
        if (a.low() >= b.high()) {
            return input(e, 3);
        }
        // A minimum or a maximum is narrower than either of its operands may be, so that max(x, 0) has a root.
        List<Expression> compared = e.inputs.subList(0, 2);
        List<Expression> chosen = e.inputs.subList(2, 4);
        boolean known = !a.equals(ANYTHING) && !b.equals(ANYTHING);
        if (known && chosen.equals(compared)) {
            return new Interval(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
        }
        if (known && chosen.equals(compared.reversed())) {
            return new Interval(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
        }
        return input(e, 2).hull(input(e, 3));
    }

    private Interval compute(Expression e) {
        Interval a = input(e, 0);
        return switch (e.op) {
            case ADD -> rounded(a.plus(input(e, 1)));
            case SUB -> rounded(a.plus(input(e, 1).times(-1)));
            case MUL -> product(e);
            case FMA -> rounded(product(e).plus(input(e, 2)));
            case DIV -> {
                Interval b = input(e, 1);
                yield b.low() <= 0 && b.high() >= 0
                        ? ANYTHING
                        : rounded(a.times(new Interval(1 / b.high(), 1 / b.low())));
            }
            case ABS -> a.abs();
            case SQRT -> a.low() < 0 ? ANYTHING : rounded(a.power(0.5));
            case FLOOR -> new Interval(Math.floor(a.low()), Math.floor(a.high()));
            case POW -> power(a, input(e, 1));
            case EXP -> exp(a);
            case LOG -> log(a);
            case SIN -> wave(a, Math.sin(a.low()));
            case COS -> wave(a, Math.cos(a.low()));
            case CONSTANT, SLOT, NORMAL, VIEW, LIGHT, SELECT -> throw new IllegalArgumentException(e.op.name());
        };
    }

    private Interval input(Expression e, int index) {
        return values[e.inputs.get(index).id];
    }

    private Interval product(Expression e) {
        boolean square = e.inputs.get(0).equals(e.inputs.get(1));
        Interval a = square ? input(e, 0).abs() : input(e, 0);
        return rounded(a.times(square ? a : input(e, 1)));
    }

    private static Interval power(Interval base, Interval exponent) {
        Interval ofZero = new Interval(
                exponent.equals(Interval.ZERO) ? 1 : 0, exponent.abs().low() == 0 ? 1 : 0);
        if (base.high() <= 0) {
            return ofZero;
        }
        // A denormal counts as 0 in floats, and as itself in doubles.
        Interval logarithm = new Interval(Math.log(Math.max(base.low(), Double.MIN_VALUE)), Math.log(base.high()));
        Interval power = exp(logarithm.times(exponent));
        return base.low() < Float.MIN_NORMAL ? power.hull(ofZero) : power;
    }

    private static Interval exp(Interval x) {
        Interval off = x.scaled(APPROXIMATION).plus(Interval.around(0, APPROXIMATION));
        double low = Math.exp(off.low());
        return rounded(new Interval(low < FAINTEST ? 0 : low, Math.exp(off.high())));
    }

    private static Interval log(Interval x) {
        Interval normal = new Interval(Math.max(x.low(), Float.MIN_NORMAL), Math.max(x.high(), Float.MIN_NORMAL));
        return new Interval(Math.log(normal.low()), Math.log(normal.high())).scaled(APPROXIMATION);
    }

    /** No slope is steeper than 1. */
    private static Interval wave(Interval angle, double atLowEnd) {
        return Interval.around(
                atLowEnd, Math.min(angle.width() + 2 * ROUNDING * angle.abs().high(), 2) + APPROXIMATION);
    }

    /** Rounding keeps a sign, but may underflow to 0. */
    private static Interval rounded(Interval x) {
        if (!(x.abs().high() < Float.MAX_VALUE / 2)) {
            return ANYTHING;
        }
        Interval off = x.scaled(ROUNDING).plus(Interval.around(0, Float.MIN_VALUE));
        return new Interval(
                x.low() >= 0 ? Math.max(off.low(), 0) : off.low(),
                x.high() <= 0 ? Math.min(off.high(), 0) : off.high());
    }
}
