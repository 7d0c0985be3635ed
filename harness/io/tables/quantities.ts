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
    "^(e|s|m|c|cs|eint|etot|ener|ma|mach(number)?|temp|(rho|h)[uve]|mom[xyz\\d]?|eta|discharge)$|" +
      "energy|entropy|enthalpy|momentum|temperature|speed|vorticity|error|numberdensity|^log",
  ),
}));

const bare = (heading: string) =>
  heading.toLowerCase().replace(/\s*(\[.*\]|\(.*\))$/, "").replace(/[\s_.:-]/g, "");

/** Whether a heading, less its unit and letter case, means the variable `name`. */
export const means = (heading: string, name: string): boolean =>
  bare(heading) === bare(name) || (SPELLINGS.get(name)?.test(bare(heading)) ?? false);

/** The quantity that a heading, or else one of its words, is known to mean. */
export function quantityOf(heading: string): string | undefined {
  const known = (text: string) => [...SPELLINGS.keys()].find((name) => means(text, name));
  const words = heading.replace(/\s*(\[.*\]|\(.*\))$/, "").split(/[\s_.-]+/);
  return known(heading) ?? words.map(known).find(Boolean);
}
