// Does a seeded run of all that a user does in a day, in two tabs. After every step the page must
// show what is stored, no other job may have changed, and no trial may be lost.

import { isDeepStrictEqual } from "node:util";
import {
  addTrial,
  button,
  caseIn,
  chooseExample,
  chooseFile,
  chooseJob,
  chooseProcess,
  downloaded,
  enter,
  expect,
  field,
  jobButton,
  link,
  menu,
  open,
  openWithStorage,
  settled,
  showJobs,
  storedJobs,
  test,
  type,
} from "./support.js";

// More and longer runs can be asked for, to look for faults.
const SEEDS = (process.env.SEEDS ?? "1,2,3").split(",").map(Number);
const STEPS = Number(process.env.STEPS ?? 60);

const COLLEAGUES = {
  process: "turning",
  tool: { nose_radius_mm: 0.8 },
  cut: { spindle_rpm: 3000, feed_um_rev: 6, depth_um: 4 },
};
/** Each input has entries that any of these cases takes, and entries that none does. */
const INPUTS = [
  {
    label: "Depth of cut",
    key: "depth_um",
    good: ["2", "2,5", "0.75", "4e0"],
    bad: ["1500", "2e-", "-3"],
  },
  {
    label: "Spindle speed",
    key: "spindle_rpm",
    good: ["1800", "2 400", "3100"],
    bad: ["9945000", "4,500", "x"],
  },
];
const numberIn = (text) => Number(text.replace(",", ".").replace(" ", ""));
const trialsIn = (job) => job.case.trials ?? [];

function randomFrom(seed) {
  let state = seed * 7919;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  return { below, any: (items) => items[below(items.length)] };
}

/** Gives the job that a tab has open: its id, and what storage or else the address holds for it. */
async function jobOf(tab) {
  const id = await tab.evaluate(() => history.state.job);
  const job = (await storedJobs(tab)).find((job) => job.id === id);
  return { id, name: job?.name, case: job?.case ?? (tab.url().includes("#") && caseIn(tab.url())) };
}

async function expectShownIsStored(tab) {
  await expect(async () => {
    const job = await jobOf(tab);
    if (!job.case) return;
    expect({ version: 1, ...caseIn(tab.url()) }).toEqual({ version: 1, ...job.case });
    if (job.name) expect(await jobButton(tab).textContent()).toBe(job.name);
    for (const { label, key } of INPUTS) {
      const box = field(tab, label);
      const keep = box.locator("../../..").getByRole("button", { name: /^Keep/ });
      // A refused text stays in its box, beside a button that names the value that counts.
      const text = (await keep.count())
        ? (await keep.textContent()).slice(5)
        : await box.inputValue();
      expect(Number.parseFloat(text), label).toBe(job.case.cut[key]);
    }
    const material = await tab.getByLabel("Material").locator("option:checked").textContent();
    const count = trialsIn(job).length;
    if (material.startsWith("Saved set")) return;
    if (job.case.material) await expect(tab.getByLabel("Material")).toHaveValue(job.case.material);
    else expect(material).toContain(count ? `${count} trial` : "Not set");
  }).toPass({ timeout: 10_000 });
}

