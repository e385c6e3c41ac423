const words = (text: string) => text.trim().split(/\s+/);

export const FIRST_WORDS = words(`
  Alder Amber Anchor Arbor Aspen Basalt Beacon Birch Bluff Bramble Bright Brook Canyon Cedar Cinder Clover Cobalt
  Copper Coral Crest Dune Ember Fable Fern Fjord Flint Garnet Glade Granite Harbor Hazel Heron Indigo Iron Juniper
  Kestrel Lantern Larch Linden Lumen Maple Marble Meadow Mesa Nimbus Oak Onyx Orchard Otter Pebble Pine Prairie
  Quarry Quill Ridge River Saffron Sage Slate Sparrow Spruce Summit Tern Thistle Tide Timber Vale Willow Wren Zephyr
`);

export const LAST_WORDS = words(`
  Analytics Associates Brands Capital Collective Commerce Company Consulting Design Devices Digital Dynamics Energy
  Engineering Foods Foundry Freight Goods Group Health Holdings Industries Instruments Labs Learning Logistics
  Materials Media Networks Outfitters Partners Press Research Robotics Services Software Studios Supply Systems Works
`);
