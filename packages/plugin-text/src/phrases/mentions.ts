import type { Phrases } from '../grammar.js';

/** A sentence for each kind of keyword, for when no other part of a text has named it. */
export const MENTIONS: Phrases = {
  'mention.product:pos': ["I'm <glad> with <product> overall.", '<product> [has/have] been <good>.'],
  'mention.product:neg': ["I'm <upset> with <product> overall.", '<product> [has/have] been <bad>.'],
  'mention.product:neu': ["I'm using <product>.", 'this is about <product>.'],
  'mention.feature': ['I mostly use <feature>.', 'this is mainly about <feature>.'],
  'mention.competitor:pos': ["it's {much |far |}better than <competitor>.", "I'm glad I switched from <competitor>."],
  'mention.competitor:neg': ["it's {much |far |}worse than <competitor>.", "I'm thinking of moving to <competitor>."],
  'mention.competitor:neu': ["I'm comparing it with <competitor>.", 'I used <competitor> before this.'],
  'mention.error:pos': ['the "<error>" message is gone, which is great.', 'thanks for fixing the "<error>" message.'],
  'mention.error:neg': ['I keep getting "<error>".', 'the message says "<error>".', 'all I see is "<error>".'],
  'mention.error:neu': ['I saw "<error>" once, but it went away.', 'I wonder what "<error>" means.'],
  'mention.issue:pos': ['my earlier report ("<issue>") was resolved nicely.', 'thanks for sorting out "<issue>".'],
  'mention.issue:neg': ['the main problem: <issue>.', 'my biggest complaint: <issue>.'],
  'mention.issue:neu': ["one thing I'm watching for: <issue>.", 'someone else reported "<issue>".'],
  'mention.version:pos': ['<version> is a real improvement.', "it's been better since <version>."],
  'mention.version:neg': ['<version> made it worse.', 'the trouble began with <version>.'],
  'mention.version:neu': ["I'm on <version>.", 'this is with <version>.'],
  'mention.place': ["I'm in <place>{, if that matters|}.", "I'm writing from <place>."],
  'mention.metric:pos': ['<metric> [has/have] improved since we started.', '<metric> [looks/look] better than ever.'],
  'mention.metric:neg': ['<metric> [has/have] suffered since we started.', '<metric> [looks/look] worse than ever.'],
  'mention.metric:neu': ['I keep an eye on <metric>.', '<metric> [is/are] about the same as before.'],
  // Nothing is known of a topic's grammar, so it only ever follows a label.
  'mention.topic': ['{for context|for reference|also relevant|related}: <topic>.'],
};
