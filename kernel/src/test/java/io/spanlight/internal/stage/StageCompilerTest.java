package io.spanlight.internal.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.SimdSupport;
import io.spanlight.internal.stage.RandomProgram.Recording;
import io.spanlight.internal.stage.RandomProgram.Values;
import io.spanlight.internal.stage.StageCompiler.Target;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class StageCompilerTest {
    private static final int N = 48;
    private static final List<Target> TARGETS = SimdSupport.current().isAvailable()
            ? List.of(Target.SCALAR, Target.ofVectors(SimdSupport.current().vectorBits()))
            : List.of(Target.SCALAR);

    public interface InPlace {
        void run(int n, Floats floats, int[] ints, float uniform, int count);
    }

    @Test
    void randomExpressionsGiveWhatPlainJavaDoes() throws ReflectiveOperationException {
        for (int seed = 0; seed < 400; seed++) {
            var real = new RandomProgram(seed).real(4);
            var integer = new RandomProgram(~seed).integer(4);
            StageCompiler compiler = compiler((stage, p) -> stage.forEachVector(p.n, at -> {
                Recording r = new Recording(
                        stage, p.floats.at(at).load(0), p.uniform, p.ints.at(at).load(0), p.count);
                p.floats.at(at).store(0, real.staged().apply(r));
                p.ints.at(at).store(0, integer.staged().apply(r));
            }));
            for (Target target : TARGETS) {
                Random random = new Random(seed);
                Floats floats = new Floats(N);
                floats.origin = seed % Scratch.SLACK;
                int[] ints = new int[N];
                float uniform = someFloat(random);
                List<Values> inputs = new ArrayList<>();
                for (int i = 0; i < N; i++) {
                    floats.set(i, someFloat(random));
                    ints[i] = random.nextInt() >> random.nextInt(32);
                    inputs.add(new Values(floats.get(i), uniform, ints[i], seed % 4));
                }
                load(compiler, target).run(N, floats, ints, uniform, seed % 4);
                for (int i = 0; i < N; i++) {
                    Values v = inputs.get(i);
                    assertThat(List.of(floats.get(i), ints[i]))
                            .as("seed %d on %s for %s", seed, target, v)
                            .isEqualTo(List.of(
                                    real.plain().apply(v), integer.plain().apply(v)));
                }
            }
        }
    }

    private static float someFloat(Random random) {
        return random.nextInt(4) == 0
                ? RandomProgram.AWKWARD[random.nextInt(RandomProgram.AWKWARD.length)]
                : (float) random.nextGaussian();
    }

    @Test
    void aConditionLimitsStoresAndNoItemsDoNothing() throws ReflectiveOperationException {
        StageCompiler compiler = compiler((stage, p) -> stage.forEachVector(
                stage.integer(16),
                h -> stage.when(
                        stage.lanesIn(p.count, h),
                        () -> p.ints.at(h).store(0, stage.lane().add(h)))));
        for (Target target : TARGETS) {
            int[] ints = new int[16];
            load(compiler, target).run(0, new Floats(16), ints, 0, 0xFFFF);
            assertThat(ints).containsOnly(0);
            load(compiler, target).run(1, new Floats(16), ints, 0, 0x8126);
            assertThat(ints).containsExactly(0, 1, 2, 0, 0, 5, 0, 0, 8, 0, 0, 0, 0, 0, 0, 15);
        }
    }

    @Test
    void aListingShowsWhatIsHoistedAndAClassItsFamily() throws ReflectiveOperationException {
        StageCompiler compiler = compiler((stage, p) ->
                stage.repeat(p.n, _ -> p.ints.store(0, p.ints.load(0).add(p.count.mul(3)))));
        assertThat(compiler.listing(InPlace.class.getMethods()[0], Target.VECTOR8))
                .containsPattern("(?s)(u\\d+) = mul int p4, 3\\n.*for .*= add int v\\d+, \\1\\n");
        assertThat(load(compiler, Target.SCALAR).getClass().getName()).contains("InPlace$SCALAR");
    }

    @Test
    void whatCouldDifferBetweenTheTwinsIsRefused() {
        assertRefused(
                "a uniform cannot be written under a varying condition",
                (stage, p) -> stage.when(p.ints.load(0).gt(0), () -> p.ints.set(0, p.n)));
        assertRefused("an index must be uniform", (_, p) -> p.ints.at(p.ints.load(0)));
        assertRefused(
                "a loop's condition must be uniform",
                (stage, p) -> stage.doWhile(() -> p.ints.load(0).gt(0)));
        assertRefused("outside the stage, loop or condition that defines it", (stage, p) -> {
            List<Int> leaked = new ArrayList<>();
            stage.repeat(p.n, leaked::add);
            p.ints.store(0, leaked.getFirst());
        });
    }

    private static void assertRefused(String message, BiConsumer<Stage, Parameters> body) {
        assertThatThrownBy(() -> compiler(body).compile(Target.SCALAR)).hasMessageContaining(message);
    }

    private record Parameters(Int n, Memory<Real> floats, Memory<Int> ints, Real uniform, Int count) {}

    @SuppressWarnings("unchecked")
    private static StageCompiler compiler(BiConsumer<Stage, Parameters> body) {
        return new StageCompiler(InPlace.class, (_, stage, p) -> {
            body.accept(
                    stage,
                    new Parameters(
                            (Int) p.get(0), (Memory<Real>) p.get(1), (Memory<Int>) p.get(2), (Real) p.get(3), (Int)
                                    p.get(4)));
            return null;
        });
    }

    private static InPlace load(StageCompiler compiler, Target target) throws ReflectiveOperationException {
        Class<?> type = MethodHandles.lookup()
                .defineHiddenClass(compiler.compile(target), true)
                .lookupClass();
        return (InPlace) type.getConstructor().newInstance();
    }
}
