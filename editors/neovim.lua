-- For Neovim 0.8 or later: put this in init.lua.
vim.filetype.add({ extension = { panel = "panel", chip = "panel" } })
vim.api.nvim_create_autocmd("FileType", {
  pattern = "panel",
  callback = function()
    vim.bo.commentstring = "# %s"
    vim.lsp.start({ name = "panel", cmd = { "panel", "lsp" } })
  end,
})
