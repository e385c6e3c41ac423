// Words that would not be out of place in any product's data.

const words = (text: string) => text.trim().split(/\s+/);
const phrases = (text: string) => text.trim().split(/\s*[,\n]\s*/);

export const NOUNS = words(`
  account activity agenda album alert archive article asset audience backup badge banner basket board booking branch
  budget bundle calendar card carousel catalog channel chapter chart checklist checkout collection contact course
  dashboard delivery design digest directory document draft editor episode export feed filter folder forecast form
  gallery goal guide history import inbox insight invite invoice journal layout lesson library listing map meeting
  member menu message module network notebook offer onboarding order overview package panel partner payment planner
  player playlist portal preview profile project queue receipt recipe release reminder report review reward roadmap
  schedule search session settings sidebar snapshot store story studio summary support survey task team template
  theme ticket timeline toolbar topic tour trial tutorial update upload video wallet widget wishlist workflow workspace
`);

export const ADJECTIVES = words(`
  active advanced annual autumn basic classic compact custom daily default early essential express featured fresh
  global guided holiday internal latest live local main mobile monthly new personal popular premium primary private
  public quarterly quick recent regional saved seasonal shared simple smart spring standard summer weekly winter
`);

export const PRODUCT_QUALITIES = words(`
  Bamboo Canvas Classic Compact Deluxe Essential Everyday Foldable Heritage Lightweight Modern Nordic Outdoor Premium
  Recycled Slim Studio Travel Urban Vintage
`);

export const PRODUCTS = phrases(`
  Backpack, Blanket, Bottle, Chair, Desk Lamp, Duffel Bag, Headphones, Jacket, Keyboard, Laptop Stand, Lunch Box, Mug
  Notebook, Organizer, Phone Case, Planter, Sneakers, Speaker, Sunglasses, Tote, Umbrella, Wallet, Watch, Yoga Mat
`);

export const CATEGORIES = words('Accessories Beauty Books Clothing Electronics Garden Grocery Home Office Sports Toys');

export const COLORS = words('black white grey navy blue teal green olive yellow orange red pink purple brown');

export const JOBS = phrases(`
  Account Manager, Data Analyst, Designer, Engineering Manager, Financial Controller, Marketing Lead, Nurse
  Operations Manager, Product Manager, Recruiter, Sales Director, Software Engineer, Support Specialist, Teacher
`);

/** Each `*` stands for a noun. */
export const SENTENCES = [
  'Added another * to the *.',
  'Moved from the * after the last *.',
  'Please check the * before Friday.',
  'Shared the * with the whole team.',
  'The * is ready for review.',
  'The * now shows up in the *.',
  'Updated the * and the *.',
  'Waiting for feedback on the *.',
];

export const ERRORS = phrases(`
  Request timed out, Connection was reset, Permission denied, Not found, Too many requests, Invalid input
  Session expired, Service unavailable
`);

export const USER_AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36',
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Mobile Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Mobile/15E148 Safari/604.1',
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:133.0) Gecko/20100101 Firefox/133.0',
];
