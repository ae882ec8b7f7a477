//! The language server in a real client, and the grammar in VS Code's engine.

use crate::support::Desk;

#[test]
#[ignore = "needs Neovim"]
fn neovim_finishes_a_spec_with_the_servers_help() {
    let desk = Desk::new();
    let spec = "format 2\nmodel \"EX\"\ngeneral {\nnote \"°C µ 😀\" wrong\n}\nmode native {\nclock 30 MHz\nhorizontal 800 front 100 sync 20 back 80\nvertical 480 front 10 sync 3 back 7\n}\n";
    desk.write("lcd.panel", spec.replace('\n', "\r\n"));
    let script = "XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD timeout 120 nvim --headless --clean -n -S \"$ROOT/panel-cli/tests/cli/outside/neovim.lua\"";
    desk.shell(script).expect(
        0,
        &[
            "underlined: wrong",
            "800x480 at 60 Hz",
            "offered: clock horizontal",
            "general, mode native, errata",
        ],
    );
    desk.panel("check lcd.panel").ok();
    let saved = desk.text("lcd.panel");
    assert!(saved.contains("    diagonal    9 in\r\n"), "{saved}");
    desk.piped("fmt --check -", saved.replace('\r', "")).ok();
}

#[test]
#[ignore = "needs Node.js, and `npm ci` in editors/vscode"]
fn the_textmate_grammar_colours_every_spec() {
    Desk::new().shell("cd \"$ROOT/editors/vscode\"; node --check extension.js; node --test --test-reporter tap").expect(0, &["# pass 2"]);
}
