// One piece of long work: its progress, its result, and the files made from that.
import { problemsOf, runTask } from "./page-api.js";
import { state } from "./page-state.js";
import { say } from "./page-words.js";

export class Run {
  result = null;
  problems = [];
  /** While it works: the step, and how far it is. */
  progress = null;
  /** About the latest file. */
  remark = "";
  /** The operator that is being looked at, of a screening. */
  operator = "";
  #ordered = null;
  #lang = null;
  #stop = null;

  /** `order` gives the order that the job's choices make now. */
  constructor(job, order) {
    Object.assign(this, { job, order });
  }

  /** Whether the choices have changed since the result or the refusal. */
  get isStale() {
    return JSON.stringify(this.order()) !== JSON.stringify(this.#ordered);
  }

  async start(operator = "") {
    if (this.progress) return;
    Object.assign(this, { result: null, operator });
    await this.#work(async (follow) => {
      await this.job.settled();
      [this.#ordered, this.#lang] = [structuredClone(this.order()), state.lang];
      this.result = (await follow({})).result;
    });
    this.translate();
  }

  download(key) {
    if (this.progress) return;
    const filing = { ...state.filing, excel: state.excel && state.lang !== "en" };
    this.#work(async (follow) => {
      const { file_name: name, note } = await follow({ download: key, ...filing });
      this.remark = `${say("saved", { name })} ${note}`.trim();
    });
  }

  /** The server still has the result, and only words it again. */
  translate() {
    if (this.#lang === state.lang || this.progress) return;
    if (this.result && !this.isStale) this.start(this.operator);
    else this.clear();
  }

  cancel() {
    this.#stop?.abort();
  }

  clear() {
    this.cancel();
    Object.assign(this, { result: null, problems: [], remark: "" });
  }

  async #work(steps) {
    const [{ signal }, since] = [(this.#stop = new AbortController()), Date.now()];
    const show = ({ step, done, total }) => {
      this.progress = { step, done, total, seconds: Math.floor((Date.now() - since) / 1000) };
      this.onchange();
    };
    Object.assign(this, { problems: [], remark: "" });
    show({ step: say("step.starting"), done: 0, total: 0 });
    try {
      await steps((more) => runTask({ order: { ...this.#ordered, operator: this.operator }, ...more }, show, signal));
    } catch (error) {
      this.problems = problemsOf(error);
      this.remark = signal.aborted ? say("cancelled") : "";
    } finally {
      this.progress = null;
      this.job.faults = this.problems;
      this.job.changed();
      // The cause may be a file that has expired, which its row should then say.
      if (this.problems.length) this.job.resurvey();
      this.onchange();
    }
  }
}
