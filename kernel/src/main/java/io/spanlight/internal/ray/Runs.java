package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.RAYS;
import static io.spanlight.internal.ray.Wave.RUN;
import static io.spanlight.internal.ray.Wave.RUNS;

import io.spanlight.internal.stage.*;
import java.util.function.Consumer;
import java.util.function.Function;

/** Loops over a subset of a wave's rays, in the stage language. */
final class Runs {
    private Runs() {}

    /** Passes the number of each run that has a bit. There is at least one. */
    static void forEach(Stage stage, Int runs, Consumer<Int> body) {
        stage.forEachBit(runs, run -> body.accept(run.and(RUNS - 1)));
    }

    /** Passes the first lane of each vector of a run in which the mask has a bit. There is at least one. */
    static void forEachVector(Stage stage, Int mask, Consumer<Int> body) {
        if (stage.lanes() == RUN) {
            body.accept(stage.integer(0));
            return;
        }
        Variable<Int> rest = stage.uniform(mask);
        stage.doWhile(() -> {
            Int lane = rest.get().trailingZeros().and(RUN - stage.lanes());
            body.accept(lane);
            rest.update(stage.integer(-1 << stage.lanes()).shl(lane)::and);
            return rest.get().ne(0);
        });
    }

    /** Passes the first ray of each vector that has some of a subset. */
    static void forEachVector(Stage stage, Int runs, Memory<Int> masks, Consumer<Int> body) {
        forEach(
                stage,
                runs,
                run -> forEachVector(
                        stage,
                        masks.at(run).read(0),
                        lane -> body.accept(run.mul(RUN).add(lane))));
    }

    /** Likewise, and keeps only the rays that pass the test. Gives the runs that are left. */
    static Int filter(Stage stage, Int runs, Memory<Int> masks, Function<Int, Bool> test) {
        Variable<Int> kept = stage.uniform(stage.integer(0));
        forEach(stage, runs, run -> {
            Int mask = masks.at(run).read(0);
            Variable<Int> passed = stage.uniform(stage.integer(0));
            forEachVector(
                    stage,
                    mask,
                    lane -> passed.update(
                            test.apply(run.mul(RUN).add(lane)).bits().shl(lane)::or));
            Int left = passed.get().and(mask);
            masks.at(run).set(0, left);
            kept.update(isSet(left).shl(run)::or);
        });
        return kept.get();
    }

    /** 1 if any bit of a mask is, and else 0. */
    static Int isSet(Int mask) {
        return mask.neg().ushr(31);
    }

    /** For a count of 1 or more that is small. C2 would unroll a counted loop, and take long to get into it. */
    static void repeat(Stage stage, Int count, Consumer<Int> body) {
        Variable<Int> index = stage.uniform(stage.integer(0));
        stage.doWhile(() -> {
            body.accept(index.get());
            index.update(i -> i.add(1).and(2 * RAYS - 1));
            return index.get().lt(count);
        });
    }
}
