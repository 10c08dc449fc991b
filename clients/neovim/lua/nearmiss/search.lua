-- Searching, for the picker, the quickfix list and Telescope.
local columns = require("nearmiss.columns")
local notify = require("nearmiss.notify")
local servers = require("nearmiss.servers")

---@alias nearmiss.Kind "text"|"symbol"|"file"

---@class nearmiss.Hit
---@field path string
---@field line integer From 1.
---@field column integer Of the match in its line, in bytes from 0.
---@field text string The line, or a file's relative path.
---@field from integer The match within `text`, in bytes from 0.
---@field to integer
---@field kind nearmiss.Kind

---@class nearmiss.Results
---@field hits nearmiss.Hit[] Best first.
---@field truncated boolean
---@field error string?

local M = {}

local QUICKFIX_LIMIT = 10000

---@param raw table
---@param kind nearmiss.Kind
---@param encoding string
---@return nearmiss.Hit
local function read_hit(raw, kind, encoding)
  local from = columns.to_bytes(raw.text, raw.textRange.start, encoding)
  return {
    path = vim.uri_to_fname(raw.uri),
    line = raw.range.start.line + 1,
    -- What the server cuts from the start of a very long line is taken to be ASCII.
    column = kind == "file" and 0 or from + raw.range.start.character - raw.textRange.start,
    text = raw.text,
    from = from,
    to = columns.to_bytes(raw.text, raw.textRange["end"], encoding),
    kind = kind,
  }
end

---@class nearmiss.Searcher
---@field find fun(params: table, deliver: fun(results: nearmiss.Results))
---@field cancel function

---Each `find` cancels the one before it, whose results are then never delivered.
---@return nearmiss.Searcher?
function M.searcher()
  local server = servers.current()
  if not server then
    return nil
  end
  local cancel_request = function() end
  local function find(params, deliver)
    cancel_request()
    cancel_request = server:request("nearmiss/search", params, function(result)
      local hits = vim.tbl_map(function(raw)
        return read_hit(raw, params.kind, server.encoding)
      end, result.hits)
      deliver({ hits = hits, truncated = result.truncated })
    end, function(message)
      deliver({ hits = {}, truncated = false, error = message })
    end)
  end
  return {
    find = find,
    cancel = function()
      cancel_request()
    end,
  }
end

---@param text string
---@return string
local function printable(text)
  return (text:gsub("%c", " "))
end

---A hit as one row of a list: "path:line: text".
---@param hit nearmiss.Hit
---@param width integer? The row's text is cut at the front so that the match ends within this.
---@return string row
---@return integer place_end The end of "path:line:", in bytes.
---@return integer from The match, in bytes from 0.
---@return integer to
function M.describe(hit, width)
  if hit.kind == "file" then
    return printable(hit.text), 0, hit.from, hit.to
  end
  local path = vim.fn.fnamemodify(hit.path, ":~:.")
  if width and #path > width / 2 then
    path = vim.fn.pathshorten(path)
  end
  local place = printable(("%s:%d: "):format(path, hit.line))
  local before = printable(hit.text:sub(1, hit.from)):gsub("^ +", "")
  local match = printable(hit.text:sub(hit.from + 1, hit.to))
  local excess = width and vim.fn.strwidth(place .. before .. match) - width or 0
  if excess > 0 and before ~= "" then
    before = "…" .. vim.fn.strcharpart(before, excess + 1)
  end
  local from = #place + #before
  return place .. before .. match .. printable(hit.text:sub(hit.to + 1)), #place, from, from + #match
end

---@param query string
---@param kind nearmiss.Kind
function M.to_quickfix(query, kind)
  local searcher = M.searcher()
  if not searcher then
    return
  end
  searcher.find({ query = query, kind = kind, limit = QUICKFIX_LIMIT }, function(results)
    if results.error then
      return notify(results.error, "ERROR")
    elseif #results.hits == 0 then
      return notify(("nothing is near '%s'"):format(query))
    end
    local items = vim.tbl_map(function(hit)
      return { filename = hit.path, lnum = hit.line, col = hit.column + 1, text = printable(hit.text) }
    end, results.hits)
    vim.fn.setqflist({}, " ", { title = "nearmiss search " .. query, items = items })
    vim.cmd("botright copen")
    if results.truncated then
      notify(("these are the best %d hits"):format(#items))
    end
  end)
end

return M