for (const seed of SEEDS) {
  test(`random work loses nothing, and shows what is stored: seed ${seed}`, async ({
    page,
    context,
  }) => {
    test.setTimeout(30_000 + STEPS * 4000);
    const { below, any } = randomFrom(seed);
    const set = { name: "Saved set", case: { ...COLLEAGUES, trials: [{ sa_nm: 50 }] } };
    await openWithStorage(page, {
      "cusplab.library": JSON.stringify({ version: 2, trial_sets: [set] }),
    });
    await open(page, link(COLLEAGUES));
    const tabs = [page];
    let [tab, serial, workFile] = [page, 100];
    /** Holds the cut of each confirmed trial under its Sa, which no other trial has. */
    const owed = new Map();
    const isRefusing = async () => (await tab.locator("main.stale").count()) > 0;
    const mend = async () => (await isRefusing()) && button(tab, "Keep the old value").tap();
    const close = () => button(tab, "Close").tap();
    const expectCut = (key, value) =>
      expect.poll(async () => (await jobOf(tab)).case?.cut?.[key]).toBe(value);

    // An action returns "opens" if it may change no stored job, and "deletes" if it may remove trials.
    const typeGood = async () => {
      const { label, key, good } = any(INPUTS);
      const text = any(good);
      await type(field(tab, label), text);
      await field(tab, label).press(any(["Enter", "Tab"]));
      await expectCut(key, numberIn(text));
    };
    const measure = async () => {
      await mend();
      const sa = serial++;
      await addTrial(tab, sa);
      owed.set(sa, (await jobOf(tab)).case.cut);
    };
    const takeStep = (name) => async () => {
      const control = button(tab, name);
      if (!(await control.count()) || (await control.isDisabled())) return "opens";
      await control.tap();
      const said = await tab.locator(".said").textContent();
      return /taken out|is deleted/.test(said) ? "deletes" : "steps";
    };
    const actions = {
      typeGood,
      typeGoodAgain: typeGood,
      measure,
      measureAgain: measure,
      undo: takeStep("Undo"),
      undoAgain: takeStep("Undo"),
      redo: takeStep("Redo"),
      mistype: async () => {
        const { label, bad } = any(INPUTS);
        await enter(field(tab, label), any(bad));
        await expect(field(tab, label)).toHaveAttribute("aria-invalid", "true");
        if (below(2)) await field(tab, label).press("Escape");
        return "opens";
      },
      abandonDraft: async () => {
        await mend();
        const { label, good } = any(INPUTS);
        await type(field(tab, label), any(good));
        await (below(2) ? field(tab, label).press("Escape") : tab.reload());
        return "opens";
      },
      reload: () => tab.reload().then(() => "opens"),
      plainAddress: () => open(tab).then(() => "opens"),
      link: async () => {
        const trials = below(2) ? [{ sa_nm: 60 + below(30) }] : undefined;
        if (below(2)) await tab.goto("about:blank");
        await open(tab, link({ ...COLLEAGUES, target: { sa_nm: serial++ }, trials }));
        return "opens";
      },
      example: () => chooseExample(tab, below(2)).then(() => "opens"),
      process: () =>
        chooseProcess(tab, any(["Turning", "Turning", "Face fly cutting"])).then(() => "opens"),
      otherJob: async () => {
        const job = any(await storedJobs(tab));
        if (job) await chooseJob(tab, job.name);
        return "opens";
      },
      material: async () => {
        await mend();
        if ((await jobOf(tab)).case.process !== "turning") return "opens";
        await tab.getByLabel("Material").selectOption({ label: "Saved set" });
        if (await tab.getByRole("dialog").count())
          await button(tab, any([/^Yes, /, /^No, /])).tap();
      },
      importCase: async () => {
        const sa = serial++;
        await showJobs(tab);
        await chooseFile(
          tab,
          "Open a job's file",
          "Sent.json",
          JSON.stringify({ ...COLLEAGUES, trials: [{ sa_nm: sa }] }),
        );
        await expect(tab.getByText("added 1 job")).toBeVisible();
        await close();
        owed.set(sa, COLLEAGUES.cut);
        return "opens";
      },
      moveWork: async () => {
        await menu(tab, "Keep or move your work");
        if (workFile && below(3)) {
          await chooseFile(tab, "Bring work in", "work.json", workFile);
          await expect(tab.getByText("work.json was brought in")).toBeVisible();
        } else workFile = await downloaded(tab, "Save all my work");
        await close();
        return "opens";
      },
      deleteJob: async () => {
        const job = any(await storedJobs(tab));
        if (!job) return "opens";
        await showJobs(tab);
        await tab.getByRole("button", { name: `Delete ${job.name}`, exact: true }).tap();
        await close();
        expect((await storedJobs(tab)).map(({ id }) => id)).not.toContain(job.id);
        return "deletes";
      },
      otherTab: async () => {
        if (tabs.length === 1) {
          tabs.push(await context.newPage());
          tabs[1].on("pageerror", (error) => expect(error).toBeUndefined());
          await open(tabs[1]);
          await chooseProcess(tabs[1], "Turning");
        }
        tab = tabs.find((other) => other !== tab);
        await tab.bringToFront();
        return "opens";
      },
    };
    actions.otherTabAgain = actions.otherTab;

    const done = [];
    for (let step = 0; step < STEPS; step++) {
      // The plain address starts on a process that these entries are not for.
      if (!(await jobOf(tab)).case || (await jobOf(tab)).case.process === "fly_cut")
        await chooseProcess(tab, "Turning");
      const [before, own, name] = [
        await storedJobs(tab),
        await jobOf(tab),
        any(Object.keys(actions)),
      ];
      done.push(name);
      await test.step(`${step + 1} ${name}`, async () => {
        const kind = await actions[name]();
        await settled(tab);
        for (const each of tabs) await expectShownIsStored(each);
        const after = await storedJobs(tab);
        const touched = before.filter((job) => !after.some((now) => isDeepStrictEqual(now, job)));
        const allowed = { opens: [], deletes: touched.slice(0, 1), steps: touched.slice(0, 1) }[
          kind
        ];
        const mayChange = allowed?.map(({ id }) => id) ?? [own.id];
        expect(
          touched.filter(({ id }) => !mayChange.includes(id)),
          done.join(),
        ).toEqual([]);
        const cuts = new Map(
          after.flatMap((job) =>
            trialsIn(job).map((trial) => [trial.sa_nm, trial.cut ?? job.case.cut]),
          ),
        );
        for (const [sa, cut] of owed) {
          if (kind === "deletes" && !cuts.has(sa)) owed.delete(sa);
          else expect(cuts.get(sa), `trial ${sa} after ${done}`).toEqual(cut);
        }
      });
    }
  });
}
