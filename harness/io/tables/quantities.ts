// What other codes call the quantities, in lower case and without blanks or punctuation.
const SPELLINGS = new Map(Object.entries({
  x: /^(x[i1c]?|x1v|x?pos(ition)?|x?coord(inate)?s?x?|points(0|x))$/,
  t: /^(t|time)$/,
  rho: /^(rho|ρ|d|den|dens|(mass|gas)?density)$/,
  u: /^(u[x0]?|v[x1]|x?vel(ocity)?|vel(ocity)?[x0]|vel1)$/,
  v: /^(v|uy|v[y2]|yvel(ocity)?|vel(ocity)?y|vel2)$/,
  p: /^(p|prs|pres|press|(gas)?pressure)$/,
  h: /^(h|(water)?depth|height)$/,
  other: new RegExp(
    "^(e|s|m|c|cs|eint|etot|ener|ma|mach(number)?|temp|(rho|ρ|h)[uve]|mom[xyz\\d]?|eta|discharge)$|" +
      "^(b[xyz]|bcc\\d|gamma|err|std)$|fraction|volume|viscosity|magnetic|gradient|residual|" +
      "energy|entropy|enthalpy|momentum|temperature|speed|vorticity|error|numberdensity|^log",
  ),
}));

// These count only where they are asked for: a table headed "x, y" may hold any one variable.
const WHEN_WANTED = new Map(Object.entries({
  y: /^(y[jc]?|x2v?|ypos(ition)?|ycoord(inate)?s?|coord(inate)?s?y|points(1|y))$/,
  z: /^(z[kc]?|x3v?|zpos(ition)?|zcoord(inate)?s?|coord(inate)?s?z|points(2|z))$/,
  "kinetic-energy": /^(energy|ke|ek|ekin)$/,
}));

// A formula in the density is another quantity: 1/rho, rho*u, drho/dx, sqrt(rho), Density (log).
const DERIVED =
  /\b(d|ln|sqrt|abs|grad)\(?(rho|ρ|dens)|[[(](log|ln)|\/(rho|ρ)$|(rho|ρ|density)\s*[*^]\s*\w/i;

const bare = (heading: string) =>
  heading.toLowerCase().replace(/\s*(\[.*\]|\(.*\))$/, "").replace(/[\s_.:-]/g, "");

/** Whether a heading, less its unit and letter case, means the variable `name`. */
export const means = (heading: string, name: string): boolean =>
  heading === name || !DERIVED.test(heading) &&
    (bare(heading) === bare(name) ||
      ((SPELLINGS.get(name) ?? WHEN_WANTED.get(name))?.test(bare(heading)) ?? false));

/** A code's short name, which yields to a plain one: a lone d may be a distance or a depth. */
export const isShorthand = (heading: string): boolean =>
  /^(d|den|x1v?|x?pos|points[0x])$/.test(bare(heading));

/** The quantity that a heading, or else one of its words, is known to mean. */
export function quantityOf(heading: string): string | undefined {
  if (DERIVED.test(heading)) return "other";
  const known = (text: string) => [...SPELLINGS.keys()].find((name) => means(text, name));
  const words = heading.replace(/\s*(\[.*\]|\(.*\))$/, "").split(/[\s_./\d-]+/);
  const meant = words.map(known).filter(Boolean);
  // rho_exact is the density, and rho_err is not.
  const spoilt = words.some((word) => word.length > 2 && known(word) === "other");
  return known(heading) ?? (spoilt ? "other" : meant[0]);
}
