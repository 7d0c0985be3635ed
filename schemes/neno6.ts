import { type FlatTable, proveFlatTable } from "./network/flat_table.ts";
import { type Layer, parseLayers } from "./network/layers.ts";
import { checkModel } from "./network/model_tag.ts";
import { OPTIMISED_TABLE, selectedBy } from "./network/network_scheme.ts";
import { centred, paperSelection, paperSelector } from "./network/paper_selector.ts";
import { defineScheme, type Scheme } from "./scheme.ts";
import { blend, SIX_POINT_CANDIDATES, SIX_POINTS } from "./shared/six_point.ts";

// The proof takes longer than a small run, so the latest one is kept, where the traced copy of this
// module finds it too.
const LATEST: unique symbol = Symbol.for("shockbench.neno6");
const kept = globalThis as { [LATEST]?: { weights: string; layers: Layer[]; flat: FlatTable } };

/** NENO6: TENO6-opt with a network in place of the smoothness indicators and the cut-off. */
export default defineScheme({
  name: "neno6",
  description: "Neuron-based ENO: a 6-64-32-16-8-4 network selects among TENO6-opt's candidates",
  citation: "Li, Fu and Adams (2022), arXiv:2207.08500",
  order: 4,
  stencil: SIX_POINTS,
  candidates: SIX_POINT_CANDIDATES,
  parameters: { weights: new URL("../weights/neno6.json", import.meta.url) },
  create: ({ weights }) => {
    if (kept[LATEST]?.weights !== weights) {
      checkModel(weights, "neno6");
      const layers = centred(parseLayers(weights, 6));
      kept[LATEST] = { weights, layers, flat: proveFlatTable(layers) };
    }
    const { layers, flat } = kept[LATEST], select = paperSelection(layers, flat);
    return {
      ...selectedBy(paperSelector(layers, flat)),
      value: (f, i) => blend(OPTIMISED_TABLE, select(f, i), f, i),
    };
  },
}) as Scheme;
