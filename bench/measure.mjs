// Times contenders against each other in one process.

const ROUNDS = 21;
// Hermes has only a clock of whole milliseconds.
const clock = globalThis.performance ?? Date;
// Long enough that a batch pays for collecting its own garbage, and for the clock to tell.
const BATCH_MS = clock === Date ? 40 : 10;

let sink = 0;

/** Touching the middle of a result makes the engine finish a string it has only promised. */
function runBatch(work, count) {
  const start = clock.now();
  for (let done = 0; done < count; done++) {
    const result = work();
    sink ^= typeof result === "string" ? result.charCodeAt(result.length >> 1) : result[0];
  }
  return clock.now() - start;
}

export function median(values) {
  return [...values].sort((one, other) => one - other)[values.length >> 1];
}

let copies = 0;

/** Compiles a function anew, as a program's own call sites are: engines tune each on its own. */
export function compiled(source, scope) {
  return new Function(...Object.keys(scope), `return ${source}; // ${copies++}`)(
    ...Object.values(scope),
  );
}

/**
 * By name: the median nanoseconds a call, and the median of each round's ratio to the first
 * contender, which a machine's slow spells disturb less. Each round runs everyone once.
 */
export function race(contenders) {
  const entries = Object.entries(contenders).map(([name, work]) => {
    let count = 1;
    // Twice, as the first pass is also the warm-up.
    for (let pass = 0; pass < 2; pass++) while (runBatch(work, count) < BATCH_MS) count *= 2;
    return { name, work, count, times: [] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    // In a fixed order, the same contender would always pay for another's garbage.
    const order = entries.map((entry) => [Math.random(), entry]).sort(([one], [other]) =>
      one - other
    );
    for (const [, { work, count, times }] of order) {
      times.push(runBatch(work, count) / count * 1e6);
    }
  }
  const medians = (of) =>
    Object.fromEntries(entries.map(({ name, times }) => [name, median(times.map(of))]));
  return {
    times: medians((time) => time),
    ratios: medians((time, round) => time / entries[0].times[round]),
  };
}
