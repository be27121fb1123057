package io.spanlight.examples;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.image.Images;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;

/** A mesh built in code, rendered to a {@link BufferedImage}. Usage: {@code Pyramid [OUT.png]} */
public final class Pyramid {
    private Pyramid() {}

    public static void main(String[] args) throws IOException {
        Mesh pyramid = Mesh.builder()
                .positions(-1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0, -1, 0, 1.5f, 0)
                .indices(0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4)
                .build();
        Material gold = Material.DEFAULT.withDiffuse(Rgb.fromSrgb(0xE0A030));
        Scene scene = Scene.of(Instance.of(pyramid).withMaterial(gold)).withSize(640, 480);
        try (Renderer renderer = Renderer.create()) {
            BufferedImage image = Images.toBufferedImage(renderer.render(scene));
            ImageIO.write(image, "png", new File(args.length > 0 ? args[0] : "pyramid.png"));
        }
    }
}
