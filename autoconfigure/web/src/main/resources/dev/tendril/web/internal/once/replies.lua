-- The store of replies, format version 1. KEYS[1] is the prefix of these keys:
--   epoch      a hash: token, run (the server's run_id), evicted (its evicted_keys), forgot (when that last changed),
--              and by the first three digits of an id, when the latest request began that was dropped early
--   r:<id>     a hash for each request: owner, content, holders, began, lease while it runs, reply while that is kept
--   q:<holder> the replies of an owner, a network or "all", as "<id> <size> <owner> <network>", scored by expiry
--   n:<holder> their total size
--   pinned:<holder>, loose:<holder>  the ids of the requests that may not, and may, be dropped early, scored by expiry
local prefix, verb = KEYS[1], ARGV[1]
local epoch = prefix .. 'epoch'
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

-- Nil where INFO is not allowed.
local function info(section, name)
  local text = redis.pcall('INFO', section)
  return type(text) == 'string' and string.match(text, '\n' .. name .. ':(%w+)') or nil
end

-- A restart or a failover may bring the epoch back without the latest requests, so the run counts too.
local function identify(fresh)
  local run = info('server', 'run_id') or ''
  local known = redis.call('HMGET', epoch, 'token', 'run')
  if known[1] and known[2] == run then
    return known[1]
  end
  redis.call('HSET', epoch, 'token', fresh, 'run', run, 'evicted', info('stats', 'evicted_keys') or '', 'forgot', 0)
  return fresh
end

-- Under a maxmemory policy, Redis drops keys without a word.
local function remembersSince(id, since)
  local evicted = info('stats', 'evicted_keys')
  if evicted and evicted ~= redis.call('HGET', epoch, 'evicted') then
    redis.call('HSET', epoch, 'evicted', evicted, 'forgot', now)
  end
  local forgot = redis.call('HMGET', epoch, 'forgot', string.sub(id, 1, 3))
  return evicted and since > math.max(forgot[1], forgot[2] or 0)
end

local function find(key, owner, content)
  local entry = redis.call('HMGET', key, 'owner', 'content', 'lease', 'reply')
  if not entry[1] then
    return 'NEW'
  elseif entry[1] ~= owner then
    return 'OTHER_OWNER'
  elseif entry[2] ~= content then
    return 'OTHER_CONTENT'
  elseif entry[4] then
    return '=' .. entry[4]
  end
  return entry[3] and tonumber(entry[3]) > now and 'RUNNING' or 'UNKNOWN'
end

local function holdersOf(text)
  local owner, network = string.match(text, '(%S+) (%S+)')
  return {owner, network, 'all'}
end

local function forget(id)
  local key, digits = prefix .. 'r:' .. id, string.sub(id, 1, 3)
  local entry = redis.call('HMGET', key, 'holders', 'began')
  if entry[1] then
    redis.call('HSET', epoch, digits, math.max(entry[2], redis.call('HGET', epoch, digits) or 0))
    redis.call('DEL', key)
    for _, holder in ipairs(holdersOf(entry[1])) do
      redis.call('ZREM', prefix .. 'loose:' .. holder, id)
    end
  end
end

-- Counts a request against its holders. Over a share, a loose one pushes out the oldest and a pinned one is refused.
local function admit(id, kind, holders, life, shares)
  for index, holder in ipairs(holders) do
    local ids = prefix .. kind .. ':' .. holder
    redis.call('ZREMRANGEBYSCORE', ids, 0, now)
    if redis.call('ZCARD', ids) >= tonumber(shares[index]) then
      if kind == 'pinned' then
        return false
      end
      forget(redis.call('ZPOPMIN', ids)[1])
    end
  end
  for _, holder in ipairs(holders) do
    local ids = prefix .. kind .. ':' .. holder
    redis.call('ZADD', ids, now + life, id)
    redis.call('PEXPIRE', ids, math.max(life, redis.call('PTTL', ids)))
  end
  return true
end

local function claim(token, id, owner, content, store, age, life, lease, holders, kind, shares)
  local key = prefix .. 'r:' .. id
  local known = find(key, owner, content)
  if known ~= 'NEW' then
    return known
  elseif store ~= '' and store ~= '=' .. token then
    return age and 'UNKNOWN' or 'ELSEWHERE'
  elseif age and (age >= life or not remembersSince(id, now - age)) then
    return 'UNKNOWN'
  elseif not admit(id, kind, holdersOf(holders), life, shares) then
    return 'FULL'
  end
  redis.call('HSET', key, 'owner', owner, 'content', content, 'holders', holders, 'began', now, 'lease', now + lease)
  redis.call('PEXPIRE', key, life)
  return 'NEW'
end

local function drop(member)
  local id, size, owner, network = string.match(member, '(%S+) (%d+) (%S+) (%S+)')
  redis.call('HDEL', prefix .. 'r:' .. id, 'reply')
  for _, holder in ipairs({owner, network, 'all'}) do
    if redis.call('ZREM', prefix .. 'q:' .. holder, member) == 1
        and redis.call('DECRBY', prefix .. 'n:' .. holder, size) <= 0 then
      redis.call('DEL', prefix .. 'n:' .. holder)
    end
  end
end

-- Replies that have expired count until they are dropped, and they are the first to go.
local function hold(holder, member, size, life, share)
  local queue, total = prefix .. 'q:' .. holder, prefix .. 'n:' .. holder
  redis.call('ZADD', queue, now + life, member)
  redis.call('INCRBY', total, size)
  life = math.max(life, redis.call('PTTL', queue))
  redis.call('PEXPIRE', queue, life)
  redis.call('PEXPIRE', total, life)
  while tonumber(redis.call('GET', total) or 0) > share do
    local oldest = redis.call('ZRANGE', queue, 0, 1)
    if not oldest[1] then
      redis.call('DEL', total)
    else
      drop(oldest[1] == member and oldest[2] or oldest[1])
    end
  end
end

local function finish(id, reply, shares)
  local key = prefix .. 'r:' .. id
  local life = redis.call('PTTL', key)
  if redis.call('HDEL', key, 'lease') == 1 and reply ~= '' and life > 0 then
    local holders = redis.call('HGET', key, 'holders')
    local size = #reply + 512
    redis.call('HSET', key, 'reply', reply)
    for index, holder in ipairs(holdersOf(holders)) do
      hold(holder, id .. ' ' .. size .. ' ' .. holders, size, life, tonumber(shares[index]))
    end
  end
  return 'OK'
end

if verb == 'identify' then
  return identify(ARGV[2])
elseif verb == 'find' then
  return find(prefix .. 'r:' .. ARGV[2], ARGV[3], ARGV[4])
elseif verb == 'finish' then
  return finish(ARGV[2], ARGV[3], {ARGV[4], ARGV[5], ARGV[6]})
end
local token = identify(ARGV[5])
return token .. ' ' .. claim(token, ARGV[2], ARGV[3], ARGV[4], ARGV[6],
  tonumber(ARGV[7]), tonumber(ARGV[8]), tonumber(ARGV[9]), ARGV[10] .. ' ' .. ARGV[11], ARGV[12],
  {ARGV[13], ARGV[14], ARGV[15]})
