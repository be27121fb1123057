package io.spanlight.fuzz.check;

import io.spanlight.Backend;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.fuzz.check.Painters.Painter;
import io.spanlight.render.Bounds;
import io.spanlight.render.RayCaster;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Tracing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What must hold for one scene. */
final class SceneChecks {
    private static final Painter REFERENCE = new Painter(Backend.REFERENCE, 1);
    private static final Painter SCALAR = new Painter(Backend.SCALAR, 1);
    private static final Painter SIMD = new Painter(Backend.SIMD, 1);

    /** Turning rounds every vertex anew, which moves texture coordinates and normals by this much. */
    private static final double TURN_ERROR = 0.02;

    /** It also tips some pixels across an edge: at most this share of them, and a few more. */
    private static final double TURN_SHARE = 0.02;

    private static final int TURN_PIXELS = 4;

    private static final double DIM = 0.01;

    private final SceneCase fuzzCase;
    private final Scene scene;
    private final Painters painters;
    private final Findings findings = new Findings();

    private SceneChecks(SceneCase fuzzCase, Painters painters) {
        this.fuzzCase = fuzzCase;
        this.scene = fuzzCase.toScene();
        this.painters = painters;
    }

    static Findings of(SceneCase fuzzCase, Painters painters) {
        var checks = new SceneChecks(fuzzCase, painters);
        try {
            checks.run();
        } catch (Violation violation) {
            checks.findings.fail(violation);
        }
        return checks.findings;
    }

    static void warmUp(SceneCase fuzzCase, Painters painters, BooleanSupplier timeLeft) throws Violation {
        Scene scene = fuzzCase.toScene();
        var picture = Picture.whole(SIMD.name(), scene);
        long scalarBytes = painters.paint(SCALAR, scene, picture.frame);
        Checker.await(painters.rendererOf(SIMD).warmUp(scene, picture.frame), timeLeft);
        Checker.await(RayCaster.of(List.of()).warmUp(), timeLeft);
        boolean cold = true;
        while (cold && timeLeft.getAsBoolean()) {
            cold = painters.paint(SIMD, scene, picture.frame) > scalarBytes;
        }
    }

    private void run() throws Violation {
        Picture scalar = Picture.whole(SCALAR.name(), scene);
        Picture simd = Picture.whole(SIMD.name(), scene);
        long scalarBytes = painters.paint(SCALAR, scene, scalar.frame);
        findings.noteCompiled(painters.paint(SIMD, scene, simd.frame) <= scalarBytes && simd.showsAnything());
        findings.noteDigest(simd.digest());
        sameBits(Check.BITS, scalar, simd);
        // The backends agree by now, so the rest can avoid vector code while it is still slow.
        Backend quick = findings.compiled() ? Backend.SIMD : Backend.SCALAR;
        if (fuzzCase.threads() != null) {
            var painter = new Painter(quick, fuzzCase.threads());
            sameBits(Check.THREADS, simd, paint(painter, painter.name(), scene));
        }
        if (fuzzCase.margins() != null) {
            sameBits(Check.REGION, simd, paintRegion(new Painter(quick, 1), fuzzCase.margins()));
        }
        RayChecks.run(scene, quick);
        ignoresOutputs(new Painter(quick, 1), simd);
        // One rounding sends a path another way, and tips a random formula over any of its edges.
        if (scene.tracing() != Tracing.PATHS && !fuzzCase.uses(ReflectanceSpec.Kind.FORMULA)) {
            nearReference(scalar);
            addsLights(scalar);
        }
        if (fuzzCase.turn() != null) {
            ignoresTurning(scalar, fuzzCase.turn());
        }
        require(Check.ENCODING, simd, simd, 0, pixel -> Display.encodes(scene, simd, pixel));
    }

    private static void sameBits(Check check, Picture expected, Picture actual) throws Violation {
        require(check, expected, actual, 0, pixel -> actual.sameBits(pixel, expected));
    }

    /** A frame of 8-bit pixels alone, which is the usual kind, takes shortcuts of its own. */
    private void ignoresOutputs(Painter painter, Picture full) throws Violation {
        var plain = Picture.pixelsAlone(scene);
        painters.paint(painter, scene, plain.frame);
        require(Check.OUTPUTS, full, plain, 0, pixel -> plain.argb(pixel) == full.argb(pixel));
    }

    private void nearReference(Picture actual) throws Violation {
        // Without ambient light, a shadow catcher's ratio is 0/0 wherever the lights fade out.
        if (catchesShadows() && fuzzCase.lighting().ambient().toVec3().length() < DIM) {
            return;
        }
        Picture reference = paint(REFERENCE, REFERENCE.name(), scene);
        if (!misses(actual, pixel -> near(reference, List.of(), actual, pixel)).isEmpty()) {
            List<Picture> nudged = new ArrayList<>();
            for (SceneCase variant : Nudges.of(fuzzCase, reach(reference))) {
                nudged.add(paint(REFERENCE, "nudged", relit(variant)));
            }
            require(Check.TOLERANCE, reference, actual, 0, pixel -> near(reference, nudged, actual, pixel));
        }
    }

