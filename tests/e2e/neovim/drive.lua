-- Runs a test as a coroutine, so that Neovim's main loop takes real keys while the test waits.
local M = { messages = {} }

local PATIENCE_SECONDS = 30

function M.run(test)
  vim.notify = function(message)
    table.insert(M.messages, message)
  end
  local thread = coroutine.create(test)
  local function step()
    local ok, problem = coroutine.resume(thread)
    if not ok then
      io.stderr:write("\n", debug.traceback(thread, problem), "\nmessages: ", vim.inspect(M.messages), "\n")
      vim.cmd("cquit 1")
    elseif coroutine.status(thread) == "dead" then
      vim.cmd("qall!")
    else
      vim.defer_fn(step, 5)
    end
  end
  vim.schedule(step)
end

function M.equal(expected, actual)
  assert(vim.deep_equal(expected, actual), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

function M.eventually(expected, read)
  local deadline = os.time() + PATIENCE_SECONDS
  while not vim.deep_equal(expected, read()) and os.time() < deadline do
    coroutine.yield()
  end
  M.equal(expected, read())
end

function M.told(text)
  M.eventually(true, function()
    return table.concat(M.messages, "\n"):find(text, 1, true) ~= nil
  end)
end

function M.write(path, lines)
  vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
  vim.fn.writefile(lines, path)
end

function M.lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true)
end

-- The file, line and byte column of the cursor.
function M.cursor()
  return { vim.fn.expand("%:."), vim.fn.line("."), vim.fn.col(".") }
end

function M.quickfix()
  return vim.tbl_map(function(item)
    return { vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":."), item.lnum, item.col }
  end, vim.fn.getqflist())
end

function M.clients()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()
end

return M
