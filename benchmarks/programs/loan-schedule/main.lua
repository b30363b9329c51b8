-- Stresses mixed whole and fractional arithmetic: loan schedules built key by key, small helpers, rounding and discounting.
local N = 200

local abs, floor, max, min = math.abs, math.floor, math.max, math.min

local TERMS = {12, 24, 36, 60, 120, 240, 360}
local KINDS = {"annuity", "annuity", "annuity", "linear", "bullet"}
local FEES = {0, 0, 2, 4.95}
local DISCOUNT_RATES = {0, 2.5, 6}

local seed = 31415926

local function rand(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function pick(list)
  return list[rand(#list) + 1]
end

local function map(list, f)
  local results = {}
  for i = 1, #list do results[i] = f(list[i]) end
  return results
end

local function total(amounts)
  local result = 0
  for i = 1, #amounts do result = result + amounts[i] end
  return result
end

-- The factor lifts a half that binary arithmetic left slightly short, so that it rounds up as it does in Primi.
local function round(x)
  return floor(x * (1 + 1e-15) + 0.5)
end

local function cents(amount)
  return round(amount * 100)
end

local function money(amount)
  return cents(amount) / 100
end

local function monthly(percent)
  return percent / 1200
end

local function instalment(balance, percent, months)
  if percent == 0 then return money(balance / months) end
  local rate = monthly(percent)
  return money(balance * rate / (1 - (1 + rate) ^ -months))
end

local function make_loan()
  local loan = {}
  loan.kind = pick(KINDS)
  loan.months = pick(TERMS)
  loan.amount = 500 * (4 + rand(300))
  loan.percent = rand(12) == 0 and 0 or 1 + rand(32) / 4
  loan.fee = pick(FEES)
  if rand(3) == 0 then loan.reset = 1 + rand(32) / 4 end
  if rand(4) == 0 then loan.overpayment = 250 * (1 + rand(8)) end
  return loan
end

-- A loan with a reset changes its rate halfway, and an overpayment is made once a year.
local function make_schedule(loan)
  local rows = {}
  local months, balance, percent = loan.months, loan.amount, loan.percent
  local payment = instalment(balance, percent, months)
  local month = 0
  while balance > 0 do
    if loan.reset and month == floor(months / 2) then
      percent = loan.reset
      payment = instalment(balance, percent, months - month)
    end
    month = month + 1
    local interest = money(balance * monthly(percent))
    local due = 0
    if month == months then
      due = balance
    elseif loan.kind == "annuity" then
      due = max(payment - interest, 0)
    elseif loan.kind == "linear" then
      due = floor(loan.amount / months)
    end
    if month % 12 == 0 then
      due = due + (loan.overpayment or 0)
    end
    local principal = money(min(due, balance))
    balance = money(balance - principal)
    rows[month] = {
      month = month, interest = interest, principal = principal, paid = principal + interest + loan.fee, balance = balance,
    }
  end
  return rows
end

local function present_value(rows, percent)
  local growth = 1 + monthly(percent)
  return total(map(rows, function(row) return row.paid / growth ^ row.month end))
end

-- The secant method finds the rate at which the payments are worth the amount lent.
local function effective_rate(loan, rows)
  local previous = loan.percent
  local previous_gap = present_value(rows, previous) - loan.amount
  local percent = previous + 0.5
  while abs(percent - previous) > 0.001 do
    local gap = present_value(rows, percent) - loan.amount
    previous, previous_gap, percent = percent, gap, percent - gap * (percent - previous) / (gap - previous_gap)
  end
  return percent
end

local function summarise(loan)
  local rows = make_schedule(loan)
  return {
    months = #rows,
    interest = total(map(rows, function(row) return row.interest end)),
    exposure = total(map(rows, function(row) return floor(row.balance / 1000) end)),
    values = map(DISCOUNT_RATES, function(percent) return money(present_value(rows, percent)) end),
    rate = effective_rate(loan, rows),
  }
end

local payments, interest, checksum = 0, 0, 0
for _ = 1, N do
  local loans = {}
  for i = 1, 50 do loans[i] = make_loan() end
  for _, summary in ipairs(map(loans, summarise)) do
    payments = payments + summary.months
    interest = interest + cents(summary.interest)
    checksum = (checksum * 31 + round(abs(summary.rate) * 100) + summary.exposure) % 1000000007
    checksum = (checksum + total(map(summary.values, cents))) % 1000000007
  end
end
print(string.format("payments %d interest %d", payments, interest))
print(string.format("checksum %d", checksum))
