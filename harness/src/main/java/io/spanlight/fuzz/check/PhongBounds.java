package io.spanlight.fuzz.check;

import static io.spanlight.fuzz.check.Tolerance.COSINE_SLACK;

import io.spanlight.Highlight;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.SpanCase;
import java.util.Arrays;
import java.util.List;

/** The Phong formula in interval arithmetic, where each cosine may move a little. */
record PhongBounds(SpanCase span) implements Response.Source {
    @Override
    public Response at(int index, Vec3 n, Vec3 v, boolean widen) {
        FragmentSpec fragment = span.fragments().get(index);
        Interval[] ambient = new Interval[3];
        Arrays.setAll(ambient, c -> Interval.exactly(span.ambient(fragment).get(c)));
        return new Response(List.of(ambient), false, l -> {
            Interval lambert = Interval.around(n.dot(l), COSINE_SLACK).power(1);
            Interval highlight =
                    highlightCosine(n, l, v, widen).lobe(span.material().shininess(), widen);
            Interval[] terms = new Interval[6];
            for (int c = 0; c < 3; c++) {
                terms[c] = lambert.times(span.diffuse(fragment).get(c));
                terms[3 + c] = highlight.times(span.specular(fragment).get(c));
            }
            return List.of(terms);
        });
    }

    private Interval highlightCosine(Vec3 n, Vec3 l, Vec3 v, boolean widen) {
        if (span.lighting().highlight() == Highlight.PHONG) {
            return Interval.around(n.times(2 * n.dot(l)).minus(l).dot(v), COSINE_SLACK);
        }
        // Where L and V all but cancel, normalising their sum magnifies the rounding in each.
        Vec3 sum = l.plus(v);
        Interval cosine = Interval.around(
                n.dot(Tolerance.unit(sum)), widen ? COSINE_SLACK / Math.min(1, sum.length()) : COSINE_SLACK);
        return new Interval(cosine.low(), Math.min(cosine.high(), 1 + COSINE_SLACK));
    }
}
