import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame, Loaded } from "../worker/protocol.js";
import { copyButton } from "./buttons.js";
import { formatCount, isAbbreviated, plural } from "./counts.js";
import { h, sentence, setChildren, setText, withCode } from "./dom.js";
import { describeProblem } from "./problems.js";
import { haltWord } from "./status.js";
import { spoken } from "./symbols.js";

type Tone = "plain" | "good" | "bad" | "endless";

/** The status line, which describes the state of the run in words. */
export class Outcome {
  readonly #badge = h("strong", { class: "badge" });
  readonly #words = h("span", { class: "words" });
  readonly #copyCount = copyButton("Copy exact count", "steps.txt", () => String(this.#machine.frame?.steps), "link");
  /**
   * The live region for screen readers. It gives details only when the machine stops, since frames come too fast to
   * read out.
   */
  readonly #announcer = h("div", { class: "unseen", role: "status" });
  readonly status = h(
    "div",
    { class: "status" },
    h("p", {}, this.#badge, " ", this.#words, " ", this.#copyCount),
    this.#announcer,
  );
  readonly #machine: RemoteMachine;
  #symbols: string[] = [];
  #said = "";

  constructor(machine: RemoteMachine) {
    this.#machine = machine;
    this.outdated();
  }

  outdated(): void {
    const isFirstLoad = this.#machine.loaded === undefined;
    this.#say("plain", "Loading…", isFirstLoad ? "The machine can run once the download ends." : "");
    setText(this.#announcer, "");
  }

  loaded({ layout, diagnostics }: Loaded): void {
    this.#symbols = layout?.symbols ?? [];
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) this.cannotRun(describeProblem(error));
  }

  awaitProgram(): void {
    this.#say("plain", "No program yet", "");
    setText(this.#announcer, "");
  }

  cannotRun(why: string): void {
    this.#say("bad", "Cannot run", why);
    setText(this.#announcer, `Cannot run. ${why}`);
  }

  show(frame: Frame): void {
    const [tone, badge, words] = describe(frame);
    const resting = frame.activity === "resting";
    this.#say(tone, badge, words);
    this.#copyCount.hidden = !resting || !isAbbreviated(frame.steps);
    const detail =
      frame.status === "running"
        ? `State ${frame.stateName}, reading ${frame.windows.map(({ reading }) => spoken(this.#symbols, reading)).join(" and ")}.`
        : `Output: ${frame.output?.slice(0, 200) ?? "too long to show"}`;
    setText(this.#announcer, resting ? `${badge}. ${words.replaceAll("`", "")} ${detail}` : "Running.");
  }

  #say(tone: Tone, badge: string, words: string): void {
    this.status.dataset.tone = tone;
    this.#copyCount.hidden = true;
    setText(this.#badge, badge);
    if (words !== this.#said) setChildren(this.#words, withCode(words));
    this.#said = words;
  }
}

function describeCellCounts({ nonBlank = 0n, visited }: Frame): string {
  const cells = visited && `, ${visited.exact ? "" : "at least "}${plural(BigInt(visited.cells), "cell")} visited`;
  return `${plural(nonBlank, "non-blank cell")}${cells ?? ""}.`;
}

function describe(frame: Frame): [Tone, badge: string, words: string] {
  const [step, after] = [`Step ${formatCount(frame.steps)}`, `after ${plural(frame.steps, "step")}`];
  if (frame.error) return ["bad", `Error ${after}`, describeProblem(frame.error)];
  if (frame.status === "halted")
    return [
      frame.accepted === false ? "bad" : "good",
      `${haltWord(frame)} ${after}`,
      `${sentence(frame.reason)} ${describeCellCounts(frame)}`,
    ];
  if (frame.status === "undecided") return ["endless", `Undecided ${after}`, sentence(frame.reason)];
  if (frame.search && frame.activity !== "resting")
    return [
      "plain",
      step,
      `Searching for a branch that accepts: ${plural(frame.search.configurations, "configuration")}, ${plural(frame.search.depth, "step")} deep…`,
    ];
  if (frame.atBreakpoint) return ["plain", step, `Paused at a breakpoint. ${frame.rule?.words ?? ""}`];
  const resting = frame.activity === "resting";
  if (frame.verdict) return ["endless", step, `Never halts: ${frame.verdict}.${resting ? " Run goes on anyway." : ""}`];
  if (frame.activity === "finishing") return ["plain", step, "Still running…"];
  if (frame.activity === "seeking") return ["plain", step, "On the way…"];
  return [
    "plain",
    step,
    frame.rule?.words ?? "Several rules could fire. Take one, or go on and the search finds the way.",
  ];
}
