package user;

import io.spanlight.image.Images;
import io.spanlight.image.TextureReader;
import io.spanlight.input.InputException;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.model.Studio;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Texture;
import io.spanlight.scenefile.SceneFile;
import io.spanlight.scenefile.SceneReader;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Uses each package of the readers, and the kernel and AWT through them. */
public final class Reader {
    public static void main(String[] args) throws InputException {
        Model model = ModelReader.create().read(Path.of("triangle.stl"));
        System.out.println(model.format() + " " + model.triangleCount());
        try (Renderer renderer = Renderer.create()) {
            Frame frame = renderer.render(Studio.DEFAULT.withSize(8, 6).scene(model));
            BufferedImage image = Images.toBufferedImage(frame);
            Texture texture = TextureReader.create().readSrgb(Images.toPng(frame), "frame.png");
            System.out.println(image.getWidth() + "x" + texture.height());
        }
        SceneFile file = SceneReader.create().parse("{\"objects\": [{\"shape\": \"box\"}]}");
        System.out.println("scene " + file.scene().instances().size());
        try {
            ModelReader.create().read("f 1 2 3".getBytes(StandardCharsets.UTF_8), "bad.obj");
        } catch (InputException e) {
            System.out.println("refused " + e.file());
        }
    }
}
