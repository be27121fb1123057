package io.spanlight.model.studio;

import io.spanlight.Backend;
import io.spanlight.Rgb;
import io.spanlight.render.Instance;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Surface;
import java.util.List;

/** Chooses the gray behind a model. Maps, vertex colours and lights all bear on how it looks, so a thumbnail decides. */
final class Backdrop {
    static final Rgb USUAL = Rgb.gray(0.1);
    private static final Rgb LIGHT = Rgb.gray(0.5);

    /** Those two in sRGB, a little low: a model's brightest side is the one that merges, and the rest is darker. */
    private static final int USUAL_LEVEL = 84;

    private static final int LIGHT_LEVEL = 183;

    /** A model vanishes if this share of it is within so many levels of the backdrop in each channel. */
    private static final double SHARE = 0.4;

    private static final int LEVELS = 27;

    private static final int SIDE = 32;

    /** A plain colour with a channel this bright stands out. */
    private static final double BRIGHT = 0.35;

    private Backdrop() {}

    /** For a lit model that is seen the way its camera looks, and framed by {@code subject}. */
    static Rgb behind(Scene model, List<Instance> subject) {
        boolean mayVanish = false;
        for (Instance part : model.instances()) {
            Surface surface = part.surface();
            Rgb color = surface.material().diffuse();
            mayVanish |= part.mesh().hasColors()
                    || surface.diffuseMap().isPresent()
                    || Math.max(color.r(), Math.max(color.g(), color.b())) < BRIGHT;
        }
        if (!mayVanish) {
            return USUAL;
        }
        Scene thumbnail = model.withSize(SIDE, SIDE)
                .withCamera(model.camera().framing(subject, 1))
                .withTransparentBackground();
        try (Renderer renderer =
                Renderer.builder().backend(Backend.SCALAR).threads(1).build()) {
            int[] argb = renderer.render(thumbnail).argb();
            double lost = shareNear(argb, USUAL_LEVEL);
            return lost >= SHARE && shareNear(argb, LIGHT_LEVEL) < lost / 2 ? LIGHT : USUAL;
        }
    }

    private static double shareNear(int[] argb, int level) {
        double covered = 0;
        double near = 0;
        for (int pixel : argb) {
            int difference = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                difference = Math.max(difference, Math.abs((pixel >> shift & 255) - level));
            }
            covered += pixel >>> 24;
            near += difference <= LEVELS ? pixel >>> 24 : 0;
        }
        return near / Math.max(covered, 1);
    }
}
