local N = 4000000

local function counter(start, step)
  local count = start
  return function()
    count = count + step
    return count
  end
end

local function scaled(source, factor)
  return function()
    return source() * factor
  end
end

local function main(size)
  local pool = {}
  for i = 0, 999 do
    pool[i + 1] = counter(i, 1)
  end
  local checksum = 0
  for i = 0, size - 1 do
    local slot = i % 1000
    checksum = (checksum + pool[slot + 1]() + pool[(slot * 7 + 3) % 1000 + 1]()) % 1000003
    if i % 3 == 0 then
      pool[slot + 1] = scaled(counter(slot, 2), 1 + i % 5)
    else
      pool[slot + 1] = counter(checksum % 100, 1 + i % 7)
    end
  end
  print(string.format('%d', checksum))
end

main(N)
