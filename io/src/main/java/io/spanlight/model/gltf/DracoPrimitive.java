package io.spanlight.model.gltf;

import com.openize.drako.DataType;
import com.openize.drako.Draco;
import com.openize.drako.DracoMesh;
import com.openize.drako.DracoPointCloud;
import com.openize.drako.DrakoException;
import com.openize.drako.PointAttribute;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A primitive under KHR_draco_mesh_compression, decoded. Only this class loads the library.
 *
 * @param indices the corners of its triangles; null for a point cloud
 * @param attributes by the member of the primitive's {@code attributes} that each stands in for
 */
record DracoPrimitive(@Nullable Accessor indices, Map<Json, Accessor> attributes) {
    static {
        DracoLoopGuard.install();
    }

    /** Decodes the bytes that {@code json}, the primitive's extension object, points to. */
    static DracoPrimitive decode(Json primitive, Json json, ByteBuffer view) throws InputException {
        byte[] bytes = new byte[view.limit()];
        view.get(0, bytes);
        try {
            DracoPointCloud cloud = Draco.decode(bytes);
            Map<Json, Accessor> attributes = new HashMap<>();
            for (Json id : json.get("attributes").members()) {
                Json index = primitive.get("attributes").get(id.key());
                // The names with an underscore are an application's own.
                if (index.exists() && !id.key().startsWith("_")) {
                    boolean normalized = index.in("accessors").get("normalized").flag();
                    attributes.put(index, attribute(cloud, id, normalized));
                }
            }
            return new DracoPrimitive(cloud instanceof DracoMesh mesh ? indices(mesh) : null, attributes);
        } catch (DrakoException | RuntimeException e) {
            // The library leaves most checks to Java's own, and its messages say nothing to a user.
            throw json.error("damaged Draco data: it cannot be decoded");
        }
    }

    private static Accessor indices(DracoMesh mesh) {
        int count = 3 * mesh.getNumFaces();
        ByteBuffer data = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
        for (int corner = 0; corner < count; corner++) {
            data.putInt(mesh.readCorner(corner));
        }
        return new Accessor(data, Accessor.UNSIGNED_INT, count, 1, false);
    }

    private static Accessor attribute(DracoPointCloud cloud, Json id, boolean normalized) throws InputException {
        PointAttribute attribute = find(cloud, id);
        int type = switch (attribute.getDataType()) {
            case DataType.INT8 -> Accessor.BYTE;
            case DataType.UINT8 -> Accessor.UNSIGNED_BYTE;
            case DataType.INT16 -> Accessor.SHORT;
            case DataType.UINT16 -> Accessor.UNSIGNED_SHORT;
            case DataType.UINT32 -> Accessor.UNSIGNED_INT;
            case DataType.FLOAT32 -> Accessor.FLOAT;
            default -> throw id.error("the Draco attribute has a type that glTF lacks");
        };
        int count = cloud.getNumPoints();
        int stride = attribute.getByteStride();
        byte[] values = attribute.getBuffer().getBuffer();
        ByteBuffer data = ByteBuffer.allocate(Math.multiplyExact(count, stride)).order(ByteOrder.LITTLE_ENDIAN);
        for (int point = 0; point < count; point++) {
            data.put(values, attribute.getBytePos(attribute.mappedIndex(point)), stride);
        }
        return new Accessor(data, type, count, attribute.getComponentsCount(), normalized);
    }

    private static PointAttribute find(DracoPointCloud cloud, Json id) throws InputException {
        for (int i = 0; i < cloud.getNumAttributes(); i++) {
            if (cloud.attribute(i).getUniqueId() == id.whole()) {
                return cloud.attribute(i);
            }
        }
        throw id.error("the Draco data has no attribute " + id.whole());
    }
}
