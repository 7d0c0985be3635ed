// Sedov's similarity solution for a point blast in gas of density 1, at rest and without pressure.
// The closed form is that of Sedov (1959), with the exponents as Kamm (2000) writes them.

const SIMPSON_INTERVALS = 1000;

/** Radius, density, speed and pressure, each over its value just behind the shock. */
type Profile = readonly [radius: number, rho: number, speed: number, p: number];

/** The profile in j dimensions, along a parameter s that runs from 0 to 1 much as the radius does. */
function profileAlong(gamma: number, j: number): (s: number) => Profile {
  const strong = (gamma + 1) / (gamma - 1), e = 1 + j * (gamma - 1) / 2;
  const atCentre = 2 / ((j + 2) * gamma), atShock = 4 / ((j + 2) * (gamma + 1));
  const a0 = 2 / (j + 2), a2 = (1 - gamma) / (2 * (gamma - 1) + j);
  const a1 = (j + 2) * gamma / (2 * e) * (2 * j * (2 - gamma) / (gamma * (j + 2) ** 2) - a2);
  const a3 = j / (2 * (gamma - 1) + j), a4 = a1 * (j + 2) / (2 - gamma), a5 = 2 / (gamma - 2);
  return (s) => {
    // V = ut/r is so near its central value over most of the radius that it cannot be the parameter.
    const x2 = s ** (-1 / a2), v = atCentre * (1 + x2 / strong);
    const x1 = v / atShock, x3 = (1 - e * v) / (1 - e * atShock), x4 = strong * (1 - v / a0);
    const radius = s * x1 ** -a0 * x3 ** -a1;
    return [
      radius,
      x2 ** a3 * x3 ** a4 * x4 ** a5,
      x1 * radius,
      x1 ** (a0 * j) * x3 ** (a4 - 2 * a1) * x4 ** (1 + a5),
    ];
  };
}

/** The profile at a radius, by the secant method. */
function profileAt(along: (s: number) => Profile, radius: number): Profile {
  let before = 0, missBefore = -radius, s = radius;
  for (let k = 0; k < 50; k++) {
    const profile = along(s), miss = profile[0] - radius;
    if (Math.abs(miss) <= 1e-14 * radius) return profile;
    [before, missBefore, s] = [s, miss, s - miss * (s - before) / (miss - missBefore)];
  }
  throw new Error(`Sedov's solution did not converge at ${radius} of the shock's radius`);
}

export interface Blast {
  shockRadius(t: number): number;
  /** Density, outward speed and pressure; undefined where the shock has not yet come. */
  inside(r: number, t: number): [rho: number, speed: number, p: number] | undefined;
}

/** `energy` is that of the whole line, plane or space. For 1 < γ < 2. */
export function sedovBlast(gamma: number, dimensions: 1 | 2 | 3, energy: number): Blast {
  const along = profileAlong(gamma, dimensions), exponent = 2 / (dimensions + 2);

  /** The energy of the blast whose shock is at r = 1 at t = 1. */
  function unitEnergy(): number {
    let sum = 0;
    for (let k = 0; k <= SIMPSON_INTERVALS; k++) {
      const r = k / SIMPSON_INTERVALS, [, rho, speed, p] = profileAt(along, r);
      const weight = k % SIMPSON_INTERVALS === 0 ? 1 : k % 2 === 1 ? 4 : 2;
      sum += weight * (rho * speed * speed + p) * r ** (dimensions - 1);
    }
    // Just behind the shock, the kinetic and the internal energy are equal.
    const behindShock = 2 * exponent * exponent / (gamma * gamma - 1);
    const surface = [2, 2 * Math.PI, 4 * Math.PI][dimensions - 1];
    return surface * behindShock * sum / (3 * SIMPSON_INTERVALS);
  }

  // Not before it is needed: every command loads every case.
  let scale: number | undefined;
  const shockRadius = (t: number) =>
    (scale ??= (energy / unitEnergy()) ** (exponent / 2)) * t ** exponent;
  return {
    shockRadius,
    inside(r, t) {
      const shock = shockRadius(t);
      if (r >= shock) return undefined;
      const [, rho, speed, p] = profileAt(along, r / shock);
      const shockSpeed = exponent * shock / t, gasSpeed = 2 / (gamma + 1) * shockSpeed;
      return [rho * (gamma + 1) / (gamma - 1), speed * gasSpeed, p * gasSpeed * shockSpeed];
    },
  };
}
