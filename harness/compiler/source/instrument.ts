// Rewrites a module as the body of a function, in which each function registers its syntax tree and
// a way to read the variables that it closes over. Lines keep their numbers.
import { stripTypeScriptTypes } from "node:module";
import { type AnyNode, type Identifier, type Literal, parse, type Pattern } from "acorn";
import { fullAncestor } from "acorn-walk";
import MagicString from "magic-string";
import type { FunctionSource } from "./function_source.ts";

export interface Import {
  readonly specifier: string;
  /** As in `with { type: "json" }`. */
  readonly type?: string;
}

export interface Instrumented {
  /** Expects `$tag`, `$imports`, `$import`, `$export` and `$meta` in scope. */
  readonly body: string;
  readonly imports: readonly Import[];
  readonly functions: readonly FunctionSource["node"][];
  readonly awaits: boolean;
}

function withoutTypes(text: string): string {
  try {
    return stripTypeScriptTypes(text, { mode: "strip" });
  } catch {
    // Enums and parameter properties need new code.
    return stripTypeScriptTypes(text, { mode: "transform" as "strip" });
  }
}

const quoted = (name: Identifier | Literal) =>
  JSON.stringify(name.type === "Identifier" ? name.name : name.value);

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectPattern":
      return pattern.properties.flatMap((one) =>
        namesIn(one.type === "Property" ? one.value : one)
      );
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

/** Moves imports and exports into the statements that it returns, which go first. */
function linkModules(
  text: MagicString,
  statements: readonly AnyNode[],
  imports: Import[],
): string[] {
  const head: string[] = [];
  const give = (name: string, value: string) => head.push(`$export(${name}, () => ${value});`);
  const blank = (from: number, to: number, first = ";") =>
    text.update(from, to, first + text.original.slice(from, to).replace(/[^\n]/g, ""));
  for (const node of statements) {
    let from = "";
    if ("source" in node && node.source && "attributes" in node) {
      const type = node.attributes[0]?.value.value as string | undefined;
      from = `$imports[${imports.push({ specifier: `${node.source.value}`, type }) - 1}]`;
    }
    if (node.type === "ImportDeclaration") {
      for (const one of node.specifiers) {
        const name = one.type === "ImportSpecifier" ? quoted(one.imported) : '"default"';
        const value = one.type === "ImportNamespaceSpecifier" ? from : `${from}[${name}]`;
        head.push(`const ${one.local.name} = ${value};`);
      }
      blank(node.start, node.end);
    } else if (node.type === "ExportAllDeclaration") {
      if (node.exported) give(quoted(node.exported), from);
      else head.unshift(`for (const k in ${from}) $export(k, () => ${from}[k]);`);
      blank(node.start, node.end);
    } else if (node.type === "ExportNamedDeclaration") {
      const { declaration } = node;
      for (const { local, exported } of node.specifiers) {
        give(quoted(exported), from ? `${from}[${quoted(local)}]` : (local as Identifier).name);
      }
      const declared = declaration?.type === "VariableDeclaration"
        ? declaration.declarations.flatMap(({ id }) => namesIn(id))
        : namesIn(declaration?.id ?? null);
      for (const name of declared) give(`"${name}"`, name);
      blank(node.start, declaration?.start ?? node.end);
    } else if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      const name = declaration.type.endsWith("Declaration") && "id" in declaration &&
        declaration.id?.name;
      const keywords = /^export\s+default/.exec(text.original.slice(node.start))![0];
      give('"default"', name || "$default");
      blank(node.start, node.start + keywords.length, name ? ";" : "const $default = ");
      text.appendLeft(node.end, ";");
    }
  }
  return head;
}

export function instrument(source: string, isTypeScript: boolean): Instrumented {
  const script = (isTypeScript ? withoutTypes(source) : source).replace(/^#!/, "//");
  const program = parse(script, { ecmaVersion: "latest", sourceType: "module", locations: true });
  const text = new MagicString(script), functions: FunctionSource["node"][] = [];
  const imports: Import[] = [], declared: string[] = [];
  const tagged = (node: FunctionSource["node"]) =>
    `, ${functions.push(node) - 1}, ($text, $value) => eval($text))`;
  let awaits = false;

  fullAncestor(program, (visited, _, ancestors) => {
    const node = visited as AnyNode, path = ancestors as AnyNode[], parent = path.at(-2);
    if (node.type === "AwaitExpression" || node.type === "ForOfStatement" && node.await) {
      awaits ||= !path.some(({ type }) => type.includes("Function"));
    } else if (node.type === "MetaProperty" && node.meta.name === "import") {
      text.update(node.start, node.end, "$meta");
    } else if (node.type === "ImportExpression") {
      text.prependRight(node.start, "$");
    } else if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      const methods = node.body.body.flatMap((member) =>
        member.type === "MethodDefinition" && member.kind === "method" && !member.computed &&
          member.key.type === "Identifier"
          ? `$tag(this${member.static ? "" : ".prototype"}.${member.key.name}${
            tagged(member.value)
          };`
          : []
      );
      text.appendLeft(
        node.body.end - 1,
        `;static { $tag(this${tagged(node)}; ${methods.join("")} }`,
      );
    } else if (node.type === "FunctionDeclaration" && node.id) {
      const statement = `$tag(${node.id.name}${tagged(node)};`;
      if (parent?.type === "BlockStatement") text.appendLeft(parent.start + 1, statement);
      else if (path.length <= 3) declared.push(statement);
    } else if (node.type.includes("Function") && "params" in node) {
      const isMethod = parent?.type === "Property" && parent.method;
      if (parent?.type === "MethodDefinition" || node.async || node.generator) return;
      if (parent?.type === "Property" && parent.kind !== "init") return;
      text.prependRight(node.start, isMethod ? ": $tag(function" : "$tag(");
      text.appendLeft(node.end, tagged(node));
    }
  });
  const head = [...linkModules(text, program.body, imports), ...declared];
  return { body: `${head.join(" ")} ${text}`, imports, functions, awaits };
}
