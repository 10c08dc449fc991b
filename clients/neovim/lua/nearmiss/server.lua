-- One running server, for one workspace.
local compat = require("nearmiss.compat")
local config = require("nearmiss.config")
local edits = require("nearmiss.edits")
local notify = require("nearmiss.notify")

---@class nearmiss.Server
---@field id integer Its client's.
---@field root string?
---@field encoding string
---@field has_exited boolean?
---@field private unanswered table<function, true> What finishes each request under way.
---@field private waiting function[]? What to do once it is initialized.
local Server = {}
Server.__index = Server

local NOT_RUNNING = { message = "the server is not running; see :checkhealth nearmiss" }

---Before 0.11 each server's hover takes the window in turn, so ours gives way.
---@param error table?
---@param result table?
---@param context table
local function on_hover(error, result, context, ...)
  for _, client in pairs(compat.clients_of(context.bufnr)) do
    if client.id ~= context.client_id and client.server_capabilities.hoverProvider then
      return
    end
  end
  return vim.lsp.handlers["textDocument/hover"](error, result, context, ...)
end

---@param root string?
---@return nearmiss.Server?
function Server.start(root)
  local options = config.options
  local self = setmetatable({ root = root, encoding = options.position_encoding }, Server)
  self.waiting, self.unanswered = {}, {}
  self.id = compat.start_client({
    name = "nearmiss",
    cmd = options.cmd,
    root_dir = root,
    before_init = function(params)
      params.capabilities.general = { positionEncodings = { self.encoding } }
      -- Pushed diagnostics cover the files that are not open, and work alike in every version.
      params.capabilities.textDocument.diagnostic = nil
      edits.announce(params.capabilities)
    end,
    offset_encoding = self.encoding,
    init_options = options.settings,
    settings = { nearmiss = options.settings },
    handlers = vim.tbl_extend("error", edits.handlers(root, self.encoding), { ["textDocument/hover"] = on_hover }),
    -- Scheduled, so that the attached buffers are opened first.
    on_init = vim.schedule_wrap(function()
      self:stop_waiting()
    end),
    on_exit = vim.schedule_wrap(function()
      self.has_exited = true
      self:stop_waiting()
      for _, finish in ipairs(vim.tbl_keys(self.unanswered)) do
        finish(NOT_RUNNING)
      end
    end),
  })
  return self.id and self
end

---@private
function Server:stop_waiting()
  local waiting = self.waiting or {}
  self.waiting = nil
  for _, action in ipairs(waiting) do
    action()
  end
end

---@private
---@param action function
function Server:when_ready(action)
  if self.waiting then
    table.insert(self.waiting, action)
  else
    action()
  end
end

---Calls a function of its client, unless that has gone.
---@private
---@param name string
---@return any ...
function Server:call(name, ...)
  local client = vim.lsp.get_client_by_id(self.id)
  if client and not self.has_exited then
    return compat.call(client, name, ...)
  end
end

---Neither callback runs after `cancel`.
---@param method string
---@param params table?
---@param on_result fun(result: any)
---@param on_error? fun(message: string) By default, shows the message.
---@return function cancel
function Server:request(method, params, on_result, on_error)
  local id
  local function finish(error, result)
    if not self.unanswered[finish] then
      return
    end
    self.unanswered[finish] = nil
    if not error then
      on_result(result)
    elseif on_error then
      on_error(error.message)
    else
      notify(error.message, "ERROR")
    end
  end
  self.unanswered[finish] = true
  self:when_ready(function()
    if self.unanswered[finish] then
      local is_sent
      is_sent, id = self:call("request", method, params, finish)
      if not is_sent then
        finish(NOT_RUNNING)
      end
    end
  end)
  return function()
    if id and self.unanswered[finish] then
      self:call("cancel_request", id)
    end
    self.unanswered[finish] = nil
  end
end

---@param command string
---@param argument table?
---@param on_result fun(result: any)
function Server:execute(command, argument, on_result)
  self:request("workspace/executeCommand", { command = command, arguments = { argument } }, on_result)
end

---@param method string
---@param params table
function Server:notify(method, params)
  self:when_ready(function()
    self:call("notify", method, params)
  end)
end

function Server:stop()
  self:call("stop")
end

return Server
