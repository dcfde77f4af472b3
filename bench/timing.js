/** How long one call takes, in ms. */
export function once(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** The median time of each function in ms. They take turns, so drift hits all alike. */
export function medians(rounds, ...functions) {
  const times = functions.map(() => []);
  for (let round = -2; round < rounds; round++) {
    functions.forEach((run, k) => {
      const ms = once(run);
      if (round >= 0) times[k].push(ms);
    });
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

export function row(label, value, unit = "ms") {
  console.log(`${label.padEnd(68)} ${value.toPrecision(3).padStart(8)} ${unit}`);
}

/** A ratio that has a goal. A miss fails the run. */
export function goal(label, value, met, wanted) {
  row(label, value, `(${wanted}: ${met ? "met" : "MISSED"})`);
  if (!met) process.exitCode = 1;
}
