-- Stresses maps with long string keys: writes and parses log lines, groups them into sessions, counts and sorts.
local N = 52

local floor, format, concat = math.floor, string.format, table.concat

local GIVEN = {"amara", "bruno", "carmen", "dmitri", "elif", "farid", "greta", "hiro"}
local SURNAMES = {"andersen", "baptiste", "castillo", "dvorak", "eriksen", "fontaine", "gallagher"}
local DOMAINS = {"example.com", "example.org", "mail.example.net"}
local PAGES = {"/index.html", "/search/results", "/account/login", "/account/orders", "/basket/view", "/help/returns"}
local OTHER_STATUSES = {302, 404, 404, 500}
local CAMPAIGNS = {"spring-sale", "newsletter", "partner-link"}
local SESSION_GAP = 1800

local seed = 20240305

local function rand(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function pick(list)
  return list[rand(#list) + 1]
end

local function clock(seconds)
  return format("%02d:%02d:%02d", floor(seconds / 3600), floor(seconds / 60) % 60, seconds % 60)
end

local function make_log(users, count)
  local lines, now = {}, 0
  for i = 1, count do
    now = now + rand(40)
    -- The users who are online change through the day, and drawing twice makes some products more popular.
    local user = users[(floor(now / 120) + rand(25)) % #users + 1]
    local path = rand(3) > 0 and pick(PAGES) or "/catalog/item/" .. (1000 + rand(1 + rand(200)))
    local status = rand(12) > 0 and 200 or pick(OTHER_STATUSES)
    local level = status >= 400 and "ERROR" or "INFO"
    local line = format("%s %s user=%s path=%s status=%d ms=%d", clock(now), level, user, path, status, 5 + rand(400))
    if rand(10) == 0 then
      line = line .. " campaign=" .. pick(CAMPAIGNS)
    end
    lines[i] = rand(150) > 0 and line or "-- connection reset"
  end
  return concat(lines, "\n")
end

local function parse_line(line)
  local hours, minutes, seconds, level, rest = line:match("^(%d+):(%d+):(%d+) (%u+) (.*)")
  if not hours then return nil end
  local event = {time = tonumber(hours) * 3600 + tonumber(minutes) * 60 + tonumber(seconds), level = level}
  for key, value in rest:gmatch("([^ =]+)=([^ ]+)") do
    event[key] = value
  end
  return event
end

local function new_counter()
  return {by_key = {}, size = 0}
end

local function bump(counter, key, amount)
  local entry = counter.by_key[key]
  if not entry then
    entry = {key = key, count = 0, order = counter.size}
    counter.by_key[key] = entry
    counter.size = counter.size + 1
  end
  entry.count = entry.count + amount
end

local function sessionise(events)
  local sessions, open = {}, {}
  for _, event in ipairs(events) do
    local session = open[event.user]
    if not session or event.time - session.finish > SESSION_GAP then
      session = {user = event.user, start = event.time, finish = event.time, paths = {}}
      open[event.user] = session
      sessions[#sessions + 1] = session
    end
    session.finish = event.time
    session.paths[#session.paths + 1] = event.path
  end
  return sessions
end

-- Of two keys with the same count, the one that was seen first wins.
local function top(counter, k)
  local entries = {}
  for _, entry in pairs(counter.by_key) do
    entries[#entries + 1] = entry
  end
  table.sort(entries, function(a, b)
    if a.count ~= b.count then return a.count > b.count end
    return a.order < b.order
  end)
  local best = {}
  for i = 1, k do best[i] = entries[i] end
  return best
end

local users = {}
for id = 1, 600 do
  users[id] = format("%s.%s%d@%s", pick(GIVEN), pick(SURNAMES), id, pick(DOMAINS))
end

local time_on_site, campaigns = new_counter(), new_counter()
local skipped, visits, checksum = 0, 0, 0
for _ = 1, N do
  local events, latency, failures = {}, new_counter(), new_counter()
  for line in make_log(users, 4000):gmatch("[^\n]+") do
    local event = parse_line(line)
    if event then
      events[#events + 1] = event
      bump(latency, event.path, tonumber(event.ms))
      if event.level == "ERROR" then
        bump(failures, event.status .. " " .. event.path, 1)
      end
      if event.campaign then
        bump(campaigns, event.campaign, 1)
      end
    else
      skipped = skipped + 1
    end
  end
  local steps = new_counter()
  for _, session in ipairs(sessionise(events)) do
    visits = visits + 1
    bump(time_on_site, session.user, session.finish - session.start)
    local previous = "(entrance)"
    for _, path in ipairs(session.paths) do
      bump(steps, previous .. " > " .. path, 1)
      previous = path
    end
  end
  for _, counter in ipairs({latency, failures, steps, time_on_site}) do
    for _, entry in ipairs(top(counter, 10)) do
      checksum = (checksum * 31 + entry.count + entry.order * #entry.key) % 1000000007
    end
  end
end
print(format("sessions %d skipped %d", visits, skipped))
for _, entry in ipairs({top(time_on_site, 1)[1], top(campaigns, 1)[1]}) do
  print(format("top %s %d", entry.key, entry.count))
end
print(format("checksum %d", checksum))
