import { visible } from "../../views/symbols.js";
import type { RuleText } from "../../worker/machine-edits.js";
import type { EditableGraph, EditableNode } from "../../worker/written-graph.js";
import type { MachineEditor } from "../building/machine-editor.js";
import { Popup } from "../building/popup.js";
import { type MenuItem, showMenu } from "../building/popup-menu.js";
import { openRuleForm } from "../building/rule-form.js";
import { openStateMenu } from "../building/state-menu.js";

type Rule = EditableGraph["rules"][number];

/**
 * Turns what the user does to the parts of one drawing into edits of the machine. Each method resolves when its menus
 * and forms have closed, and rejects with the reason if it cannot be done.
 */
export class Edits {
  readonly #editor: MachineEditor;
  readonly #graph: EditableGraph;

  constructor(editor: MachineEditor, graph: EditableGraph) {
    this.#editor = editor;
    this.#graph = graph;
  }

  /** `from` and `to` are indices among the graph's nodes. */
  async addRule(from: number, to: number, anchor: DOMRect): Promise<void> {
    const [{ name, run, takesRules }, next] = [this.#enter(from), this.#graph.nodes[to] as EditableNode];
    if (!takesRules) throw new Error(`a run stops in state \`${visible(name)}\`, so no rule can leave it`);
    if (next.run !== run) throw new Error("these two states belong to different `RUN`s of the script");
    const onEachTape = (word: string): string[] => Array(this.#graph.tapes).fill(word);
    const rule = {
      state: name,
      reads: onEachTape(""),
      writes: onEachTape(""),
      moves: onEachTape("R"),
      next: next.name,
    };
    await openRuleForm(this.#editor, { anchor, rule });
  }

  async openMenu(state: number, anchor: DOMRect, extra: MenuItem[]): Promise<void> {
    await openStateMenu(this.#editor, { anchor, state: this.#enter(state).name, extra });
  }

  async removeState(state: number): Promise<void> {
    await this.#editor.apply({ removeState: { name: this.#enter(state).name } });
  }

  /** Opens the form for an edge's rule. If the edge has several, a menu first asks which. */
  async editRule(edge: number, anchor: DOMRect): Promise<void> {
    const rules = this.#rulesOf(edge);
    const rule = rules.length > 1 ? await this.#choose("Edit which rule?", rules, anchor) : rules[0];
    // A placeholder, such as bbchallenge's `---`, stands where there is no rule, so filling it in adds one.
    if (rule)
      await openRuleForm(this.#editor, { anchor, rule: rule.text, at: rule.isPlaceholder ? undefined : rule.range[0] });
  }

  /** Removes an edge's rule. If the edge has several, a menu first asks which. */
  async removeRule(edge: number, anchor: DOMRect): Promise<void> {
    const rules = this.#rulesOf(edge).filter(({ isPlaceholder }) => !isPlaceholder);
    if (rules.length === 0) throw new Error("this arrow shows where a rule is missing, so there is none to remove");
    const rule = rules.length > 1 ? await this.#choose("Remove which rule?", rules, anchor) : rules[0];
    if (rule) await this.#editor.apply({ removeRule: { at: rule.range[0] } });
  }

  /** Returns a state, and makes its machine the one that is edited, since a script has one for each `RUN`. */
  #enter(state: number): EditableNode {
    const node = this.#graph.nodes[state] as EditableNode;
    if (this.#editor.run !== node.run) this.#editor.run = node.run;
    return node;
  }

  #rulesOf(edge: number): Rule[] {
    const [{ from, rules }] = this.#graph.edges[edge] as EditableGraph["edges"][number];
    this.#enter(this.#graph.nodes.findIndex(({ state }) => state === from));
    return rules.flatMap((index) => this.#graph.rules[index] ?? []);
  }

  async #choose(question: string, rules: Rule[], anchor: DOMRect): Promise<Rule | undefined> {
    const popup = new Popup(this.#editor, anchor, question);
    let chosen: Rule | undefined;
    const item = (rule: Rule): MenuItem => ({
      label: summary(rule.text),
      act: () => {
        chosen = rule;
        popup.close();
      },
    });
    showMenu(popup, question, rules.map(item));
    await popup.closed;
    return chosen;
  }
}

function summary({ reads, writes, moves }: RuleText): string {
  return visible(reads.map((read, tape) => `${read} → ${writes[tape]}, ${moves[tape]}`).join(" | "));
}
