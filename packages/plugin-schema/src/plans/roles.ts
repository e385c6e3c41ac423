import { wordsOf } from '../sampling/names.js';

/** What an event's name suggests about it. */
export interface Role {
  readonly weight?: number;
  readonly isFirstEvent?: true;
  readonly isSessionStartEvent?: true;
  readonly isChurnEvent?: true;
}

/** The best sign comes first. */
const FIRST = [
  /^(?:user |account )?(?:sign(?:ed)? ?up|regist(?:er|ered|ration))(?: (?:complete|completed|succeeded|success))?$/,
  /^(?:(?:user|account) created|created? account|completed? (?:sign ?up|registration))$/,
  /(?:^|^app(?:lication)? )(?:install(?:ed)?|first (?:open|launch|visit))$/,
];
const SESSION_START = [
  /^(?:session (?:start|started)|start(?:ed)? session)$/,
  /^(?:app(?:lication)? (?:open|launch)(?:ed)?)$/,
];
const CHURN =
  /^(?:(?:account|user) (?:deleted|closed|deactivated)|(?:deleted?|closed?) account|(?:app(?:lication)? )?uninstall(?:ed)?)$/;

const VIEW_WEIGHT = 10;
/** The first match wins. */
const WEIGHTS: readonly (readonly [RegExp, number])[] = [
  [/\b(?:fail|error|crash|cancel|refund|delet|remov|unsubscri|downgrad|bounc|reset)/, 0.5],
  [/\b(?:view|impression|scroll|load|page$|screen$|visit)/, VIEW_WEIGHT],
  [/\b(?:click|tap|search|play|open|select|filter)/, 5],
  [/\b(?:purchas|order|paid|pay|subscri|upgrad|checkout|invit|trial|sign(?:ed)? ?up|regist|install|onboard)/, 1],
];
const USUAL_WEIGHT = 2;

const SHOPPING = [
  /^(?:(?:product|item) view(?:ed)?|view(?:ed)? (?:product|item))$/,
  /^(?:(?:product|item) added(?: to (?:cart|basket))?|add(?:ed)? to (?:cart|basket))$/,
  /^(?:checkout(?: started)?|(?:begin|start|started) checkout)$/,
  /^(?:order (?:completed|placed)|purchased?(?: completed)?|completed? (?:order|purchase)|checkout completed)$/,
];

/** Of those who view a product, the share who get to each step. */
const SHOPPING_REACH = [1, 0.35, 0.2, 0.12];

const matching = (names: readonly string[], signs: readonly RegExp[]) =>
  signs.flatMap((sign) => names.find((name) => sign.test(wordsOf(name))) ?? []);

/** A funnel of the steps of buying, if a plan has two or more. */
export function shoppingFunnel(names: readonly string[]) {
  const reach = SHOPPING_REACH.filter((_, step) => matching(names, [SHOPPING[step]]).length > 0);
  if (reach.length < 2) return undefined;
  const conversionRate = Math.round((100 * reach[reach.length - 1]) / reach[0]);
  const weight = Math.round(VIEW_WEIGHT * reach[0]);
  return { name: 'purchase', sequence: matching(names, SHOPPING), conversionRate, timeToConvert: 0.5, weight };
}

/** Makes a look-up of roles. Some event always stays ordinary, so that users have something to do. */
export function rolesOf(names: readonly string[]): (name: string) => Role {
  const [first, opener] = [FIRST, SESSION_START].map((signs) => matching(names, signs).at(0));
  const special = (name: string): Role | undefined => {
    if (name === first) return { isFirstEvent: true };
    if (name === opener) return { isSessionStartEvent: true };
    return CHURN.test(wordsOf(name)) ? { weight: 0.1, isChurnEvent: true } : undefined;
  };
  const hasOrdinary = names.some((name) => !special(name));
  const weightOf = (name: string) => WEIGHTS.find(([sign]) => sign.test(wordsOf(name)))?.[1] ?? USUAL_WEIGHT;
  return (name) => (hasOrdinary && special(name)) || { weight: weightOf(name) };
}
