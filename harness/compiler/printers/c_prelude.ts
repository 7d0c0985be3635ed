// The operations of a graph on vectors, in the vector extensions of GCC and Clang.
// V holds doubles, I integers, F singles and B truth values.

/** 8 needs AVX-512, and 4 AVX2; 2 works on any processor. */
export type Lanes = 2 | 4 | 8;

const MASKS_IN_VECTORS = `
typedef I B;
#define NONE ((B){0})
INLINE B less(V a, V b) { return (B)(a < b); }
INLINE B atMost(V a, V b) { return (B)(a <= b); }
INLINE B equal(V a, V b) { return (B)(a == b); }
INLINE B differ(V a, V b) { return (B)((I)a != (I)b); }
`;

/** x86 gives the second argument for a NaN and for two zeros, so both orders are combined. */
const x86Extrema = (prefix: string) => `
INLINE V widen(F a) { return ${prefix}_cvtps_pd(a); }
INLINE V vsqrt(V a) { return ${prefix}_sqrt_pd(a); }
INLINE V lesser(V a, V b) { return ${prefix}_min_pd(a, b); }
INLINE V greater(V a, V b) { return ${prefix}_max_pd(a, b); }
INLINE V vmin(V a, V b) { return (V)((I)${prefix}_min_pd(a, b) | (I)${prefix}_min_pd(b, a)); }
INLINE V vmax(V a, V b) {
  I p = (I)${prefix}_max_pd(a, b), q = (I)${prefix}_max_pd(b, a);
  return pick(equal((V)p, (V)q), (V)(p & q), splat(__builtin_nan("")));
}
`;

const BY_LANES: Record<Lanes, string> = {
  8: `
#include <immintrin.h>
typedef __mmask8 B;
#define NONE ((B)0)
INLINE B less(V a, V b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
INLINE B atMost(V a, V b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
INLINE B equal(V a, V b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
INLINE B differ(V a, V b) { return _mm512_cmpneq_epi64_mask((__m512i)a, (__m512i)b); }
INLINE int bits(B m) { return m; }
INLINE V pick(B m, V a, V b) { return _mm512_mask_blend_pd(m, b, a); }
${x86Extrema("_mm512")}`,
  4: `
#ifdef __clang__
#include <immintrin.h>
#else
/* Reading the header would take GCC nearly as long as all the rest. */
#define _mm256_movemask_pd __builtin_ia32_movmskpd256
#define _mm256_blendv_pd __builtin_ia32_blendvpd256
#define _mm256_cvtps_pd __builtin_ia32_cvtps2pd256
#define _mm256_sqrt_pd __builtin_ia32_sqrtpd256
#define _mm256_min_pd __builtin_ia32_minpd256
#define _mm256_max_pd __builtin_ia32_maxpd256
#define _mm_permutevar_ps(x, order) __builtin_ia32_vpermilvarps(x, (J)(order))
#define __m128i J
#endif
${MASKS_IN_VECTORS}
INLINE int bits(B m) { return _mm256_movemask_pd((V)m); }
INLINE V pick(B m, V a, V b) { return _mm256_blendv_pd(b, a, (V)m); }
${x86Extrema("_mm256")}`,
  2: `
${MASKS_IN_VECTORS}
INLINE int bits(B m) { return (m[0] & 1) | (m[1] & 2); }
INLINE V pick(B m, V a, V b) { return (V)(((I)a & m) | ((I)b & ~m)); }
INLINE V widen(F a) { return (V){a[0], a[1]}; }
INLINE V vsqrt(V a) { return (V){__builtin_sqrt(a[0]), __builtin_sqrt(a[1])}; }
INLINE V lesser(V a, V b) { return pick(less(a, b), a, b); }
INLINE V greater(V a, V b) { return pick(less(b, a), a, b); }
INLINE V vmin(V a, V b) { return pick(less(a, b), a, pick(less(b, a), b, (V)((I)a | (I)b))); }
INLINE V vmax(V a, V b) { return -vmin(-a, -b); }
`,
};

export const prelude = (lanes: Lanes): string => `
#include <math.h>
#include <string.h>
#define W ${lanes}
#define INLINE static inline __attribute__((always_inline))
#define EACH(lane) for (int lane = 0; lane < W; lane++)
#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (I){__VA_ARGS__})
#endif
typedef double V __attribute__((vector_size(8 * W)));
typedef long long I __attribute__((vector_size(8 * W)));
typedef unsigned long long U __attribute__((vector_size(8 * W)));
typedef float F __attribute__((vector_size(4 * W)));
typedef int J __attribute__((vector_size(4 * W)));
typedef double Unaligned __attribute__((vector_size(8 * W), aligned(8), may_alias));
/* Clang would take it for 0 in a < 0 ? -0 : a. */
static const volatile double negativeZero = -0.0;
INLINE V splat(double x) { return (V){${new Array(lanes).fill("x")}}; }
INLINE F splatSingle(float x) { return (F){${new Array(lanes).fill("x")}}; }
INLINE V load(const double *p) { return *(const Unaligned *)p; }
INLINE void store(double *p, V v) { *(Unaligned *)p = v; }
${BY_LANES[lanes]}
INLINE B firstLanes(int count) { return less((V){${[...new Array(lanes).keys()]}}, splat(count)); }
INLINE F narrow(V a) { return __builtin_convertvector(a, F); }
INLINE V vabs(V a) { return (V)((I)a & 0x7fffffffffffffffLL); }
INLINE F absSingle(F a) { return (F)((J)a & 0x7fffffff); }
INLINE I shiftLeft(I a, I n) { return (I)((U)a << ((U)n + 32)) >> 32; }
INLINE V fromInteger(I a) { return (V)(a + 0x4338000000000000LL) - 0x1.8p52; }
static __attribute__((noinline, unused)) I wrapped(V a) {
  I r;
  EACH(l) r[l] = isfinite(a[l]) ? (int)(unsigned)(long long)fmod(a[l], 0x1p32) : 0;
  return r;
}
INLINE I toInteger(V a) {
  if (bits(~less(vabs(a), splat(0x1p31)))) return wrapped(a);
  return __builtin_convertvector(__builtin_convertvector(a, J), I);
}
INLINE V lookup(const double *table, int size, I k) {
#if W == 8
  if (size == 16) return _mm512_permutex2var_pd(load(table), (__m512i)k, load(table + 8));
#endif
  k &= size - 1;
  if (!bits(differ((V)k, (V)((I){0} + k[0])))) return splat(table[k[0]]);
  V v;
  EACH(l) v[l] = table[k[l]];
  return v;
}
INLINE double power(double x, double y) { return fabs(x) == 1 && !isfinite(y) ? NAN : pow(x, y); }
#define BY_LANE(mask, call) ({ V r = {0}; \\
  for (int m_ = bits(mask); m_; m_ &= m_ - 1) { int l = __builtin_ctz(m_); r[l] = call; } r; })
/* The end of a row goes through a buffer, so that nothing past it is touched. */
static __attribute__((noinline, unused))
const double *readEnd(double *buffer, const double *from, int count, int size) {
  for (int k = 0; k < size; k++) buffer[k] = k < count ? from[k] : 0;
  return buffer;
}
`;
