import { hashText } from '../random/hash.js';
import type { Random } from '../random/random.js';
import { createDraft, type UserPlan } from './plan.js';
import type { Device, Session, User } from './types.js';
import type { World } from './world.js';

const SESSION = hashText('session');
const OPENER_LEAD_MS = 1200;

export function createSession(key: Random, startMs: number, device: Device): Session {
  const random = key.fork(SESSION);
  return { id: random.id(), random, startMs, endMs: startMs, device, columns: [] };
}

export function deviceOf(user: User, index: number): Device {
  const random = user.random.fork('device').fork(index);
  return { index, random, id: random.id() };
}

/** Puts the events that open a session just before each session's first event. */
function addOpeners({ drafts, user }: UserPlan, { sessionOpeners, timeoutMs, window }: World): void {
  const own = drafts.splice(0);
  own.forEach((draft, i) => {
    if (i === 0 || draft.timeMs - own[i - 1].timeMs > timeoutMs) {
      const earliestMs = i === 0 ? Math.max(window.startMs, user.life.birthMs) : own[i - 1].timeMs + timeoutMs + 1;
      const leadMs = Math.max(
        0,
        Math.min(OPENER_LEAD_MS * (0.3 + 0.7 * draft.random.at(SESSION)), draft.timeMs - earliestMs, timeoutMs),
      );
      sessionOpeners.forEach((type, order) => {
        const timeMs = draft.timeMs - Math.floor(leadMs * (1 - order / sessionOpeners.length));
        drafts.push(createDraft(type, timeMs, draft.random.fork(type.path)));
      });
    }
    drafts.push(draft);
  });
}

/** Gives each session a device. The first is used most, and each is used at least once if there are sessions enough. */
function assignDevices(user: User, sessions: readonly Session[], meanDevices: number): void {
  const count = meanDevices > 1 ? 1 + user.random.fork('device count').poisson(meanDevices - 1) : 1;
  // Until the user authenticates, nothing could tie a second device to them.
  const free = sessions.filter(({ startMs }, i) => startMs > user.authMs && !(i === 0 && user.life.isBorn));
  if (count === 1 || free.length === 0) return;
  const devices = [sessions[0].device];
  while (devices.length < count) devices.push(deviceOf(user, devices.length));
  const uses = devices.map(({ index }) => (index === 0 ? sessions.length - free.length : 0));
  const logSpan = Math.log(count + 1);
  for (const session of free) {
    session.device = devices[Math.floor(Math.exp(logSpan * session.random.at(0))) - 1];
    uses[session.device.index]++;
  }
  for (const device of devices.filter(({ index }) => uses[index] === 0)) {
    const spare = free.filter((session) => uses[session.device.index] > 1);
    if (spare.length === 0) return;
    const session = spare[Math.floor(device.random.at(0) * spare.length)];
    uses[session.device.index]--;
    uses[device.index]++;
    session.device = device;
  }
}

/** Completes a plan whose drafts are sorted: sessions by the gaps, the time of authentication, and devices. */
export function formSessions(plan: UserPlan, world: World, hasAuthEvent: boolean): void {
  const { user, drafts } = plan;
  if (world.sessionOpeners.length > 0) addOpeners(plan, world);
  const sessions: Session[] = [];
  const firstDevice = deviceOf(user, 0);
  let session: Session | undefined;
  for (const draft of drafts) {
    if (!session || draft.timeMs - session.endMs > world.timeoutMs) {
      sessions.push((session = createSession(draft.random, draft.timeMs, firstDevice)));
    }
    session.endMs = draft.timeMs;
    draft.session = session;
  }
  if (user.life.isBorn && hasAuthEvent)
    user.authMs = drafts.find(({ type }) => type.settings.isAuthEvent)?.timeMs ?? Infinity;
  assignDevices(user, sessions, world.run.scenario.avgDevicePerUser ?? 1);
  user.drafts = drafts;
  user.sessions = sessions;
}
