-- Shows the text around a hit, without loading its file into a buffer.
local api = vim.api
local compat = require("nearmiss.compat")

local M = {}

local namespace = api.nvim_create_namespace("nearmiss.preview")
-- More than fits, so that the syntax colours have seen where a comment began.
local CONTEXT_LINES = 100
local MAX_LINE_BYTES = 2000

---@param path string
---@param first integer From 1.
---@param last integer
---@return string[]
local function read_lines(path, first, last)
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    if api.nvim_buf_is_loaded(buffer) and api.nvim_buf_get_name(buffer) == path then
      return api.nvim_buf_get_lines(buffer, first - 1, last, false)
    end
  end
  local lines, file = {}, vim.fn.getftype(vim.fn.resolve(path)) == "file" and io.open(path, "rb")
  if not file then
    return lines
  end
  for number = 1, last do
    local line = file:read("*l")
    if not line then
      break
    elseif number >= first then
      table.insert(lines, (line:sub(1, MAX_LINE_BYTES):gsub("\r$", "")))
    end
  end
  file:close()
  return lines
end

---@param pane nearmiss.Pane
---@param path string
local function colour_like(pane, path)
  if vim.b[pane.buffer].nearmiss_path == path then
    return
  end
  vim.b[pane.buffer].nearmiss_path = path
  local filetype = compat.detect_filetype(path, pane.buffer)
  if vim.bo[pane.buffer].syntax ~= filetype then
    vim.bo[pane.buffer].syntax = filetype
  end
end

---@param pane nearmiss.Pane
---@param hit nearmiss.Hit?
function M.show(pane, hit)
  local first = hit and math.max(hit.line - CONTEXT_LINES, 1)
  local lines = hit and read_lines(hit.path, first, hit.line + CONTEXT_LINES) or {}
  api.nvim_buf_clear_namespace(pane.buffer, namespace, 0, -1)
  api.nvim_buf_set_lines(pane.buffer, 0, -1, false, lines)
  if not hit or not lines[hit.line - first + 1] then
    return
  end
  colour_like(pane, hit.path)
  local row = hit.line - first
  if hit.kind ~= "file" then
    -- The server's text holds the match even where the line is very long or in another encoding.
    api.nvim_buf_set_lines(pane.buffer, row, row + 1, true, { hit.text })
    api.nvim_buf_set_extmark(pane.buffer, namespace, row, hit.from, {
      end_col = hit.to,
      hl_group = "NearmissPreviewMatch",
    })
  end
  api.nvim_win_call(pane.window, function()
    local height = api.nvim_win_get_height(0)
    vim.fn.winrestview({ topline = math.max(row + 1 - math.floor(height / 2), 1), leftcol = 0 })
    api.nvim_win_set_cursor(0, { row + 1, hit.kind == "file" and 0 or hit.to })
  end)
end

return M
