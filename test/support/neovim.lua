-- Opens the current buffer with `hornwork lsp`, makes an unsaved edit, and prints what Neovim was told, as JSON.
local function ask()
  local published = 0
  local on_publish = vim.lsp.handlers['textDocument/publishDiagnostics']
  local client = vim.lsp.start_client({
    cmd = { vim.env.HORNWORK_NODE, vim.env.HORNWORK_CLI, 'lsp' },
    root_dir = vim.fn.getcwd(),
    handlers = {
      ['textDocument/publishDiagnostics'] = function(...)
        on_publish(...)
        published = published + 1
      end,
    },
  })
  vim.bo.filetype = 'prolog'
  vim.lsp.buf_attach_client(0, client)

  local function diagnostics()
    return vim.tbl_map(function(found)
      return string.format('%d:%d %s', found.lnum + 1, found.col + 1, found.message)
    end, vim.diagnostic.get(0))
  end

  assert(vim.wait(60000, function() return published > 0 and #diagnostics() > 0 end), 'no diagnostics arrived')
  local opened = diagnostics()
  vim.api.nvim_buf_set_lines(0, 1, 2, true, { 'main :- größe(1).' })
  assert(vim.wait(60000, function() return #diagnostics() == 0 end), 'the diagnostics outlived the edit')

  vim.api.nvim_win_set_cursor(0, { 2, 9 })
  vim.lsp.buf.definition()
  assert(vim.wait(60000, function() return vim.fn.expand('%:t') ~= 'main.pl' end), 'there was no jump')
  return { opened = opened, file = vim.fn.expand('%:t'), line = vim.fn.line('.') }
end

local succeeded, result = pcall(ask)
io.stdout:write(vim.fn.json_encode(succeeded and result or { failure = result }))
vim.cmd('qall!')
