// Activations in 32-bit floats. Each is written once, over an abstract arithmetic, which gives both
// the plain function and the C text. No library's exp is called, so the two agree in every bit.

/** Operations that round to 32 bits, on values of type `T` and on constants. */
export interface Arithmetic<T> {
  add(a: T | number, b: T | number): T;
  sub(a: T | number, b: T | number): T;
  mul(a: T | number, b: T | number): T;
  div(a: T | number, b: T | number): T;
  /** a < b ? yes : no */
  ifLess(a: T | number, b: T | number, yes: T | number, no: T | number): T;
  /** 2ⁿ, for a whole n from -126 to 0. */
  twoTo(n: T): T;
}

export type Activation = <T>(arithmetic: Arithmetic<T>) => (x: T) => T;

const single = Math.fround;

/** Adding and subtracting this rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 23;

/** ln 2 in two parts, the first so short that its multiples are exact. */
const LN2_HIGH = 355 / 512, LN2_LOW = single(Math.LN2 - LN2_HIGH);

/** Below this, eˣ is no normal 32-bit number, and counts as 0. */
const LEAST_EXPONENT = -87;

const LOG2E = single(Math.LOG2E);
const EXP_SERIES = [5040, 720, 120, 24, 6, 2].map((factorial) => single(1 / factorial));
const ATANH_SERIES = [15, 13, 11, 9, 7, 5, 3, 1].map((k) => single(2 / k));

/** erfc(x/√2)/2 as t P(t) exp(-x²/2) with t = 1/(1 + p x): Abramowitz and Stegun, 7.1.26. */
const TAIL_P = single(0.3275911 * Math.SQRT1_2);
const TAIL_SERIES = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592]
  .map((coefficient) => single(coefficient / 2));

const GELU_LINEAR = single(Math.sqrt(8 / Math.PI)), GELU_CUBIC = single(0.044715 * GELU_LINEAR);

/** The pieces that the activations share. Exponentials take no positive argument. */
function elementary<T>({ add, sub, mul, div, ifLess, twoTo }: Arithmetic<T>) {
  const polynomial = (coefficients: readonly number[], x: T) => {
    let sum: T | number = coefficients[0];
    for (let k = 1; k < coefficients.length; k++) sum = add(mul(sum, x), coefficients[k]);
    return sum;
  };
  const expLess = (x: T, less: number) => {
    const y = ifLess(x, LEAST_EXPONENT, LEAST_EXPONENT, x);
    const n = sub(add(mul(y, LOG2E), ROUNDER), ROUNDER);
    const r = sub(sub(y, mul(n, LN2_HIGH)), mul(n, LN2_LOW));
    const scale = ifLess(x, LEAST_EXPONENT, 0, twoTo(n));
    return add(mul(scale, add(r, mul(mul(r, r), polynomial(EXP_SERIES, r)))), sub(scale, less));
  };
  const negative = (x: T) => ifLess(x, 0, x, sub(0, x));
  const logistic = (x: T) => {
    const e = expLess(negative(x), 0);
    return div(ifLess(x, 0, e, 1), add(1, e));
  };
  return { polynomial, negative, logistic, expLess };
}

/** eˣ for x ≤ 0, as softmax needs it. */
export const decay: Activation = (arithmetic) => {
  const { expLess } = elementary(arithmetic);
  return (x) => expLess(x, 0);
};

export const leakyRelu = (slope: number): Activation => ({ mul, ifLess }) => (x) =>
  ifLess(x, 0, mul(single(slope), x), x);

export const ACTIVATIONS: Readonly<Record<string, Activation>> = {
  identity: () => (x) => x,
  relu: ({ ifLess }) => (x) => ifLess(x, 0, 0, x),
  "leaky-relu": leakyRelu(0.01),
  sigmoid: (arithmetic) => elementary(arithmetic).logistic,
  tanh: (arithmetic) => {
    const { add, sub, mul, div, ifLess } = arithmetic,
      { negative, expLess } = elementary(arithmetic);
    return (x) => {
      const m = expLess(mul(2, negative(x)), 1), below = div(m, add(2, m));
      return ifLess(x, 0, below, sub(0, below));
    };
  },
  elu: (arithmetic) => {
    const { negative, expLess } = elementary(arithmetic);
    return (x) => arithmetic.ifLess(x, 0, expLess(negative(x), 1), x);
  },
  silu: (arithmetic) => {
    const { logistic } = elementary(arithmetic);
    return (x) => arithmetic.mul(x, logistic(x));
  },
  gelu: (arithmetic) => {
    const { sub, mul, div, ifLess } = arithmetic,
      { polynomial, negative, expLess } = elementary(arithmetic);
    return (x) => {
      const t = div(1, sub(1, mul(TAIL_P, negative(x))));
      const tail = mul(mul(t, polynomial(TAIL_SERIES, t)), expLess(mul(-0.5, mul(x, x)), 0));
      return mul(x, ifLess(x, 0, tail, sub(1, tail)));
    };
  },
  "gelu-tanh": (arithmetic) => {
    const { add, mul } = arithmetic, { logistic } = elementary(arithmetic);
    return (x) => mul(x, logistic(mul(x, add(GELU_LINEAR, mul(GELU_CUBIC, mul(x, x))))));
  },
  softplus: (arithmetic) => {
    const { add, mul, div, ifLess } = arithmetic,
      { polynomial, negative, expLess } = elementary(arithmetic);
    return (x) => {
      // ln(1 + e) = 2 atanh(e/(2 + e))
      const e = expLess(negative(x), 0), z = div(e, add(2, e));
      return add(ifLess(x, 0, 0, x), mul(z, polynomial(ATANH_SERIES, mul(z, z))));
    };
  },
};
