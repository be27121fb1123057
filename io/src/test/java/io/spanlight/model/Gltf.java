package io.spanlight.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes small glTF files, from JSON with single quotes. Accessors 0 to 2 are a unit square's. */
final class Gltf {
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final List<String> views = new ArrayList<>();
    private final List<String> accessors = new ArrayList<>();
    private final Map<String, String> members = new LinkedHashMap<>();

    Gltf() {
        floats("VEC3", 4, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
        bytes("'type':'SCALAR','componentType':5121,'count':6", "", 0, 1, 2, 0, 2, 3);
        floats("VEC2", 4, 0, 1, 1, 1, 1, 0, 0, 0);
        with("asset", "{'version':'2.0'}").with("scenes", "[{'nodes':[0]}]").with("nodes", "[{'mesh':0}]");
        primitive("'attributes':{'POSITION':0},'indices':1");
    }

    Gltf with(String member, String json) {
        members.put(member, json);
        return this;
    }

    Gltf primitive(String json) {
        return with("meshes", "[{'primitives':[{" + json + "}]}]");
    }

    Gltf material(String json) {
        return with("materials", "[{" + json + "}]")
                .primitive("'attributes':{'POSITION':0,'TEXCOORD_0':2},'indices':1,'material':0");
    }

    /** Makes an image texture 0. */
    Gltf image(byte[] file) {
        return with("images", "[{'bufferView':" + view(file, "") + "}]").with("textures", "[{'source':0}]");
    }

    Gltf floats(String type, int count, float... values) {
        ByteBuffer data = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(values);
        return accessor("'type':'" + type + "','componentType':5126,'count':" + count + ",'bufferView':"
                + view(data.array(), ""));
    }

    Gltf bytes(String accessor, String view, int... values) {
        byte[] data = new byte[values.length];
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) values[i];
        }
        return accessor(accessor + ",'bufferView':" + view(data, view));
    }

    Gltf accessor(String json) {
        accessors.add("{" + json + "}");
        return this;
    }

    byte[] buffer() {
        return buffer.toByteArray();
    }

    String json() {
        return json(
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(buffer()));
    }

    /** With a buffer at a URI, or in the binary chunk if that is empty. */
    String json(String uri) {
        with("buffers", "[{" + (uri.isEmpty() ? "" : "'uri':'" + uri + "',") + "'byteLength':" + buffer.size() + "}]");
        with("bufferViews", views.toString()).with("accessors", accessors.toString());
        return members.entrySet().stream()
                .map(member -> "'" + member.getKey() + "':" + member.getValue())
                .collect(Collectors.joining(",\n", "{", "}"))
                .replace('\'', '"');
    }

    byte[] glb() {
        String text = json("");
        byte[] json = (text + " ".repeat(-text.length() & 3)).getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(28 + json.length + buffer.size()).order(ByteOrder.LITTLE_ENDIAN);
        file.put("glTF".getBytes(UTF_8)).putInt(2).putInt(file.capacity());
        file.putInt(json.length).put("JSON".getBytes(UTF_8)).put(json);
        return file.putInt(buffer.size())
                .put("BIN\0".getBytes(UTF_8))
                .put(buffer())
                .array();
    }

    Model read() throws IOException {
        return Models.read("a.glb", glb());
    }

    int view(byte[] data, String more) {
        views.add("{'buffer':0,'byteOffset':" + buffer.size() + ",'byteLength':" + data.length + more + "}");
        buffer.writeBytes(data);
        buffer.writeBytes(new byte[-data.length & 3]);
        return views.size() - 1;
    }
}
