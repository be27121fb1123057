package io.spanlight.model.gltf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Source;
import io.spanlight.input.json.JsonReader;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.References;
import io.spanlight.reflectance.Reflectance;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The streams are written by hand, from the extension's specification. */
class MeshoptTest {
    /** The first row has deltas of four bits: 1, -1, an escaped 26, and 0. The second has two bits: -1, 1, 0, 0. */
    @Test
    void version0() throws InputException {
        String rows = "02 21f0000000000000 34" + "01 60000000" + "00" + "03 04" + zeros(15);
        assertThat(hex(decode("ATTRIBUTES", "NONE", 4, 4, "a0" + rows + zeros(28) + "0a000700")))
                .isEqualTo("0bff0702 0a000702 24000702 24000702");
    }

    /**
     * The rows are literal, of single bits, zero and zero, so the deltas are 2 and 0x1ff. The latter is -128 and -1 as
     * bytes, -256 in 16 bits, and 0xf000001f when turned right by 4.
     */
    @ParameterizedTest
    @CsvSource({"00,01000080 81ff0080", "01,01000080 01ff0080", "42,000000a0 1f000050"})
    void version1ChannelModes(String mode, String expected) throws InputException {
        String stream = "a1 a7 02ff 00 0200 01" + zeros(19) + "00000080" + mode;
        assertThat(hex(decode("ATTRIBUTES", "NONE", 2, 4, stream))).isEqualTo(expected);
    }

    @Test
    void aBlockGoesOnFromTheLast() throws InputException {
        String stream = "a1 ab" + "02".repeat(256) + "ab 0202" + zeros(19) + "05000000 00";
        ByteBuffer out = decode("ATTRIBUTES", "NONE", 258, 4, stream);
        assertThat(out.getInt(257 * 4)).isEqualTo((5 + 258) % 256);
    }

    /** One element, with no deltas, is its baseline. */
    @ParameterizedTest
    @CsvSource({
        "OCTAHEDRAL,07000709,7f000009",
        "OCTAHEDRAL,7f7f7f00,00008100",
        "OCTAHEDRAL,0300040007000100,cc4c6666 00000100",
        "QUATERNION,ff0700000000fd07,0000825a 825a0000",
        "EXPONENTIAL,fdfffffe,000040bf",
        "COLOR,0802ff0f,bb7777ff",
        "COLOR,0080000000000080,00800080 00800000"
    })
    void filters(String filter, String element, String expected) throws InputException {
        int stride = element.length() / 2;
        String stream = "a0" + zeros(stride) + zeros(32 - stride) + element;
        assertThat(hex(decode("ATTRIBUTES", filter, 1, stride, stream))).isEqualTo(expected);
    }

    /** From the table; an edge with the next, an old, a spelt, and two neighbouring vertices; all spelt; a restart. */
    @Test
    void triangles() throws InputException {
        ByteBuffer out =
                decode("TRIANGLES", "NONE", 24, 2, "e1 f0 10 03 0f 0e 0d ff fe" + "c801 f1 0202" + "00" + zeros(16));
        assertThat(IntStream.range(0, 24).map(i -> out.getShort(2 * i)))
                .containsExactly(
                        0, 1, 2, 2, 1, 3, 2, 3, 0, 2, 0, 100, 2, 100, 101, 2, 101, 100, 101, 102, 100, 0, 1, 2);
    }

    @Test
    void indicesFromTwoBaselines() throws InputException {
        ByteBuffer out = decode("INDICES", "NONE", 4, 4, "d1 14 9103 02 05" + zeros(4));
        assertThat(IntStream.range(0, 4).map(i -> out.getInt(4 * i))).containsExactly(5, 100, 4, 101);
    }

    @ParameterizedTest
    @CsvSource({
        "INDICES,NONE,2,4,d1 00 00000000,too short",
        "INDICES,NONE,1,4,d1 0000 00000000,left over",
        "INDICES,NONE,1,4,d1 ffffffffff 00000000,five bytes",
        "INDICES,NONE,1,4,d2 00 00000000,another mode or version",
        "INDICES,COLOR,1,4,d1,does not go with",
        "TRIANGLES,NONE,3,2,e1 00 00000000000000000000000000000000,before the first",
        "TRIANGLES,NONE,4,2,e1,a multiple of 3",
        "ATTRIBUTES,NONE,1,6,a0,a multiple of 4",
        "ATTRIBUTES,NONE,2000000000,256,a1,the meshopt data unfolds"
    })
    void faultsAreRefused(String mode, String filter, int count, int stride, String stream, String message) {
        assertThatThrownBy(() -> decode(mode, filter, count, stride, stream))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.glb", message);
    }

    private static ByteBuffer decode(String mode, String filter, int count, int stride, String stream)
            throws InputException {
        byte[] json = "{'mode':'%s','filter':'%s','count':%s,'byteStride':%s}"
                .formatted(mode, filter, count, stride)
                .replace('\'', '"')
                .getBytes(UTF_8);
        Load load = new Load(
                new Source("a.glb", json),
                new References(new FileAccess(null), null),
                0,
                Reflectance.PHONG,
                Arena.ofAuto());
        return Meshopt.decode(
                JsonReader.readTyped(json, "a.glb"),
                ByteBuffer.wrap(HexFormat.of().parseHex(stream.replace(" ", ""))),
                load);
    }

    private static String hex(ByteBuffer out) {
        byte[] bytes = new byte[out.limit()];
        out.get(0, bytes);
        return HexFormat.of().formatHex(bytes).replaceAll("(.{8})", "$1 ").strip();
    }

    private static String zeros(int count) {
        return "00".repeat(count);
    }
}
