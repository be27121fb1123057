/* The native ceiling for the span kernel: the standard workload (Workload.java) in AVX-512 or AVX2 intrinsics,
 * with the reciprocal square root and rounding instructions that the Vector API lacks. The eye and the
 * material are folded in as constants. CBaseline.java compiles this file and calls it through the FFM API.
 */
#include <immintrin.h>

#ifdef __AVX512F__
typedef __m512 V;
#define ALL _mm512_set1_ps
#define ROUGH_RSQRT _mm512_rsqrt14_ps
#define ROUND(x) _mm512_roundscale_ps(x, 0)
#define TIMES_TWO_TO _mm512_scalef_ps
#else
typedef __m256 V;
#define ALL _mm256_set1_ps
#define ROUGH_RSQRT _mm256_rsqrt_ps
#define ROUND(x) _mm256_round_ps(x, _MM_FROUND_NO_EXC)
#define TIMES_TWO_TO(x, n) (V) ((I) (x) + (__builtin_convertvector(n, I) << 23))
#endif
typedef int I __attribute__((vector_size(sizeof(V))));
enum { LANES = sizeof(V) / sizeof(float), BLOCK = 256 / LANES };
typedef struct { float x, y, z, r, g, b, kc, kl, kq; } Light;

static inline V rsqrt(V x) { V r = ROUGH_RSQRT(x); return r * (1.5f - 0.5f * x * r * r); }
static inline V where(I keep, V x) { return (V) (keep & (I) x); }

static inline V power(V x, float exponent) {
    I e = ((I) x - 0x3f3504f3) >> 23;
    V m = (V) ((I) x - (e << 23)) - 1.f;
    V q = (((((m * 0.1716245f - 0.2693212f) * m + 0.2956079f) * m - 0.3593502f) * m + 0.4806292f) * m - 0.7213644f) * m + 1.4426965f;
    V y = (q * m + __builtin_convertvector(e, V)) * exponent, whole = ROUND(y), f = y - whole;
    V p = ((((f * 0.0013333558f + 0.009676f) * f + 0.05550411f) * f + 0.2402211f) * f + 0.6931472f) * f + 1.f;
    return where((x > 0.f) & (y > -60.f), TIMES_TWO_TO(p, whole));
}

/* in: planes px py pz nx ny nz; out: planes r g b; `plane` vectors apart. */
__attribute__((noinline)) static void shade(const V *restrict in, V *restrict out, long plane, long vectors,
                                            const Light *lights, int count, float shininess) {
    for (long first = 0; first < vectors; first += BLOCK, in += BLOCK, out += BLOCK) {
        V nx[BLOCK], ny[BLOCK], nz[BLOCK], rx[BLOCK], ry[BLOCK], rz[BLOCK], diffuse[BLOCK], cosine[BLOCK], falloff[BLOCK];
        const V *px = in, *py = in + plane, *pz = in + 2 * plane;
        for (int i = 0; i < BLOCK; i++) {
            V x = in[3 * plane + i], y = in[4 * plane + i], z = in[5 * plane + i], k = rsqrt(x * x + y * y + z * z);
            nx[i] = x *= k, ny[i] = y *= k, nz[i] = z *= k;
            V vx = -px[i], vy = -py[i], vz = 5.f - pz[i], twice = 2.f * (x * vx + y * vy + z * vz);
            k = rsqrt(vx * vx + vy * vy + vz * vz);
            rx[i] = (twice * x - vx) * k, ry[i] = (twice * y - vy) * k, rz[i] = (twice * z - vz) * k;
            out[i] = out[plane + i] = out[2 * plane + i] = ALL(0.05f);
        }
        for (int j = 0; j < count; j++) {
            Light t = lights[j];
            for (int i = 0; i < BLOCK; i++) {
                V x = t.x - px[i], y = t.y - py[i], z = t.z - pz[i], d2 = x * x + y * y + z * z, k = rsqrt(d2);
                V nl = (nx[i] * x + ny[i] * y + nz[i] * z) * k;
                cosine[i] = (rx[i] * x + ry[i] * y + rz[i] * z) * k;
                falloff[i] = where(nl > 0.f, 1.f / (t.kc + t.kl * d2 * k + t.kq * d2));
                diffuse[i] = nl * falloff[i];
            }
            for (int i = 0; i < BLOCK; i++) {
                V s = power(cosine[i], shininess) * falloff[i] * 0.5f;
                out[i] += (diffuse[i] * 0.8f + s) * t.r;
                out[plane + i] += (diffuse[i] * 0.6f + s) * t.g;
                out[2 * plane + i] += (diffuse[i] * 0.4f + s) * t.b;
            }
        }
    }
}

/* `span` is a multiple of 256 and divides `fragments`. Planes start on 64-byte boundaries, `stride` floats apart. */
void shade_spans(const float *in, float *out, long stride, long fragments, long span, const Light *lights, int count) {
    for (long first = 0; first < fragments; first += span)
        shade((const V *) (in + first), (V *) (out + first), stride / LANES, span / LANES, lights, count, 37.3f);
}
