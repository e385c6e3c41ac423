# Core and funnels: births, sessions, devices, values and an experiment.
seed: golden
format: json
numUsers: 60
numEvents: 1500
datasetStart: 2025-03-03
numDays: 28
macro: growth
hasSessionIds: true
avgDevicePerUser: 1.5
isAnonymous: true
userProps:
  plan: [free, pro, team]
events:
  - { event: land, isFirstEvent: true }
  - { event: sign up, isAuthEvent: true }
  - { event: search, weight: 5, properties: { results: [0, 3, 10] } }
  - { event: view }
  - { event: buy, properties: { price: [5, 20.5, 80] } }
funnels:
  - { sequence: [land, sign up], isFirstFunnel: true, conversionRate: 70 }
  - { sequence: [view, buy], weight: 3, conversionRate: 30, experiment: true }
