package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/** Small models, and a check that a picture shows something. */
final class Pictures {
    static final String TETRAHEDRON = """
        v 1 1 1
        v 1 -1 -1
        v -1 1 -1
        v -1 -1 1
        f 1 2 3
        f 1 4 2
        f 1 3 4
        f 2 4 3
        """;

    static final String TRIANGLE_STL = """
        solid
        facet normal 0 -1 0
        outer loop
        vertex -1 0 -1
        vertex 1 0 -1
        vertex 0 0 1
        endloop
        endfacet
        endsolid
        """;

    private Pictures() {}

    static BufferedImage assertObjectInTheMiddle(byte[] png, int width, int height) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertThat(new int[] {image.getWidth(), image.getHeight()}).containsExactly(width, height);
        assertThat(image.getRGB(width / 2, height / 2)).isNotEqualTo(image.getRGB(0, 0));
        return image;
    }
}
