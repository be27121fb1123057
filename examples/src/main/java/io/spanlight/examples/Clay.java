package io.spanlight.examples;

import io.spanlight.*;
import io.spanlight.image.Images;
import io.spanlight.reflectance.*;
import io.spanlight.render.*;
import java.nio.file.Path;

/** A reflectance of one's own: Oren and Nayar's rough diffuse surface (1994). Usage: {@code Clay [OUT.png]} */
public final class Clay {
    private static final Parameter SIGMA = Parameter.number("sigma", 0.3, 0, 1.5);
    private static final Reflectance OREN_NAYAR = Reflectance.define("oren-nayar", p -> {
        Real NoL = p.normal().dot(p.light());
        Real NoV = p.normal().dot(p.view());
        Real variance = p.number(SIGMA).square();
        Real a = variance.div(variance.add(0.33)).mul(0.5).oneMinus();
        Real b = variance.div(variance.add(0.09)).mul(0.45);
        Real back = p.light().dot(p.view()).sub(NoL.mul(NoV)).max(0).div(NoL.max(NoV));
        return p.diffuse().mul(b.mul(back).add(a).mul(NoL));
    });

    void main(String[] args) throws Exception {
        Material clay = Material.DEFAULT.withDiffuse(Rgb.fromSrgb(0xC8643C)).with(SIGMA, 0.8);
        Scene scene = Scene.of(Instance.of(Shapes.sphere()).withMaterial(clay)).withReflectance(OREN_NAYAR);
        try (Renderer renderer = Renderer.create()) {
            Images.writePng(renderer.render(scene.withSize(640, 480)), Path.of(args.length > 0 ? args[0] : "clay.png"));
        }
    }
}
