package io.spanlight.internal.program;

import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.internal.formula.Expression;
import io.spanlight.internal.formula.Expression.Op;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run of a formula's expressions that is short enough for C2, as a stage. */
final class Loop implements StageCompiler.Definitions {
    /** Powers below 2 to minus this are 0, as in the tuned loops, which keeps products clear of denormals. */
    private static final int FAINTEST_STOPS = 60;

    final List<Expression> body = new ArrayList<>();

    /** The outputs that it delivers, after its body. */
    final List<Routine> results = new ArrayList<>();

    int cost;

    @Nullable
    Family<LoopStages> family;

    private final Program program;

    Loop(Program program) {
        this.program = program;
    }

    @Override
    @SuppressWarnings("unchecked") // They follow the signature of LoopStages.run.
    public @Nullable Int define(Method method, Stage stage, List<Object> parameters) {
        Memory<Real> s = (Memory<Real>) parameters.get(1);
        Memory<Real> own = s.at((Int) parameters.get(2));
        stage.forEachVector((Int) parameters.get(0), i -> {
            Lanes lanes = new Lanes(
                    stage, s.at(i), own, i, (Memory<Real>) parameters.get(3), (Memory<Int>) parameters.get(4));
            if (!results.isEmpty() && results.getFirst().isTerm()) {
                Real weight = lanes.f.at((Int) parameters.get(6)).load(0);
                lanes.addTerms(weight, (Memory<Real>) parameters.get(5));
            } else {
                lanes.computeBody();
                results.forEach(lanes::store);
            }
        });
        return null;
    }

    /** One turn of the loop. */
    private final class Lanes {
        final Stage stage;
        final Memory<Real> f;
        final Memory<Real> own;
        final Memory<Real> ownUniforms;
        final Memory<Real> uniforms;
        final Memory<Int> planes;
        final Map<Expression, Real> values = new HashMap<>();

        Lanes(Stage stage, Memory<Real> f, Memory<Real> own, Int i, Memory<Real> uniforms, Memory<Int> planes) {
            this.stage = stage;
            this.f = f;
            this.own = own.at(i);
            ownUniforms = own;
            this.uniforms = uniforms;
            this.planes = planes;
        }

        void computeBody() {
            for (Expression e : body) {
                values.put(e, compute(e));
                Integer plane = program.spilled.get(e);
                if (plane != null) {
                    own.store(plane, valueOf(e));
                }
            }
        }

        void store(Routine result) {
            for (int i = 0; i < result.values.size(); i++) {
                Real value = valueOf(result.values.get(i));
                own.store(result.planes + i * PLANE, result.role == Role.SAMPLE ? value : value.atLeast(0));
            }
        }

        void addTerms(Real weight, Memory<Real> light) {
            Real arriving = program.formula.backLit
                    ? weight
                    : load3(f, NORMAL).dot(load3(f, TO_LIGHT)).gt(0).select(weight, 0);
            Runnable add = () -> {
                computeBody();
                Real3 sum = load3(f, COLOR);
                for (Routine term : results) {
                    int color = term.role == Role.TERM ? Coefficients.DIFFUSE : Coefficients.SPECULAR;
                    sum = add(term.values, arriving, Real3.get(light, color), sum);
                }
                store3(f, COLOR, sum);
            };
            // Elsewhere the terms add exactly nothing, so vector code needs no mask.
            if (stage.lanes() == 1) {
                stage.when(arriving.abs().gt(0), add);
            } else {
                add.run();
            }
        }

        private Real3 add(List<Expression> term, Real arriving, Real3 light, Real3 sum) {
            if (isColorTimesNumber(term)) {
                Real3 color =
                        Real3.of(c -> valueOf(term.get(c).inputs.getFirst())).mul(light);
                Real lit =
                        valueOf(term.getFirst().inputs.getLast()).mul(arriving).atLeast(0);
                // Infinity times a channel that is 0 would be NaN.
                Real finite = lit.bits().min(stage.real(Float.MAX_VALUE).bits()).asReal();
                return finite(color).fma(finite, sum);
            }
            return Real3.of(c -> valueOf(term.get(c)).mul(arriving).atLeast(0)).fma(finite(light), sum);
        }

