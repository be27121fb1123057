package io.spanlight.model;

import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.UPPER;
import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.triangles;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The streams are written by hand, from the specifications. */
class GltfCompressionTest {
    private static final String DRACO = "445241434f 0202";
    private static final String ONE = "0000803f";
    private static final String ZERO = "00000000";

    /** Two faces on four points, then raw colours under id 7 and raw positions under id 3. */
    private static final String SQUARE = "02 04 01 000102 000203" + "01 02 0202030107 0009030003 0000"
            + "ff0000".repeat(4) + ZERO.repeat(3) + ONE + ZERO + ZERO + ONE + ONE + ZERO + ZERO + ONE + ZERO;

    /** The second has metadata: an entry for an attribute, and a child with an entry for the file. */
    @ParameterizedTest
    @ValueSource(strings = {"0000", "0080 01 03 01 0161 0162 00  00 01 0163 01 0161 0162 00"})
    void dracoAttributesAreFoundByTheirIds(String flags) throws IOException {
        Model model = draco(DRACO + "0100" + flags + SQUARE, "'POSITION':3,'COLOR_0':7")
                .read();
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(Models.colorAt(model, 0.7, 0.4)).isEqualTo(Models.RED);
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "445241434f 0202 0100 0000 ffffffff07 03,the Draco data unfolds",
        "445241434f 0202 0100 0000 01 ffffffff07,the Draco data unfolds",
        "445241434f 0202 0101 0000 00 03 ffffffff07,the Draco data unfolds",
        "445241434f 0203 0000 0000 ffffff7f,the Draco data unfolds",
        "445241434f 0202 0100 0000 02 04 01 0001,damaged Draco data",
        "445241434f 0202 01,cut short",
        "445241434f 0300,version 3.0",
        "0000000000,does not start with DRACO"
    })
    void faultyDracoIsRefused(String stream, String message) {
        assertRefused("a.glb", draco(stream, "'POSITION':3").glb(), "KHR_draco_mesh_compression", message);
    }

    @Test
    void aDracoAttributeThatIsNotThereIsRefused() {
        assertRefused(
                "a.glb", draco(DRACO + "0100 0000" + SQUARE, "'POSITION':4").glb(), "no attribute 4");
    }

    /** A fuzzer's find: a split joins a vertex whose ring is closed already. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void dracoThatWouldCircleForEverIsRefused() {
        String stream = DRACO + "0101000000101e031e04021c08010e0309ffb30301010101000f330128011804004a3da5491200e0ffdfb6"
                + "00406d0b0090e4912c920000ff1f49028023792491a4923c920000ffffff07008ea4240900942492449249f2434f4c4f5248"
                + "020024892405c09144920000491e490080248f240038924c1200e0ff0300000000ff3f00003333b3bfcdccccbe3333"
                + "00".repeat(30);
        assertRefused("a.glb", draco(stream, "'POSITION':3").glb(), "damaged Draco data");
    }

    /** Another: a normal whose octahedral transform has a negative range. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void dracoThatWouldShiftForEverIsRefused() {
        String normal = "01 01 0109030003 03" + "00 03 00 04" + ZERO.repeat(6) + "ffffffff ffffffff";
        String stream = DRACO + "0100 0000 01 03 01 000102" + normal;
        assertRefused("a.glb", draco(stream, "'POSITION':3").glb(), "damaged Draco data");
    }

    /** The view's own buffer is one that the file lacks, as a fallback may be. */
    @ParameterizedTest
    @ValueSource(strings = {"EXT_meshopt_compression", "KHR_meshopt_compression"})
    void meshoptStandsInForAView(String extension) throws IOException {
        Gltf gltf = new Gltf();
        int offset = gltf.buffer().length;
        int view = gltf.view(
                bytes("e1 f0 00" + "00".repeat(16)),
                ",'buffer':1,'extensions':{'" + extension + "':{'buffer':0,'byteOffset':" + offset
                        + ",'byteLength':19,'mode':'TRIANGLES','count':6,'byteStride':2}}");
        Model model = gltf.accessor("'type':'SCALAR','componentType':5123,'count':6,'bufferView':" + view)
                .primitive("'attributes':{'POSITION':0},'indices':3")
                .with("extensionsRequired", "['" + extension + "']")
                .read();
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(model.warnings()).isEmpty();
    }

    /** The accessors' counts are wrong, as some exporters leave them. */
    private static Gltf draco(String stream, String ids) {
        Gltf gltf = new Gltf();
        return gltf.accessor("'type':'VEC3','componentType':5126,'count':3")
                .accessor("'type':'VEC3','componentType':5121,'normalized':true,'count':3")
                .with("extensionsRequired", "['KHR_draco_mesh_compression']")
                .primitive("'attributes':{'POSITION':3,'COLOR_0':4},'extensions':{'KHR_draco_mesh_compression':"
                        + "{'bufferView':" + gltf.view(bytes(stream), "") + ",'attributes':{" + ids + "}}}");
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }
}