    /** Flat and Gouraud shading light a triangle's corners, which may lie far outside the view. */
    private double reach(Picture picture) {
        if (scene.shading() != Shading.PHONG) {
            Bounds bounds = Bounds.of(scene.instances());
            return bounds.center().length() + bounds.size().length();
        }
        float[] depth = picture.frame.depth();
        return IntStream.range(0, depth.length)
                .mapToDouble(pixel -> depth[pixel])
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private boolean near(Picture reference, List<Picture> nudged, Picture actual, int pixel) {
        return everyChannel(channel -> {
            float expected = reference.linear(pixel, channel);
            double slack = nudged.isEmpty() ? 0 : Math.abs(expected) * Nudges.peakSlack(fuzzCase);
            for (Picture picture : nudged) {
                slack += Math.abs(picture.linear(pixel, channel) - expected);
            }
            return Interval.around(expected, slack).error(actual.linear(pixel, channel)) <= Tolerance.LIMIT;
        });
    }

    private void addsLights(Picture both) throws Violation {
        int count = fuzzCase.lighting().lights().size();
        // A shadow catcher shows a ratio of light, which does not add.
        if (count < 2 || catchesShadows()) {
            return;
        }
        Picture first = paintLights(0, count / 2);
        Picture second = paintLights(count / 2, count);
        Picture neither = paintLights(0, 0);
        require(
                Check.SUM,
                first,
                both,
                0,
                pixel -> everyChannel(c -> Colors.addUp(
                        first.linear(pixel, c),
                        second.linear(pixel, c),
                        neither.linear(pixel, c),
                        both.linear(pixel, c))));
    }

    private void ignoresTurning(Picture upright, Triple degrees) throws Violation {
        Picture turned = paint(SCALAR, "the turned scene", fuzzCase.toTurnedScene(degrees));
        int allowed = TURN_PIXELS + (int) (TURN_SHARE * upright.width() * upright.height());
        require(
                Check.TURN,
                upright,
                turned,
                allowed,
                pixel -> everyChannel(
                        c -> Interval.exactly(upright.linear(pixel, c)).error(turned.linear(pixel, c)) <= TURN_ERROR));
    }

    private boolean catchesShadows() {
        return fuzzCase.objects().stream().anyMatch(object -> object.surface().shadowCatcher());
    }

    private static boolean everyChannel(IntPredicate holds) {
        return holds.test(0) && holds.test(1) && holds.test(2) && holds.test(3);
    }

    private static void require(Check check, Picture expected, Picture actual, int allowed, IntPredicate holds)
            throws Violation {
        BitSet misses = misses(actual, holds);
        if (misses.cardinality() > allowed) {
            int pixel = misses.nextSetBit(0);
            int inWhole = actual.pixelIn(expected, pixel);
            throw new Violation(
                            check,
                            "pixel (%d, %d), the first of %d: %s; %s",
                            inWhole % expected.width(),
                            inWhole / expected.width(),
                            misses.cardinality(),
                            actual.describe(pixel),
                            expected.describe(inWhole))
                    .showing(new Difference(expected, actual, misses));
        }
    }

    private static BitSet misses(Picture picture, IntPredicate holds) {
        var misses = new BitSet();
        IntStream.range(0, picture.width() * picture.height())
                .filter(holds.negate())
                .forEach(misses::set);
        return misses;
    }

    private Picture paintLights(int from, int to) throws Violation {
        String name = "the scene with " + (to - from) + " of its lights";
        return paint(
                SCALAR, name, relit(fuzzCase.withLighting(fuzzCase.lighting().slice(from, to))));
    }

    private Scene relit(SceneCase variant) {
        return scene.withLighting(variant.lighting().toLighting());
    }

    private Picture paintRegion(Painter painter, SceneCase.Margins margins) throws Violation {
        int x = Math.min(margins.left(), scene.width() - 1);
        int y = Math.min(margins.top(), scene.height() - 1);
        var region = Picture.rectangle(
                x,
                y,
                Math.max(1, scene.width() - x - margins.right()),
                Math.max(1, scene.height() - y - margins.bottom()));
        painters.paint(painter, scene, region.frame);
        return region;
    }

    private Picture paint(Painter painter, String name, Scene variant) throws Violation {
        Picture picture = Picture.whole(name, scene);
        painters.paint(painter, variant, picture.frame);
        return picture;
    }
}
