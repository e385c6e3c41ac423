const PLACEHOLDERS = [
  /^(?:none|null|nil|undefined|false|n\/?a|tbd|todo|test|demo|example|secret|abc123|1234\d{0,6})$/i,
  /^(?:(?:my|the|some|a|mp|mixpanel|project|api|token|key|here)[-_ ]?)+$/i,
  /your|placeholder|change[-_ ]?(?:me|this)|replace|insert|paste|goes[-_ ]?here/i,
  /[<>{}[\]$…\s]|\.\.\./,
  /^(?:[x*0?#_-])*$/i,
];

/** Whether a token is blank, or evidently stands in for one, as `YOUR_TOKEN` and `<token>` do. */
export function isPlaceholder(token: string): boolean {
  return PLACEHOLDERS.some((pattern) => pattern.test(token.trim()));
}
