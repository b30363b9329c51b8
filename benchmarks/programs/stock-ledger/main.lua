-- Stresses nested tables: a first-in, first-out stock ledger passed through functions, with sorted reports.
local N = 900

local floor, max, min, format = math.floor, math.max, math.min, string.format
local concat, remove, sort, unpack = table.concat, table.remove, table.sort, table.unpack or unpack

local GROUPS = {"BOLT", "CABLE", "FILTER", "PUMP", "SEAL", "VALVE"}
local SITES = {"Rotterdam", "Gdansk", "Lyon", "Bilbao", "Turin"}

local seed = 5551212

local function below(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function pick(list) return list[below(#list) + 1] end

local function sorted_keys(map)
  local keys = {}
  for key in pairs(map) do keys[#keys + 1] = key end
  sort(keys)
  return keys
end

local function make_catalog(count)
  local catalog, skus = {}, {}
  for i = 1, count do
    local group = pick(GROUPS)
    skus[i] = format("%s-%04d", group, i * 7)
    catalog[skus[i]] = {group = group, cost = 80 + below(4000)}
  end
  return catalog, skus
end

local function make_movements(catalog, skus, count)
  local movements = {}
  for i = 1, count do
    local movement = {site = pick(SITES), sku = pick(skus), quantity = 1 + below(30)}
    local roll = below(10)
    if roll < 3 then
      movement.quantity = movement.quantity + 12
      movement.cost = catalog[movement.sku].cost + below(60)
    elseif roll == 3 then
      movement.to = pick(SITES)
    end
    movements[i] = movement
  end
  return movements
end

local function item_at(stock, site, sku)
  if not stock[site] then stock[site] = {} end
  local items = stock[site]
  if not items[sku] then items[sku] = {quantity = 0, lots = {}, short = 0} end
  return items[sku]
end

local function receive(item, lots)
  for _, lot in ipairs(lots) do
    item.lots[#item.lots + 1] = lot
    item.quantity = item.quantity + lot.quantity
  end
end

-- The oldest lots leave first. What cannot be supplied is noted as a shortage.
local function issue(item, wanted)
  local taken, lots = {}, item.lots
  while wanted > 0 and lots[1] do
    local lot = lots[1]
    local part = min(wanted, lot.quantity)
    taken[#taken + 1] = {quantity = part, cost = lot.cost}
    lot.quantity = lot.quantity - part
    if lot.quantity == 0 then remove(lots, 1) end
    item.quantity = item.quantity - part
    wanted = wanted - part
  end
  item.short = item.short + wanted
  return taken
end

local function worth(lots)
  local cents = 0
  for i = 1, #lots do cents = cents + lots[i].quantity * lots[i].cost end
  return cents
end

local function post(ledger, movements)
  for _, movement in ipairs(movements) do
    local sku = movement.sku
    local item = item_at(ledger.stock, movement.site, sku)
    if movement.cost then
      receive(item, {{quantity = movement.quantity, cost = movement.cost}})
    elseif movement.to then
      receive(item_at(ledger.stock, movement.to, sku), issue(item, movement.quantity))
    else
      ledger.sold[sku] = (ledger.sold[sku] or 0) + worth(issue(item, movement.quantity))
    end
  end
end

local function summarize(items, catalog)
  local groups = {}
  for sku, item in pairs(items) do
    local name = catalog[sku].group
    local group = groups[name] or {cents = 0, short = 0, quantities = {}, empty = {}}
    group.cents = group.cents + worth(item.lots)
    group.short = group.short + item.short
    group.quantities[#group.quantities + 1] = item.quantity
    if item.quantity == 0 then group.empty[#group.empty + 1] = sku end
    groups[name] = group
  end
  return groups
end

local function money(cents)
  return format("%d.%02d", floor(cents / 100), cents % 100)
end

local function report(ledger, catalog)
  local lines = {}
  for _, site in ipairs(sorted_keys(ledger.stock)) do
    local groups = summarize(ledger.stock[site], catalog)
    for _, name in ipairs(sorted_keys(groups)) do
      local group = groups[name]
      sort(group.empty)
      lines[#lines + 1] = format("%-10s %-7s %10s held %d..%d short %d out [%s]", site, name, money(group.cents),
        min(unpack(group.quantities)), max(unpack(group.quantities)), group.short, concat(group.empty, " "))
    end
  end
  return lines
end

local function best_sellers(sold, count)
  local rows = {}
  for sku, cents in pairs(sold) do rows[#rows + 1] = {sku = sku, cents = cents} end
  sort(rows, function(a, b)
    if a.cents ~= b.cents then return a.cents > b.cents end
    return a.sku < b.sku
  end)
  return {unpack(rows, 1, count)}
end

local catalog, skus = make_catalog(80)
local ledger = {stock = {}, sold = {}}
local checksum = 0
local lines, best
for _ = 1, N do
  post(ledger, make_movements(catalog, skus, 600))
  lines = report(ledger, catalog)
  for _, line in ipairs(lines) do
    checksum = (checksum * 31 + #line) % 1000000007
  end
  best = best_sellers(ledger.sold, 3)
  for _, row in ipairs(best) do
    checksum = (checksum * 31 + row.cents) % 1000000007
  end
end
local labels = {}
for i, row in ipairs(best) do labels[i] = row.sku .. " " .. money(row.cents) end
print(concat(lines, "\n", 1, 3))
print("best " .. concat(labels, ", "))
print(format("checksum %d", checksum))