        /** A material's constant colour is never negative, so it can be multiplied by the light's ahead of the loop. */
        private boolean isColorTimesNumber(List<Expression> term) {
            boolean is = !program.variant.mapped();
            for (int c = 0; c < 3 && is; c++) {
                Expression product = term.get(c);
                is = product.op == Op.MUL
                        && body.contains(product)
                        && product.inputs.getFirst().op == Op.SLOT
                        && product.inputs.getFirst().value
                                == term.getFirst().inputs.getFirst().value + c
                        && product.inputs
                                .getLast()
                                .equals(term.getFirst().inputs.getLast());
            }
            return is;
        }

        private static Real3 finite(Real3 color) {
            return color.map(channel -> channel.atMost(Float.MAX_VALUE));
        }

        private Real valueOf(Expression e) {
            Real value = values.get(e);
            if (value == null) {
                value = program.variant.gives(e) ? compute(e) : reload(e);
                values.put(e, value);
            }
            return value;
        }

        private Real reload(Expression e) {
            int at = Objects.requireNonNull(program.spilled.get(e));
            return program.uniform.get(e.id) ? ownUniforms.get(at) : own.load(at);
        }

        private Real compute(Expression e) {
            List<Real> in =
                    program.variant.inputs(e).stream().map(this::valueOf).toList();
            int index = (int) e.value;
            return switch (e.op) {
                case CONSTANT -> stage.real(e.value);
                case NORMAL -> f.load(NORMAL + index * PLANE);
                case VIEW -> f.load(VIEW + index * PLANE);
                case LIGHT -> f.load(TO_LIGHT + index * PLANE);
                case SLOT ->
                    program.variant.gives(e)
                            ? uniforms.get(index)
                            : f.at(planes.get(index).and((1 << 28) - 1)).load(0).mul(uniforms.get(index));
                case ADD -> in.get(0).add(in.get(1));
                case SUB -> in.get(0).sub(in.get(1));
                case MUL -> in.get(0).mul(in.get(1));
                case DIV -> in.get(0).div(in.get(1));
                case FMA -> in.get(0).fma(in.get(1), in.get(2));
                case ABS -> in.get(0).abs();
                case SQRT -> in.get(0).sqrt();
                case FLOOR -> in.get(0).floor();
                case POW -> power(in.get(0), in.get(1), program.uniform.get(e.inputs.getLast().id));
                case EXP -> in.get(0).anyExp2(stage.real(1 / Real.LN2));
                case LOG -> in.get(0).atLeast(Float.MIN_NORMAL).log2().mul(Real.LN2);
                case SIN -> in.get(0).mul(0.5 / Math.PI).sinTurns();
                case COS -> in.get(0).mul(0.5 / Math.PI).cosTurns();
                case SELECT ->
                    in.size() == 1 ? in.get(0) : in.get(0).lt(in.get(1)).select(in.get(2), in.get(3));
            };
        }

        /** A highlight's exponent is uniform, and tells the bases whose power is 0. Vectors of those skip the work. */
        private Real power(Real base, Real exponent, boolean uniform) {
            Real ofZero = exponent.eq(0).select(stage.real(1), 0);
            Real least = stage.real(Float.MIN_NORMAL);
            if (uniform) {
                Real faint = stage.real(-FAINTEST_STOPS).anyExp2(exponent.reciprocal());
                least = exponent.gt(0).select(faint, 0).atLeast(least);
            }
            Bool inside = base.ge(least);
            Variable<Real> power = stage.varying(ofZero);
            stage.when(stage.lanes() == 1 ? inside : inside.bits().ne(0), () -> {
                Real stops = base.log2().mul(exponent);
                // 2¹²⁸ comes out as infinity.
                Real value = stops.bits().min(stage.real(128).bits()).asReal().exp2(stage.real(1));
                power.set(inside.and(stops.gt(-FAINTEST_STOPS)).select(value, ofZero));
            });
            return power.get();
        }
    }
}
