package io.spanlight.reflectance;

/** Interference in a thin film: Airy's sum of its reflections, at one band of wavelengths for each channel. */
final class ThinFilm {
    // In nanometres.
    private static final double RED = 612;
    private static final double GREEN = 540;
    private static final double BLUE = 450;

    /** Over this difference of paths, the fringes within one band have drifted apart and fade to 1/e. */
    private static final double COHERENCE = 2200;

    private final Real ior;
    private final Real path;
    private final Real contrast;

    /** The amplitude that the outer face reflects. */
    private final Real outer;

    private ThinFilm(ShadingPoint p) {
        ior = p.number(Parameter.IRIDESCENCE_IOR).max(1);
        Real NoV = p.normal().dot(p.view()).saturate();
        Real inside =
                NoV.mul(NoV).oneMinus().div(ior.mul(ior)).oneMinus().max(0).sqrt();
        path = p.number(Parameter.IRIDESCENCE_THICKNESS).mul(ior).mul(inside).mul(2);
        contrast = path.mul(path).mul(-1 / (COHERENCE * COHERENCE)).exp();
        outer = ior.sub(1)
                .div(ior.add(1))
                .power(2)
                .mix(p.constant(1), NoV.oneMinus().power(5))
                .sqrt();
    }

    /** The share that it mirrors towards the eye, on a surface that would mirror {@code f0} head-on without it. */
    static Real3 reflected(ShadingPoint p, Real3 f0) {
        ThinFilm film = new ThinFilm(p);
        return Real3.of(film.at(RED, f0.x()), film.at(GREEN, f0.y()), film.at(BLUE, f0.z()));
    }

    private Real at(double wavelength, Real f0) {
        // The surface's own index is (1 + root) / (1 − root).
        Real root = f0.saturate().sqrt();
        Real scaled = root.oneMinus().mul(ior);
        Real inner = root.add(1).sub(scaled).div(root.add(1).add(scaled));
        Real both = outer.mul(inner);
        Real fringe =
                path.mul(2 * Math.PI / wavelength).cos().mul(contrast).mul(both).mul(2);
        Real passed = outer.mul(outer).oneMinus().mul(inner.mul(inner).oneMinus());
        return passed.div(both.mul(both).add(fringe).add(1).max(1e-6))
                .oneMinus()
                .saturate();
    }
}
