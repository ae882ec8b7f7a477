-- Edits lcd.panel through `panel lsp`, with the configuration that the manual gives.
vim.lsp.start = vim.lsp.start or function(config) -- Debian 12 has Neovim 0.7.
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
end
dofile(os.getenv("ROOT") .. "/editors/neovim.lua")

local function ask(method, line, character)
  local at = { line = line, character = character }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = at, range = { start = at, ["end"] = at },
    context = { diagnostics = {} }, options = { tabSize = 4, insertSpaces = true } }
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000)))
  return assert(answer.result, method)
end

--- Waits until the findings are one of this check, or none.
local function wait_for(check)
  assert(vim.wait(20000, function()
    local all = vim.diagnostic.get(0)
    return #all == (check and 1 or 0) and (not check or (all[1].code or all[1].user_data.lsp.code) == check)
  end), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)[1]
end

local function line(number)
  return vim.api.nvim_buf_get_lines(0, number, number + 1, true)[1]
end

local function fix(number)
  vim.lsp.util.apply_workspace_edit(ask("codeAction", number, 0)[1].edit, "utf-16")
end

local function run()
  vim.cmd("edit lcd.panel")
  vim.bo.filetype = "panel"
  local found = wait_for("syntax")
  print("underlined: " .. line(found.lnum):sub(found.col + 1, found.end_col))
  vim.api.nvim_buf_set_lines(0, 3, 4, true, { "diagnal 9 in", "active_area 154 x 86 mm" })
  wait_for("schema")
  fix(3)
  wait_for("geometry")
  fix(3)
  wait_for(nil)
  print("hover: " .. ask("hover", 7, 2).contents.value)
  print("offered: " .. table.concat(vim.tbl_map(function(item) return item.label end, ask("completion", 7, 2)), " "))
  print("outline: " .. table.concat(vim.tbl_map(function(symbol) return symbol.name end, ask("documentSymbol", 0, 0)), ", "))
  assert(#ask("semanticTokens/full", 0, 0).data > 100)
  vim.lsp.util.apply_text_edits(ask("formatting", 0, 0), vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("write")
end

local ok, why = pcall(run)
print(why or "")
vim.cmd(ok and "qall!" or "cquit")
