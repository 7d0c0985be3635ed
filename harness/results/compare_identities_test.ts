import assert from "node:assert/strict";
import { contentHashes } from "../io/content_hash.ts";
import { sha256 } from "../io/files.ts";
import { sameIdentity, studyDifferences, upToDate } from "./compare_identities.ts";

const study = (identity) => [{ id: "a", identity }];

Deno.test("any hash of release 1's source is revision 1, and no other revision", () => {
  const old = upToDate({ "source of shockbench": "1.0.0 sha256:0123456789abcdef", cfl: 0.4 });
  assert.ok(sameIdentity(old, upToDate({ numerics: 1, cfl: 0.4 })));
  assert.deepEqual(studyDifferences(study(old), study({ numerics: 2, cfl: 0.4 })), [
    "numerics: 1 there, 2 here",
  ]);
});

Deno.test("a later setting counts as its default where it is lacking", () => {
  const later = { splitting: "local" }, old = upToDate({ cfl: 0.4 }, later);
  assert.ok(sameIdentity(old, upToDate({ splitting: "local", cfl: 0.4 }, later)));
  assert.ok(!sameIdentity(old, upToDate({ splitting: "global", cfl: 0.4 }, later)));
});

Deno.test("weights are known by their numbers, and by the hash that release 1 took of their text", () => {
  const known = (text) => ({ weights: contentHashes(text, true).join(" ") });
  const text = '{\n "0.weight": [[1.0, 2]],\n "0.bias": [0]\n}',
    crlf = text.replaceAll("\n", "\r\n");
  assert.ok(sameIdentity(known(text), known('{"0.bias":[0],"0.weight":[[1,2]]}')));
  assert.ok(!sameIdentity(known(text), known('{"0.bias":[0],"0.weight":[[2,1]]}')));
  for (const [then, now] of [[text, text], [text, crlf], [crlf, text]]) {
    assert.ok(sameIdentity({ weights: `sha256:${sha256(then)}` }, known(now)));
  }
});
