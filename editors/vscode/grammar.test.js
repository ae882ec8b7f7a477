// Runs the grammar in the engine that VS Code uses.
const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const onigLib = oniguruma
  .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
  .then(() => ({ createOnigScanner: oniguruma.createOnigScanner, createOnigString: oniguruma.createOnigString }));
const registry = new textmate.Registry({ onigLib, loadGrammar: async () => require("./panel.tmLanguage.json") });

/** Each token that is not blank, with its innermost scope. */
async function tokens(text) {
  const grammar = await registry.loadGrammar("source.panel");
  let stack = textmate.INITIAL;
  const all = text.split(/\r?\n/).flatMap((line) => {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    return result.tokens.map((token) => [line.slice(token.startIndex, token.endIndex).trim(), token.scopes.at(-1)]);
  });
  assert.equal(stack.depth, 1, "a rule is still open at the end");
  return all.filter(([text]) => text);
}

test("every token of every spec has a scope", async () => {
  const folder = path.join(__dirname, "../../specs");
  const specs = fs.readdirSync(folder).filter((name) => name.endsWith(".panel"));
  assert.ok(specs.length >= 15);
  for (const file of [...specs.map((name) => path.join(folder, name)), path.join(folder, "../examples/spi.panel")]) {
    const plain = (await tokens(fs.readFileSync(file, "utf8"))).filter(([text, scope]) => scope === "source.panel" && !/^[{}]$/.test(text));
    assert.deepEqual(plain, [], file);
  }
});

test("each kind of token has its own", async () => {
  const text = 'power {\n  T1 vdd.on -> ? 0.5 / - / 10 µs assumed # p. 3\n  note "a # b"\n}\ncommands init {\n  write B1 0C\n  wait 10 ms\n}';
  const scopes = Object.fromEntries(await tokens(text));
  const expected = {
    power: "keyword.control", T1: "support.type", "vdd.on": "variable", "?": "invalid", "0.5": "constant.numeric", µs: "support.constant",
    assumed: "storage", "# p. 3": "comment", "a # b": "string", B1: "constant.numeric", "0C": "constant.numeric", ms: "support.constant",
  };
  for (const [token, scope] of Object.entries(expected)) assert.ok(scopes[token]?.startsWith(scope), `${token}: ${scopes[token]}`);
});
