package io.spanlight.model;

import static io.spanlight.model.Models.BLUE;
import static io.spanlight.model.Models.GREEN;
import static io.spanlight.model.Models.RED;
import static io.spanlight.model.Models.WHITE;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.ThreeMf.ITEM;
import static io.spanlight.model.ThreeMf.square;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.render.Texture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreeMfColorTest {
    private static final String MATERIALS = "<basematerials id='2'><base name='PLA' displaycolor='#FF0000'/>"
            + "<base name='PETG' displaycolor='#0000ffFF'/><base name='Clear' displaycolor='#FFFFFF33'/></basematerials>";

    private static final String COLORS = "<m:colorgroup id='3'><m:color color='#336699'/><m:color color='#00FF0080'/>"
            + "<m:color color='#808080'/></m:colorgroup>";

    private static final String TEXTURE =
            "<m:texture2d id='4' path='/3D/t.png' contenttype='image/png' tilestyleu='clamp' tilestylev='mirror'/>"
                    + "<m:texture2dgroup id='5' texid='4'><m:tex2coord u='0' v='0'/><m:tex2coord u='1' v='0'/>"
                    + "<m:tex2coord u='1' v='1'/><m:tex2coord u='0' v='1'/></m:texture2dgroup>";

    /** Half of full intensity, in sRGB. */
    private static final int HALF = 0xBC;

    @Test
    void aTriangleOverridesItsObjectsMaterial() throws IOException {
        Model model = new ThreeMf(MATERIALS + square("pid='2' pindex='1'", "", "p1='0'"), ITEM).read();
        assertThat(colorAt(model, 0.8, 0.2)).isEqualTo(BLUE);
        assertThat(colorAt(model, 0.2, 0.8)).isEqualTo(RED);
        assertThat(model.surfaces()).containsOnlyKeys("PLA", "PETG");
    }

    @Test
    void aMaterialsAlphaIsItsOpacity() throws IOException {
        Model model = new ThreeMf(MATERIALS + square("pid='2' pindex='2'", "", ""), ITEM).read();
        assertThat(model.instances().getFirst().surface().opacity()).isEqualTo(0.2);
    }

    @Test
    void coloursAreOpaqueSrgbAndMayDifferAtEachCorner() throws IOException {
        Model model = new ThreeMf(COLORS + square("", "pid='3' p1='0'", "pid='3' p1='2' p2='2' p3='1'"), ITEM).read();
        assertThat(colorAt(model, 0.8, 0.2)).isEqualTo(0x336699);
        // Halfway from grey to green, in linear light.
        assertThat(colorAt(model, 0.25, 0.75)).isEqualTo(0x5CCD5C);
    }

    @Test
    void aCompositeMixesInProportion() throws IOException {
        String mixed = "<m:compositematerials id='6' matid='2' matindices='0 1'><m:composite values='0.2 0.2'/>"
                + "<m:composite values='0.3'/></m:compositematerials>";
        Model model = new ThreeMf(MATERIALS + mixed + square("pid='6' pindex='0'", "", "p1='1'"), ITEM).read();
        assertThat(colorAt(model, 0.8, 0.2)).isEqualTo(HALF * 0x010001);
        assertThat(colorAt(model, 0.2, 0.8)).isEqualTo(RED);
    }

    @Test
    void aTextureStartsAtItsLowerLeft() throws IOException {
        Model model = new ThreeMf(TEXTURE + mapped(5), ITEM)
                .with("3D/t.png", Models.quadrants())
                .read();
        assertThat(colorAt(model, 0.25, 0.75)).isEqualTo(RED);
        assertThat(colorAt(model, 0.75, 0.75)).isEqualTo(GREEN);
        assertThat(colorAt(model, 0.25, 0.25)).isEqualTo(BLUE);
        Texture map = model.instances().getFirst().surface().diffuseMap().orElseThrow();
        assertThat(map.wrapU()).isEqualTo(Texture.Wrap.CLAMP);
        assertThat(map.wrapV()).isEqualTo(Texture.Wrap.MIRROR);
    }

    /** Over red: green with an alpha of 128/255 leaves 127/255 of it, and grey keeps its own level. */
    @ParameterizedTest
    @CsvSource({"mix,1,BBBC00", "multiply,2,800000"})
    void layersBlendInLinearLight(String method, int color, String rgb) throws IOException {
        String layers = "<m:multiproperties id='6' pids='2 3' blendmethods='" + method + "'><m:multi pindices='0 "
                + color + "'/></m:multiproperties>";
        Model model = new ThreeMf(MATERIALS + COLORS + layers + square("pid='6' pindex='0'", "", ""), ITEM).read();
        assertThat(colorAt(model, 0.8, 0.2)).isEqualTo(Integer.parseInt(rgb, 16));
    }

    @Test
    void theMaterialShowsThroughATexture() throws IOException {
        String layers = "<m:multiproperties id='6' pids='2 5'><m:multi pindices='1'/><m:multi pindices='1 1'/>"
                + "<m:multi pindices='1 2'/><m:multi pindices='1 3'/></m:multiproperties>";
        Model model = new ThreeMf(MATERIALS + TEXTURE + layers + mapped(6), ITEM)
                .with("3D/t.png", Models.png(4, RED, RED, -1, -1))
                .read();
        assertThat(colorAt(model, 0.25, 0.5)).isEqualTo(BLUE);
        assertThat(colorAt(model, 0.75, 0.5)).isEqualTo(WHITE);
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void faultyPropertiesLeaveTheGeometry() throws IOException {
        assertDrawn(TEXTURE + mapped(5), "no part");
        assertDrawn(COLORS + square("pid='3' pindex='3'", "", ""), "a property that is not there");
        assertDrawn(COLORS.replace("#336699", "teal") + square("", "", ""), "expected #RRGGBB");
    }

    private static void assertDrawn(String resources, String warning) throws IOException {
        Model model = new ThreeMf(resources, ITEM).read();
        assertThat(model.triangleCount()).isEqualTo(2);
        assertThat(model.warnings()).singleElement().asString().contains(warning);
    }

    private static String mapped(int group) {
        return square("pid='" + group + "' pindex='0'", "p1='0' p2='1' p3='2'", "p1='0' p2='2' p3='3'");
    }
}
