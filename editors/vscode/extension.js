const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("panel").get("command");
  client = new LanguageClient("panel", { command, args: ["lsp"] }, { documentSelector: [{ language: "panel" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
