/* Embree 4 on one thread: the ray rates to compare with. Embree.java compiles this file and calls it through the FFM API,
 * with the triangles and the rays that Spanlight gets.
 */
#include <embree4/rtcore.h>
#include <math.h>
#include <stddef.h>

/* Embree asks for denormals to be flushed, and the JVM for them not to be. */
#ifdef __SSE__
#include <xmmintrin.h>
#define FLUSHING(work) { unsigned before = _mm_getcsr(); _mm_setcsr(before | 0x8040); work; _mm_setcsr(before); }
#else
#define FLUSHING(work) { work; }
#endif

static RTCDevice device;
static RTCGeometry mesh;
static RTCScene scene;
static struct RTCIntersectArguments closest;
static struct RTCOccludedArguments any;

/* Gives Embree's version, as 10000 major + 100 minor + patch. The arrays stay the caller's. */
int open_mesh(const char *settings, const float *points, int stride, int pointCount, const int *faces, int faceCount) {
    device = rtcNewDevice(settings);
    if (!device) return 0;
    mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, points, 0, stride, pointCount);
    rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, faces, 0, 3 * sizeof *faces, faceCount);
    rtcCommitGeometry(mesh);
    rtcInitIntersectArguments(&closest), rtcInitOccludedArguments(&any);
    return RTC_VERSION;
}

int drop_scene(void) {
    if (scene) rtcReleaseScene(scene);
    scene = NULL;
    return 0;
}

int close_mesh(void) {
    drop_scene(), rtcReleaseGeometry(mesh), rtcReleaseDevice(device);
    return 0;
}

/* At the default quality. Gives Embree's error code. */
int build_scene(void) {
    FLUSHING((scene = rtcNewScene(device), rtcAttachGeometry(scene, mesh), rtcCommitScene(scene)))
    return rtcGetDeviceError(device);
}

/* The rays are six planes, a stride apart. AT(field) is lane j of a packet, or the field of a single ray. */
#define TRACER(N, Packet, ...) static int trace##N(const float *rays, size_t stride, int count, int shadow) { \
    int hits = 0; \
    for (int i = 0; i < count; i += N, rays += N) { \
        struct Packet p; _Alignas(64) int valid[N]; \
        for (int j = 0; j < N; j++) { \
            valid[j] = -(i + j < count), AT(p.ray.mask) = AT(p.hit.geomID) = AT(p.hit.primID) = -1; \
            AT(p.ray.tfar) = INFINITY, AT(p.ray.tnear) = AT(p.ray.time) = 0, AT(p.ray.flags) = 0; \
            AT(p.ray.org_x) = rays[j], AT(p.ray.org_y) = rays[stride + j], AT(p.ray.org_z) = rays[2 * stride + j]; \
            AT(p.ray.dir_x) = rays[3 * stride + j], AT(p.ray.dir_y) = rays[4 * stride + j]; \
            AT(p.ray.dir_z) = rays[5 * stride + j]; \
        } \
        if (shadow) rtcOccluded##N(__VA_ARGS__, &p.ray, &any); else rtcIntersect##N(__VA_ARGS__, &p, &closest); \
        for (int j = 0; j < N; j++) hits += valid[j] & (AT(p.ray.tfar) < INFINITY); \
    } \
    return hits; }
#define AT(field) field
TRACER(1, RTCRayHit, scene)
#undef AT
#define AT(field) field[j]
TRACER(4, RTCRayHit4, valid, scene) TRACER(8, RTCRayHit8, valid, scene) TRACER(16, RTCRayHit16, valid, scene)

/* Counts the hits. The ways are those of Embree.WAYS, and the stride is a multiple of 16. */
int trace(const float *rays, int stride, int count, int shadow, int way) {
    int (*tracers[])(const float *, size_t, int, int) = {trace1, trace4, trace8, trace16, trace4, trace8, trace16};
    closest.flags = any.flags = way < 4 ? RTC_RAY_QUERY_FLAG_INCOHERENT : RTC_RAY_QUERY_FLAG_COHERENT;
    int hits;
    FLUSHING(hits = tracers[way](rays, stride, count, shadow))
    return hits;
}
