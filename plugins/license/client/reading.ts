import type { LicenseState, LicenseStatus } from '../status.js';
import type { Saved } from './store.js';
import type { Grant } from './verifier.js';

/** What is done in the background, again and again until it is settled. */
export type Chore = 'renew' | 'poll' | 'deactivate';

/** A stored licence at one moment. */
export interface Reading {
  status: LicenseStatus;
  /** The chore that is due. */
  chore: Chore | undefined;
  /** When time alone will change this reading. */
  changesAt: number;
}

const finite = (time?: number): number | undefined => (time === Infinity ? undefined : time);

function stateOf({ license, request }: Saved, grant: Grant | undefined, now: number): LicenseState {
  if (request?.action === 'deactivate') return 'pending-deactivation';
  if (grant && now < grant.usableUntil) return now < grant.graceFrom ? 'active' : 'grace';
  if (request) return 'pending-activation';
  return license?.refusal ?? (grant ? 'expired' : 'inactive');
}

function choreOf(saved: Saved, grant: Grant | undefined, now: number): Chore | undefined {
  if (saved.request?.action === 'deactivate') return 'deactivate';
  if (saved.purchase) return 'poll';

  // An expired licence may have been extended since.
  const isDue = grant ? now >= grant.renewAt : saved.license?.refusal === 'expired';
  return isDue ? 'renew' : undefined;
}

export function readingOf(saved: Saved, grant: Grant | undefined, now: number): Reading {
  const state = stateOf(saved, grant, now);
  const moments = grant ? [grant.renewAt, grant.graceFrom, grant.usableUntil] : [];

  const status: LicenseStatus = {
    state,
    active: state === 'active' || state === 'grace',
    key: state === 'inactive' ? undefined : (saved.request ?? saved.license)?.key,
    expires: finite(grant?.ends),
    renewBy: grant && grant.usableUntil < grant.ends ? grant.usableUntil : undefined,
    requestBlob: saved.request?.blob,
    checkoutUrl: saved.purchase?.url,
  };
  return {
    status: Object.freeze(status),
    chore: choreOf(saved, grant, now),
    changesAt: Math.min(...moments.filter((moment) => moment > now)),
  };
}
