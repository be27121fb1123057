package io.spanlight.internal.pipeline;

/** The arrays that a frame is drawn into, for a rectangle of the picture. An empty array is an output not wanted. */
public final class Target {
    public final int x;
    public final int y;
    public final int width;
    public final int height;
    public final int[] argb;
    public float[] linear = {};
    public float[] depth = {};
    public float[] normals = {};
    public int[] ids = {};
    public int[] triangles = {};
    public float[] uvs = {};
    public long[] stageNanos = {};

    public Target(int x, int y, int width, int height) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
        this.argb = new int[width * height];
    }

    boolean wantsSurfaces() {
        return depth.length > 0 || normals.length > 0 || ids.length > 0 || wantsTriangles();
    }

    boolean wantsTriangles() {
        return triangles.length > 0 || uvs.length > 0;
    }
}
