# A planted pattern, a hook and spoilt rows.
seed: golden
format: json
numUsers: 40
numEvents: 800
datasetStart: 2025-03-03
numDays: 28
userProps:
  plan: [free, pro]
events:
  - { event: view, weight: 3, properties: { page: [home, item] } }
  - { event: buy }
stories:
  - id: pro-buys-more
    who: { profile: { plan: pro } }
    when: { fromDay: 10 }
    effect: { volume: { event: buy, times: 3 } }
dataQuality: { nullRate: 0.05, duplicateRate: 0.02 }
hook: |
  function (record, type) {
    if (type === 'event' && record.event === 'buy') record.items = chance.integer({ min: 1, max: 9 });
    return record;
  }
