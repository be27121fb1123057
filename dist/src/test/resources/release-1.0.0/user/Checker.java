package user;

import io.spanlight.fuzz.SpanFuzzer;
import io.spanlight.input.InputException;

/** Uses the readers, then has the fuzzer judge a shader that writes nothing. */
public final class Checker {
    public static void main(String[] args) throws InputException {
        Reader.main(args);
        SpanFuzzer fuzzer = SpanFuzzer.of(span -> {}).withSeed(1).withCases(20);
        System.out.println("passed " + fuzzer.run().passed());
    }
}
