package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.RAYS;
import static io.spanlight.internal.ray.Wave.RUN;

import io.spanlight.internal.stage.*;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;

/** Lists of a wave's runs with their masks, in the stage language. A list's length stands before it. */
final class Runs {
    /** Ints for a list. */
    static final int LIST = 1 + Wave.RUNS;

    private Runs() {}

    /** Passes each run's first ray and mask. A stage's items are rays, so n is 16 times the list's length. */
    static void forEach(Stage stage, Int n, Memory<Int> list, BiConsumer<Int, Int> body) {
        whileLess(stage, n.add(RUN - 1).shr(4), i -> {
            Int run = list.at(i).read(1);
            body.accept(run.ushr(RUN).and(RAYS - RUN), run.and(0xFFFF));
        });
    }

    /** Makes a list of those runs whose masks, as the function changes them, still have a bit. Gives its length. */
    static Int filter(Stage stage, Int n, Memory<Int> list, Memory<Int> out, BinaryOperator<Int> change) {
        Variable<Int> length = stage.uniform(stage.integer(0));
        forEach(stage, n, list, (first, mask) -> {
            Int changed = change.apply(first, mask);
            out.at(length.get()).set(1, first.shl(RUN).or(changed));
            length.update(changed.neg().ushr(31)::add);
        });
        out.set(0, length.get());
        return length.get();
    }

    /** For a count of 1 or more that is small. C2 would unroll a counted loop, and take long to get into it. */
    static void whileLess(Stage stage, Int count, Consumer<Int> body) {
        Variable<Int> index = stage.uniform(stage.integer(0));
        stage.doWhile(() -> {
            body.accept(index.get());
            index.update(i -> i.add(1).and(2 * RAYS - 1));
            return index.get().lt(count);
        });
    }

    /** Passes the first lane of each vector of a run in which the mask has a bit. There is at least one. */
    static void forEachVector(Stage stage, Int mask, Consumer<Int> body) {
        Variable<Int> rest = stage.uniform(mask);
        stage.doWhile(() -> {
            Int lane = rest.get().trailingZeros().and(RUN - stage.lanes());
            body.accept(lane);
            rest.update(stage.integer(-1 << stage.lanes()).shl(lane)::and);
            return rest.get().ne(0);
        });
    }

    /** The bits of a mask whose lanes pass a test, which is given the first lane of a vector. */
    static Int select(Stage stage, Int mask, Function<Int, Bool> test) {
        Variable<Int> passed = stage.uniform(stage.integer(0));
        forEachVector(stage, mask, lane -> passed.update(test.apply(lane).bits().shl(lane)::or));
        return passed.get().and(mask);
    }

    /** The same for a test that costs less than a mispredicted branch, and changes nothing. */
    static Int selectQuickly(Stage stage, Int mask, Function<Int, Bool> test) {
        if (stage.lanes() < RUN / 2) {
            return select(stage, mask, test);
        }
        Variable<Int> passed = stage.uniform(stage.integer(0));
        stage.forEachVector(RUN, lane -> passed.update(test.apply(lane).bits().shl(lane)::or));
        return passed.get().and(mask);
    }
}
