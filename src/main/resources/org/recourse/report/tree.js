
/**
 * The policy as a tree that is built only where it is opened. A branch is an outcome with the
 * decisions that follow it. Only the last few levels are shown; those above become a trail.
 */
class Tree {
  static LEVELS = 6;

  constructor(container, steps, odds) {
    this.container = container;
    this.steps = steps;
    this.odds = odds;
    this.root = this.branch(null, "Start", NaN, 0, 0, odds.start());
    this.restart();
  }

  /** Takes the decisions from this node of a step up to the next observation. */
  branch(parent, label, probability, position, node, belief) {
    const decisions = [];
    for (let step; (step = this.steps[position]) && step.kind !== "observation"; position++) {
      const [value, next] = step.nodes[node];
      const shown = step.kind === "continuous" ? Number(Number(value).toPrecision(10)) : value;
      const named = step.outcomes?.[value];
      if (!step.auxiliary) decisions.push(`${step.name} = ${named ? `${named} (${shown})` : shown}`);
      belief = this.odds.decide(belief, position, value);
      node = next;
    }
    const depth = parent ? parent.depth + 1 : 0;
    const last = position === this.steps.length;
    return { parent, depth, label, probability, decisions, position, node, belief, last, open: false };
  }

  children(branch) {
    if (branch.last) return [];
    if (!branch.children) {
      const { name, outcomes, nodes } = this.steps[branch.position];
      const repeats = new Set(outcomes).size < outcomes.length;
      branch.children = this.odds.observe(branch.belief, branch.position, outcomes).flatMap((seen, i) => {
        const next = nodes[branch.node][i];
        if (!seen || next === null) return [];
        const label = `${name} = ${repeats ? `#${i + 1}` : outcomes[i]}`;
        return [this.branch(branch, label, seen.probability, branch.position + 1, next, seen.belief)];
      });
    }
    return branch.children;
  }

  restart() {
    this.root.children = null;
    this.showFrom(this.root);
  }

  /** Makes a branch the top of the view, with nothing open below its outcomes. */
  showFrom(branch) {
    this.children(branch).forEach((child) => (child.open = false));
    branch.open = true;
    this.top = this.current = branch;
    this.render();
  }

  /** Opens or closes a branch, and moves the top of the view down if it lies too deep. */
  setOpen(branch, open) {
    branch.open = open && !branch.last;
    this.children(branch).forEach((child) => (child.open = false));
    this.current = branch;
    if (branch.depth - this.top.depth >= Tree.LEVELS) {
      this.top = branch.parent.parent;
    }
  }

  followLikeliest() {
    for (let branch = this.current; this.children(branch).length; ) {
      branch.open = true;
      branch = branch.children.reduce((best, c) => (c.probability > best.probability ? c : best));
      this.setOpen(branch, true);
    }
    this.render();
  }

  render() {
    const trail = element("nav");
    for (let above = this.top.parent; above; above = above.parent) {
      const target = above;
      trail.prepend(button("", target.label, () => this.showFrom(target)));
    }
    this.container.replaceChildren(
      button("action", "Follow the likeliest outcomes", () => this.followLikeliest()),
      button("action", "Back to the start", () => this.restart()),
      trail,
      this.view("div", this.top),
    );
    trail.scrollTop = trail.scrollHeight;
  }

  view(tag, branch) {
    branch.button = button("branch", branch.label, () => {
      this.setOpen(branch, !branch.open);
      this.render();
      branch.button.focus();
    });
    branch.button.disabled = branch.last;
    branch.button.setAttribute("aria-expanded", branch.open);
    const item = element(tag);
    const odds = Number.isNaN(branch.probability) ? "" : `${Number((100 * branch.probability).toPrecision(3))}%`;
    item.append(branch.button, element("span", "odds", odds));
    branch.decisions.forEach((decision) => item.append(element("span", "decide", decision)));
    if (branch.open) {
      const list = item.appendChild(element("ul"));
      this.children(branch).forEach((child) => list.append(this.view("li", child)));
    }
    return item;
  }
}

function element(tag, className = "", textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function button(className, text, onclick) {
  return Object.assign(element("button", className, text), { onclick });
}

/** The text of a data element, which holds it compressed and in Base64. */
function unpack(id) {
  const letters = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(letters.length).map((_, i) => letters.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** Puts quotes around each integer decision that is too long for a JavaScript number. */
function keepDigits(json) {
  return json.replace(/"(?:[^"\\]|\\.)*"|(?<=\[)-?\d{16,}(?=[,\]])/g, (m) => (m[0] === '"' ? m : `"${m}"`));
}

const treeReady = (async () => {
  const container = document.getElementById("tree");
  container.textContent = "Reading the policy…";
  try {
    const { steps } = JSON.parse(keepDigits(await unpack("policy-data")));
    return new Tree(container, steps, new Odds(JSON.parse(await unpack("odds-data"))));
  } catch (error) {
    container.textContent = `This browser cannot show the tree: ${error.message}`;
  }
})();
