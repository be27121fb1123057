package io.spanlight.internal.formula;

import io.spanlight.internal.formula.Expression.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a reflectance's definition recorded. One thread fills it, and then any number read it. */
public final class Formula {
    /** The first of each colour's three slots. The parameters follow, with three slots each. */
    public static final int DIFFUSE = 0;

    public static final int AMBIENT = 3;
    public static final int SPECULAR = 6;
    public static final int SHININESS = 9;

    /** 1 for Blinn's highlight, and 0 for Phong's. */
    public static final int BLINN = 10;

    /** A slot that no formula reads, and that is always 0. */
    public static final int NOTHING = 11;

    public static final int PARAMETERS = 12;

    public static final int MOST_PARAMETERS = 64;
    static final int MOST_SLOTS = PARAMETERS + 3 * MOST_PARAMETERS;

    private static final int MOST_OPERATIONS = 20_000;

    /** What a few expressions stand for. The first three of each are a colour, unless it says otherwise. */
    public enum Role {
        /** Times a·Ld·visibility, what a light adds. */
        TERM,
        /** The same with Ls. */
        HIGHLIGHT,
        /** What ambient light is multiplied by. A lobe that only some materials have is an output of its own. */
        AMBIENT,
        /** The same for the cosine-weighted mean of the environment. */
        LAMBERT,
        /** The same for the environment blurred by a roughness, which is the fourth. */
        GLOSSY,
        /** The share of the light from behind that comes through. */
        THROUGH,
        /** The direction in which a path goes on, given three random numbers in place of L. */
        SAMPLE,
        /** π·f·(N·L) for light that is not a lamp's; and fourth, π times the density with which L is sampled. */
        SCATTER
    }

    /** Some of a formula's results. */
    public record Output(Role role, List<Expression> values) {}

    private static @Nullable Function<Object, Formula> reader;

    public final String name;
    public final List<Expression> expressions = new ArrayList<>();
    public final List<Output> outputs = new ArrayList<>();
    public int slots = PARAMETERS;

    /** Whether the terms also count where N·L is not above 0. */
    public boolean backLit;

    /** Whether it reads {@link #BLINN}. */
    public boolean readsHighlight;

    /** Whether the build has emitted its classes. */
    public boolean builtIn;

    /** What it has been compiled to, kept here so that the classes live just as long. */
    public final AtomicReferenceArray<@Nullable Object> programs = new AtomicReferenceArray<>(6);

    private final Map<List<Object>, Expression> known = new HashMap<>();
    private boolean finished;

    public Formula(String name) {
        this.name = name;
    }

    /** The exported class lends its field to the kernel's other packages, as the JDK's shared secrets do. */
    public static void share(Function<Object, Formula> formulaOfReflectance) {
        reader = formulaOfReflectance;
    }

    public static Formula of(Object reflectance) {
        return Objects.requireNonNull(reader).apply(reflectance);
    }

    public void finish() {
        finished = true;
        known.clear();
    }

    public void checkOpen() {
        if (finished) {
            throw new IllegalStateException(
                    "the definition of reflectance '" + name + "' has ended: its values serve only while it runs");
        }
    }

    public Expression own(Expression value) {
        checkOpen();
        if (!equals(value.formula)) {
            throw new IllegalArgumentException("a value from the definition of reflectance '" + value.formula.name
                    + "' is used in that of '" + name + "'");
        }
        return value;
    }

    public Expression leaf(Op op, double value) {
        checkOpen();
        return intern(op, value, List.of());
    }

    public Expression apply(Op op, Expression... inputs) {
        for (Expression input : inputs) {
            own(input);
        }
        if (op == Op.ADD || op == Op.MUL) {
            for (int i = 0; i < 2; i++) {
                Expression one = inputs[i];
                Expression other = inputs[1 - i];
                if (one.is(op == Op.ADD ? 0 : 1)) {
                    return other;
                }
                if (op == Op.ADD && one.op == Op.MUL && (one.perLight || !other.perLight)) {
                    return intern(Op.FMA, 0, List.of(one.inputs.get(0), one.inputs.get(1), other));
                }
            }
        }
        return intern(op, 0, List.of(inputs));
    }

    private Expression intern(Op op, double value, List<Expression> inputs) {
        List<Object> key = List.of(op, value, inputs);
        Expression expression = known.get(key);
        if (expression == null) {
            if (expressions.size() == MOST_OPERATIONS) {
                throw new IllegalArgumentException("reflectance '" + name + "' is past the limit of 20,000 operations");
            }
            expression = new Expression(this, expressions.size(), op, value, inputs);
            expressions.add(expression);
            known.put(key, expression);
        }
        return expression;
    }
}
