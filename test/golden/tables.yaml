# Every kind of table, with people and text.
seed: golden
format: csv
numUsers: 40
numEvents: 800
datasetStart: 2025-03-03
numDays: 28
percentUsersBornInDataset: 40
hasLocation: true
hasIOSDevices: true
hasCampaigns: true
hasAdSpend: true
userProps:
  plan: [free, pro, team]
scdProps:
  plan: { frequency: week }
groupKeys: [[company_id, 5]]
groupProps:
  company_id: { seats: [5, 50, 500] }
lookupTables:
  - { key: sku, entries: 10, attributes: { cost: [5, 8, 13] } }
mirrorProps:
  quantity: { strategy: update, events: [buy], values: [7, 9] }
events:
  - { event: view, weight: 4 }
  - event: buy
    properties:
      quantity: [1, 2, 3]
      sku: { $ref: sku }
      coupon: { $regex: '[A-Z]{4}' }
      review: { $text: { style: review } }
