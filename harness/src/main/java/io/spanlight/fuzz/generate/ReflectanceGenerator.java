package io.spanlight.fuzz.generate;

import io.spanlight.fuzz.cases.FormulaSpec;
import io.spanlight.fuzz.cases.FormulaSpec.Op;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.ReflectanceSpec.Kind;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Parameter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reflectances, and values for their parameters. */
final class ReflectanceGenerator {
    /** A formula costs a compilation, so this many cases in a row share one. */
    private static final int SHARING = 50;

    /** The end of a range that lies further out stands for no end. */
    private static final double FAR = 1e4;

    private static final List<Op> INPUTS = List.copyOf(EnumSet.range(Op.NORMAL, Op.CONSTANT));
    private static final List<Op> OPERATIONS = List.copyOf(EnumSet.range(Op.ADD, Op.IF_GREATER));

    private final Dice dice;
    private final long seed;
    private final long index;

    ReflectanceGenerator(Dice dice, long seed, long index) {
        this.dice = dice;
        this.seed = seed;
        this.index = index;
    }

    ReflectanceSpec any() {
        return dice.oneIn(3)
                ? new ReflectanceSpec(Kind.FORMULA, formula(new Dice(seed, -1 - index / SHARING)))
                : builtIn();
    }

    ReflectanceSpec builtIn() {
        return new ReflectanceSpec(dice.pick(Kind.PBR, Kind.PBR, Kind.PBR, Kind.TOON, Kind.GOOCH, Kind.PHONG), null);
    }

    /** Some are long enough to be cut into many loops. */
    private static FormulaSpec formula(Dice dice) {
        int length = dice.oneIn(8) ? dice.between(60, 200) : dice.between(4, 30);
        List<FormulaSpec.Step> steps = new ArrayList<>();
        while (steps.size() < length) {
            Op op = steps.size() < 3 || dice.oneIn(4)
                    ? dice.pickFrom(INPUTS)
                    : dice.pick(Op.ADD, Op.MUL, dice.pickFrom(OPERATIONS), dice.pickFrom(OPERATIONS));
            // A division or a root of just anything would leave most formulas with no value to check.
            if ((op == Op.SQRT || op == Op.LOG || op == Op.POW) && !dice.oneIn(4)) {
                steps.add(new FormulaSpec.Step(Op.ABS, List.of(), null));
            }
            steps.add(new FormulaSpec.Step(
                    op,
                    dice.list(4, () -> dice.pick(0, 1, 2, dice.between(0, length))),
                    op == Op.CONSTANT || op == Op.POW_CONSTANT
                            ? dice.pick(0f, 1f, (float) dice.between(2, 17), dice.uniform(-2, 2), dice.uniform(0, 1))
                            : null));
        }
        return new FormulaSpec(List.copyOf(steps), dice.oneIn(2), dice.oneIn(4), dice.oneIn(2));
    }

    /** None, a few or most of them. Without the optional ones, {@code pbr} is the formula that the fuzzer knows. */
    List<Parameter> some(List<Parameter> parameters) {
        if (parameters.isEmpty()) {
            return parameters;
        }
        List<Parameter> usual = List.of(Parameter.METALLIC, Parameter.ROUGHNESS, Parameter.IOR);
        boolean plain = parameters.containsAll(usual) && dice.oneIn(2);
        int oneIn = dice.pick(1, 2, 4);
        return (plain ? usual : parameters)
                .stream().filter(_ -> dice.oneIn(oneIn)).toList();
    }

    /** Null for no parameters. */
    static <T> @Nullable Map<String, T> byName(List<Parameter> parameters, Function<Parameter, T> value) {
        Map<String, T> values = new TreeMap<>();
        parameters.forEach(parameter -> values.put(parameter.name(), value.apply(parameter)));
        return values.isEmpty() ? null : values;
    }

    /** Mostly near the default, and sometimes at an end of the range. */
    Triple value(Parameter parameter) {
        if (parameter.isColor()) {
            return dice.color();
        }
        double usual = parameter.defaultValue(0);
        double reach = Math.max(1, Math.abs(usual)) * dice.pick(1, 1, 10);
        double low = Math.max(parameter.least(), usual - reach);
        double high = Math.min(parameter.most(), usual + reach);
        double end = dice.pick(parameter.least(), parameter.most(), Math.rint(high));
        double value = dice.oneIn(4) && Math.abs(end) <= FAR ? end : low + (high - low) * dice.uniform(0, 1);
        return Triple.all((float) Math.clamp(value, parameter.least(), parameter.most()));
    }
}
