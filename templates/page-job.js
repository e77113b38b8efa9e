// One job's files and choices, and the order that they make.
import { ask, problemsOf, removeUpload, setup } from "./page-api.js";
import { paused } from "./page-dom.js";
import { state, store } from "./page-state.js";

const SURVEY_PAUSE_MS = 40;
const NO_SURVEY = { files: [], types: [], columns: [], missing: [], problems: [] };
const METER_FIELDS = ["product", "new_product", "fuse", "first_day", "tax_class", "max_missing"];
/** Stands among the consumer table's columns, whose keys have no spaces. */
export const EACH_METER = "each meter";

const nothingChosen = () => ({ lists: [], draft: null, files: {}, values: {}, limits: {} });

/** A list is an upload or typed text. */
export const given = ({ upload, name, text, without }) => (upload ? { upload, without } : { name, text });

export class Job {
  survey = NO_SURVEY;
  /** The latest refusal's problems, each shown beside the field that it names. */
  faults = [];
  /** What the editor last found in the draft. */
  draftFacts = null;
  /** Promises of uploads and edits on their way, which an order waits for. */
  pending = new Set();
  runs = {};
  #listeners = [];
  #surveyed = new Map();
  #surveys = 0;
  resurvey = paused(() => this.during(this.#takeSurvey()), SURVEY_PAUSE_MS);

  constructor(name) {
    this.name = name;
    this.chosen = state.jobs[name] = { ...nothingChosen(), ...state.jobs[name] };
  }

  /** Calls `show` now, and after every change. */
  watch(show) {
    this.#listeners.push(show);
    show();
  }

  forgetScreen() {
    this.#listeners = [];
  }

  changed() {
    store();
    for (const show of this.#listeners) show();
  }

  filesChanged() {
    this.faults = [];
    this.changed();
    this.resurvey();
  }

  value = (name) => this.chosen.values[name] ?? "";
  files = (slot) => (slot === "lists" ? this.chosen.lists : (this.chosen.files[slot] ??= []));
  factsOf = (entry) => this.#surveyed.get(entry) ?? { lists: [], problems: [] };
  isMissing = (entry) => this.survey.missing.includes(entry.upload);
  faultsAt = (field) => [...this.survey.problems, ...this.faults].filter((problem) => problem.field === field);

  set(name, value) {
    this.chosen.values[name] = value;
    this.faults = this.faults.filter((problem) => problem.field !== name);
    this.changed();
  }

  remove(slot, entry) {
    this.files(slot).splice(this.files(slot).indexOf(entry), 1);
    if (entry.upload) removeUpload(entry.upload);
    this.filesChanged();
  }

  startOver() {
    this.uploadIds().forEach(removeUpload);
    Object.assign(this.chosen, nothingChosen());
    for (const run of Object.values(this.runs)) run.clear();
    this.draftFacts = null;
    this.filesChanged();
  }

  uploadIds() {
    return [...this.chosen.lists, ...Object.values(this.chosen.files).flat()]
      .map((entry) => entry.upload)
      .filter(Boolean);
  }

  /** Each price list that is in use, with the entry that holds it, the earliest first. */
  lists() {
    return this.chosen.lists
      .flatMap((entry) => this.factsOf(entry).lists.map((facts) => ({ ...facts, entry })))
      .filter(({ name, entry }) => !entry.without?.includes(name))
      .sort((one, other) => one.valid_from.localeCompare(other.valid_from));
  }

  /** Such as every product or price series of the lists and the draft. */
  named(key) {
    return [...new Set([...this.lists(), this.draftFacts?.facts].flatMap((facts) => facts?.[key] ?? []))];
  }

  during(promise) {
    const ended = promise.catch(() => {}).then(() => this.pending.delete(ended));
    this.pending.add(ended);
    return promise;
  }

  async settled() {
    this.resurvey.now();
    while (this.pending.size) {
      await Promise.all(this.pending);
      this.resurvey.now();
    }
  }

  /** The fields are those that the job's screen shows. */
  order(job, fields, withMeters = false) {
    const first = (slot) => this.files(slot)[0]?.upload ?? null;
    const filled = (names) =>
      Object.fromEntries(names.map((name) => [name, this.value(name)]).filter(([, value]) => value));
    const series = this.named("series")
      .map((name) => [name, first(`series ${name}`)])
      .filter(([, id]) => id);
    const figures = this.named("figures")
      .map((name) => [name, this.value(`figure ${name}`)])
      .filter(([, value]) => value);
    const named = { series: Object.fromEntries(series), figures: Object.fromEntries(figures) };
    const order = { job, lists: this.chosen.lists.map(given), ...named, ...filled(fields) };
    if (!withMeters) return { ...order, models: first("models"), customers: first("customers") };
    const grouping = this.value("group_by") === EACH_METER ? { per_meter: true } : filled(["group_by"]);
    const files = { files: this.files("meters").map((entry) => entry.upload), consumers: first("consumers") };
    return {
      ...order,
      meters: {
        ...files,
        ...grouping,
        ...filled(METER_FIELDS.filter((name) => this.value("assign") !== "cheapest" || !name.endsWith("product"))),
        reading: filled(Object.keys(setup.reading)),
      },
    };
  }

  async #takeSurvey() {
    const [number, entries] = [++this.#surveys, [...this.chosen.lists]];
    const order = { ...this.order(this.name, [], true), ...this.order(this.name, []) };
    const survey = await ask("/api/survey", { order }).catch((error) => ({
      ...NO_SURVEY,
      problems: problemsOf(error).map((problem) => ({ ...problem, field: "lists" })),
    }));
    if (number !== this.#surveys) return;
    this.survey = survey;
    this.#surveyed = new Map(entries.map((entry, place) => [entry, survey.files[place]]));
    this.changed();
  }
}
