// Random days in a shop. The test keeps its own record of what was typed and booked, and the page must agree after each step.
import assert from "node:assert/strict";
import { test } from "node:test";
import { circle, dxf, polyline } from "../projects.mjs";
import { openTab, seeded } from "./tab.mjs";

const [SESSIONS, STEPS] = [6, 120];

const box = (x, width, height, layer) =>
  polyline(
    [
      [x, 0],
      [x + width, 0],
      [x + width, height],
      [x, height],
    ],
    { layer },
  );

/** Each part has proportions of its own, by which the test knows it whatever the page calls it and in any unit. */
const FILES = {
  "set.dxf": dxf([
    box(0, 20, 10, "A"),
    circle(5, 5, 2, "C"),
    box(30, 21, 7, "B"),
    box(60, 24, 6, "A"),
    box(90, 25, 5, "B"),
  ]),
  "list.csv": "Name,Length,Width,Qty\nRail,36,6,2\nStile,35,5,1\n",
};

class Session {
  /** By a part's proportions, and for the project as a whole: what was typed. Undo and redo move along these. */
  past = [];
  typed = {};
  future = [];
  /** By a plate's key: how many there should be. */
  counts = new Map();
  bookings = [];
  done = new Set();

  constructor(tab, random) {
    Object.assign(this, { tab, random });
  }

  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  number(most) {
    return 1 + Math.floor(this.random() * most);
  }

  kindOf(part) {
    const { width, height } = this.tab.measured(part);
    return (width / height).toFixed(2);
  }

  /** Records a step that the page can undo. */
  record(owner, values) {
    this.past.push(this.typed);
    this.typed = owner ? { ...this.typed, [owner]: { ...this.typed[owner], ...values } } : this.typed;
    this.future = [];
  }

  count(amounts, sign) {
    for (const [key, amount] of amounts) this.counts.set(key, (this.counts.get(key) ?? 0) + sign * amount);
  }

  check() {
    const { job, task, drawings } = this.tab.project.value;
    const present = new Map(job.parts.map((part) => [this.kindOf(part), part]));
    const reported = drawings.flatMap(({ absent = [] }) => absent.flatMap(({ part }) => part ?? []));
    for (const [owner, values] of Object.entries(this.typed)) {
      const holds = (holder) => Object.entries(values).every(([key, value]) => this.tab.isSame(holder[key], value));
      const holders = owner === "task" ? [task] : present.has(owner) ? [present.get(owner)] : reported;
      assert.ok(holders.some(holds), `${owner} has lost ${JSON.stringify(values)}`);
    }
    assert.deepEqual(
      new Map(this.tab.stock.value.map((plate) => [this.tab.keyOf(plate), plate.quantity])),
      this.counts,
    );
    for (const plate of job.plates) assert.equal(plate.quantity, this.counts.get(this.tab.keyOf(plate)));
  }
}

