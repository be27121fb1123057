/* The native ceiling for the span kernel: the standard workload (Workload.java) in AVX-512 or AVX2 intrinsics,
 * with the reciprocal square root that the Vector API lacks. The eye and the material are folded in as constants.
 * CBaseline.java compiles this file and calls it through the FFM API.
 */
#include <immintrin.h>
#include <math.h>

#ifdef __AVX512F__
typedef __m512 V;
#define ALL _mm512_set1_ps
#define SQRT _mm512_sqrt_ps
#define ROUGH_RSQRT _mm512_rsqrt14_ps
#else
typedef __m256 V;
#define ALL _mm256_set1_ps
#define SQRT _mm256_sqrt_ps
#define ROUGH_RSQRT _mm256_rsqrt_ps
#endif
typedef int I __attribute__((vector_size(sizeof(V))));
enum { LANES = sizeof(V) / sizeof(float), BLOCK = 256 / LANES };
typedef struct { float x, y, z, r, g, b, kc, kl, kq; } Light;
typedef struct { float least, c1, c2, c3; } Lobe;

static inline V rsqrt(V x) { V r = ROUGH_RSQRT(x); return r * (1.5f - 0.5f * x * r * r); }
static inline V where(I keep, V x) { return (V) (keep & (I) x); }

static Lobe highlight;

/* x^s is (x^(s/16))^16, and where that exceeds 1e-6 the inner power is close to a cubic in x - 1: good to 2e-6 for
 * s near 37. The fit runs when the library is loaded, so that no timed call pays for it.
 */
__attribute__((constructor)) static void fit_highlight(void) {
    double s = 37.3, least = pow(1e-6, 1 / s), t[3], c[3];
    /* The nodes lie near x = 1, since the squarings shrink any error further out. */
    for (int i = 0; i < 3; i++) {
        t[i] = (least - 1) / 5 * (1 - cos(M_PI * (i + 0.8) / 3.3));
        c[i] = (pow(1 + t[i], s / 16) - 1) / t[i];
    }
    /* Newton's divided differences, then his form multiplied out. */
    for (int j = 1; j < 3; j++)
        for (int i = 2; i >= j; i--) c[i] = (c[i] - c[i - 1]) / (t[i] - t[i - j]);
    for (int j = 1; j >= 0; j--)
        for (int i = j; i < 2; i++) c[i] -= t[j] * c[i + 1];
    highlight = (Lobe) {least, c[0], c[1], c[2]};
}

static inline V power(V x, Lobe lobe) {
    V t = x - 1.f, p = where(x > lobe.least, ((lobe.c3 * t + lobe.c2) * t + lobe.c1) * t + 1.f);
    return p *= p, p *= p, p *= p, p * p;
}

/* in: planes px py pz nx ny nz; out: planes r g b; `plane` vectors apart. */
__attribute__((noinline)) static void shade(const V *restrict in, V *restrict out, long plane, long vectors,
                                            const Light *lights, int count, Lobe lobe) {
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
            /* Two short loops beat one long one: more of their iterations overlap. */
            for (int i = 0; i < BLOCK; i++) {
                V x = t.x - px[i], y = t.y - py[i], z = t.z - pz[i], d2 = x * x + y * y + z * z;
                V d = SQRT(d2), f = t.kc + t.kl * d + t.kq * d2, nl = nx[i] * x + ny[i] * y + nz[i] * z;
                /* One division gives both 1 / f and 1 / d. */
                V inverse = where(nl > 0.f, 1.f / (f * d));
                cosine[i] = (rx[i] * x + ry[i] * y + rz[i] * z) * (f * inverse);
                falloff[i] = d * inverse;
                diffuse[i] = nl * inverse;
            }
            for (int i = 0; i < BLOCK; i++) {
                V s = power(cosine[i], lobe) * falloff[i];
                out[i] = out[i] + diffuse[i] * (0.8f * t.r) + s * (0.5f * t.r);
                out[plane + i] = out[plane + i] + diffuse[i] * (0.6f * t.g) + s * (0.5f * t.g);
                out[2 * plane + i] = out[2 * plane + i] + diffuse[i] * (0.4f * t.b) + s * (0.5f * t.b);
            }
        }
    }
}

/* `span` is a multiple of 256 and divides `fragments`. Planes start on 64-byte boundaries, `stride` floats apart. */
void shade_spans(const float *in, float *out, long stride, long fragments, long span, const Light *lights, int count) {
    for (long first = 0; first < fragments; first += span)
        shade((const V *) (in + first), (V *) (out + first), stride / LANES, span / LANES, lights, count, highlight);
}
