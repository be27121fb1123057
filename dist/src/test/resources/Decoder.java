package user;

import io.spanlight.image.TextureReader;
import io.spanlight.input.InputException;
import io.spanlight.model.ModelReader;
import java.nio.file.Path;

/** Reads one file for each decoder that is a library of its own. */
public final class Decoder {
    public static void main(String[] args) {
        try {
            System.out.println(ModelReader.create().read(Path.of("draco.gltf")).triangleCount());
        } catch (InputException e) {
            System.out.println(e.getMessage());
        }
        try {
            System.out.println(
                    TextureReader.create().readSrgb(Path.of("pixel.webp")).width());
        } catch (InputException e) {
            System.out.println(e.getMessage());
        }
    }
}