/** Each returns false if it could not be done. */
const ACTIONS = {
  type(session, tab) {
    const part = session.pick(tab.job.value.parts);
    // The file's own quantities are 1 and 2, and a quantity that equals the file's is not told from it.
    const values = session.pick([
      { quantity: 2 + session.number(3) },
      { priority: session.number(9) },
      { rotations: [90, 270] },
      { mirror: true },
    ]);
    tab.setPart(part.id, values);
    session.record(session.kindOf(part), values);
  },
  rename(session, tab) {
    const [part, id] = [session.pick(tab.job.value.parts), `name ${session.number(1e9)}`];
    tab.edit(tab.rename("part", part.id, id));
    session.record(session.kindOf(part), { id });
  },
  task(session, tab) {
    const values = session.pick([{ sets: session.number(2) }, { seconds: session.number(60) }]);
    tab.edit(tab.changeTask(values));
    session.record("task", values);
  },
  async setDrawing(session, tab) {
    const layers = Object.fromEntries(
      ["A", "B", "C"].map((name) => [name, session.pick(["cut", "cut", "mark", "ignore"])]),
    );
    // Without its outline the circle is a part, whose proportions a group could share.
    if (layers.A !== "cut") layers.C = "ignore";
    const changes = [
      { layers },
      { sourceUnits: session.pick([undefined, "cm", "pt"]) },
      { joinTolerance: session.pick([undefined, 0.001]) },
    ];
    await tab.set("set.dxf", session.pick(changes));
    session.record();
  },
  async group(session, tab) {
    for (const grouped of [true, undefined]) {
      await tab.set("set.dxf", { grouped });
      session.record();
    }
  },
  async setList(session, tab) {
    await tab.set("list.csv", { sourceUnits: session.pick([undefined, "cm"]) });
    session.record();
  },
  units(session, tab) {
    tab.switchUnits(tab.units.value === "mm" ? "in" : "mm");
    session.record();
  },
  undo(session, tab) {
    if (session.past.length === 0) return false;
    tab.undo();
    session.future.push(session.typed);
    session.typed = session.past.pop();
  },
  redo(session, tab) {
    if (session.future.length === 0) return false;
    tab.redo();
    session.past.push(session.typed);
    session.typed = session.future.pop();
  },
  async reload(session, tab) {
    await tab.reload();
    Object.assign(session, { past: [], future: [] });
  },
  recount(session, tab) {
    const [[sheet], quantity] = [tab.stock.value, session.number(9)];
    tab.keepInStock([{ ...sheet, quantity }]);
    session.counts.set(tab.keyOf(sheet), quantity);
  },
  useOffcut(session, tab) {
    const offcut = tab.listedStock.value.slice(1).find((plate) => !tab.inStock(tab.job.value.plates, plate));
    if (!offcut) return false;
    tab.takeFromStock(offcut);
    session.record();
  },
  async cut(session, tab) {
    await tab.nest();
    assert.equal(tab.failure.value, undefined);
    session.record();
    const { job, result } = tab.layout.value;
    if (result.plates.length === 0) return false;
    const taken = result.plates.map(({ plate }) => [tab.keyOf(job.plates.find(({ id }) => id === plate)), 1]);
    const { id } = await tab.cut();
    const offcuts = tab.stock.value.map(tab.keyOf).filter((key) => !session.counts.has(key));
    const added = tab.remnantsOf(tab.layout.value).map(({ run }, index) => [offcuts[index], run.count]);
    session.bookings.push({ id, taken, added });
    session.count(taken, -1);
    session.count(added, 1);
  },
  takeBack(session, tab) {
    const booking = session.pick(session.bookings);
    if (!booking) return false;
    const reverse = () => tab.editShop(tab.takeBack(booking.id));
    if (session.bookings.some(({ taken }) => taken.some(([key]) => booking.added.some(([own]) => own === key)))) {
      session.done.add("refusal");
      return assert.throws(reverse, /offcuts were used/);
    }
    reverse();
    session.bookings = session.bookings.filter((other) => other !== booking);
    session.count(booking.taken, 1);
    session.count(booking.added, -1);
  },
  exportAndImport(_session, tab) {
    tab.importStock(JSON.stringify(tab.toStoredShop(tab.shop.value)));
  },
};

test("through random edits, reloads, undos and bookings, no typed value is lost and the stock equals its ledger", async () => {
  const done = new Set();
  for (let seed = 1; seed <= SESSIONS; seed++) {
    const tab = await openTab({ seed });
    await tab.drop(FILES);
    tab.setPlate("Sheet", { width: 900, height: 600, quantity: 9 });
    const [sheet] = tab.stockPlates(tab.job.value.plates);
    await tab.reload();
    const session = Object.assign(new Session(tab, seeded(seed * 977)), { done });
    session.counts.set(tab.keyOf(sheet), 9);
    const steps = [];
    while (steps.length < STEPS) {
      steps.push(session.pick(Object.keys(ACTIONS)));
      try {
        if ((await ACTIONS[steps.at(-1)](session, tab)) !== false) done.add(steps.at(-1));
        session.check();
      } catch (cause) {
        throw new Error(`Seed ${seed}, after: ${steps.join(" ")}`, { cause });
      }
    }
    await tab.settle();
  }
  assert.deepEqual([...done].sort(), [...Object.keys(ACTIONS), "refusal"].sort(), "every kind of step was taken");
});
