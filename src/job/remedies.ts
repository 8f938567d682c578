// A job's problem and remarks, for a front end that has menus or buttons where the command line has
// flags.
import { Problem, type Remark, type Remedy } from "../text/problem.ts";
import { effectOf, sentenceOf } from "../tree/wording.ts";
import { checkSettings } from "./check.ts";
import { type Job, type Settings, UsageError } from "./job.ts";
import type { Report } from "./report.ts";
import { messageOf } from "./wording.ts";

export interface Offer {
  label: string;
  settings: Settings;
}

function settingsOf({ strict, ...others }: Remedy): Settings {
  // `deep` also decompresses, and conflicts with `inflate`.
  if (others.deep) return { deep: true, inflate: undefined };
  if (strict === false) return { strict: undefined };
  return others.type === undefined ? others : { ...others, alphabet: undefined };
}

/** The remedies that do not conflict with the job's other settings. */
export function usableRemedies(job: Job, { remedies = [] }: Remark): Remedy[] {
  return remedies.filter((remedy) => {
    try {
      checkSettings(job.action, { ...job, ...settingsOf(remedy) });
      return true;
    } catch (error) {
      if (error instanceof UsageError) return false;
      throw error;
    }
  });
}

export function offersFor(
  { job, report, error }: { job: Job; report: Report; error?: unknown },
): Offer[] {
  const subjects = !error ? report.remarks() : error instanceof Problem ? [error] : [];
  const offers = subjects.flatMap((subject) => usableRemedies(job, subject)).map((
    remedy,
  ): Offer => ({
    label: effectOf(remedy).replace(/^./, (letter) => letter.toUpperCase()),
    settings: settingsOf(remedy),
  }));
  return [...new Map(offers.map((offer) => [offer.label, offer])).values()];
}

/** What went wrong, with no flag in it. */
export function plainMessageOf(error: unknown): string {
  if (error instanceof UsageError) return error.worded((setting) => `"${spaced(setting)}"`);
  return error instanceof Problem ? sentenceOf(error) : messageOf(error);
}

function spaced(setting: string): string {
  return setting.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
