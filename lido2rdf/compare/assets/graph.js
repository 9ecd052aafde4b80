
// One record in one model, drawn as a tree that hangs from the work. A node that is reached a
// second time is drawn dashed and joined to its first place, so that no line crosses a label.
const ROW = 42;
const BOX = 23;
const INDENT = 20;
const MARGIN = 10;
const GUTTER = 22;
const ruler = document.createElement("canvas").getContext("2d");

const isLiteral = (term) => term.startsWith('"');
const localName = (term) => term.replace(/[/#]?>$/, "").split(/[:/#]/).pop();
const textOf = (term) =>
  term.slice(1, term.lastIndexOf('"')).replace(/\\(.)/g, (_, c) => ("nrt".includes(c) ? " " : c));

function svg(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

function fitted(text, width, font) {
  ruler.font = `${font} system-ui, sans-serif`;
  let kept = Math.min(text.length, 120);
  const cut = () => (kept < text.length ? `${text.slice(0, kept)}…` : text);
  while (kept > 1 && ruler.measureText(cut()).width > width) kept -= 1;
  return { text: cut(), width: ruler.measureText(cut()).width };
}

class Graph {
  constructor(model, pane) {
    Object.assign(this, { model, pane, links: new Map(), classes: new Map(), uses: new Map() });
    model.statements.forEach(([subject, property, object], position) => {
      const name = property === "a" ? object : property;
      this.uses.set(name, (this.uses.get(name) ?? 0) + 1);
      if (property === "a") {
        this.classes.set(subject, [...(this.classes.get(subject) ?? []), object]);
        return;
      }
      this.link(subject, object).push({ position, property, forward: true });
      if (!isLiteral(object) && object !== subject) {
        this.link(object, subject).push({ position, property, forward: false });
      }
    });
  }

  neighbours(node) {
    if (!this.links.has(node)) this.links.set(node, new Map());
    return this.links.get(node);
  }

  link(node, other) {
    const neighbours = this.neighbours(node);
    if (!neighbours.has(other)) neighbours.set(other, []);
    return neighbours.get(other);
  }

  label(node) {
    if (isLiteral(node)) return `“${textOf(node)}”`;
    const neighbours = [...this.neighbours(node)];
    for (const wanted of [/prefLabel$|title$/, /label$|name$/i]) {
      const found = neighbours.find(
        ([other, edges]) => isLiteral(other) && edges.some((edge) => wanted.test(edge.property)),
      );
      if (found) return textOf(found[0]);
    }
    return "";
  }

  // Of several classes or properties, the rarest says most.
  rarest(items, name = (item) => item) {
    return items.reduce((a, b) => (this.uses.get(name(b)) < this.uses.get(name(a)) ? b : a));
  }

  focusOn(position) {
    const event = this.model.events[position];
    this.event = this.links.has(event) ? event : null;
    this.lacksEvent = position >= 0 && !this.event;
    this.unfolded = new Map();
    this.pane.scrollTop = 0;
  }

  // What the node leads to: those that it points to, and those that hang from nothing else.
  leadsTo(node) {
    const neighbours = [...this.neighbours(node)];
    const isTop = node === this.model.work || this.model.events.includes(node);
    return neighbours
      .filter(([other]) => other !== this.model.work && other !== this.event)
      .filter(([, edges]) => isTop || edges.some((edge) => edge.forward))
      .map(([other]) => other);
  }

  // Unasked, only the event is unfolded, and what joins its parts, as an actor in a role does.
  openChildren(node, parent) {
    const all = this.leadsTo(node);
    if (this.unfolded.has(node)) return this.unfolded.get(node) ? all : [];
    const things = all.filter((other) => !isLiteral(other));
    if (node === (this.event ?? this.model.work)) return things;
    const isPart = (other) => other !== parent && this.neighbours(this.event).has(other);
    if (this.event && node === this.model.work) return things.filter(isPart);
    const joins = this.event && parent === this.event && things.some(isPart);
    const named = (other) => this.label(other) && this.label(other) !== this.label(node);
    return joins ? things.filter(named) : [];
  }

  tree(lit) {
    const root = { node: this.model.work, depth: 0, edges: [], children: [] };
    const placed = new Map([[root.node, root]]);
    const drawn = new Set();
    const attach = (parent, node) => {
      const edges = this.neighbours(parent.node).get(node) ?? [];
      if (edges.some((edge) => drawn.has(edge.position))) return [];
      edges.forEach((edge) => drawn.add(edge.position));
      const first = isLiteral(node) ? undefined : placed.get(node);
      const item = { node, parent, edges, first, depth: parent.depth + 1, children: [] };
      parent.children.push(item);
      if (first || isLiteral(node)) return [];
      placed.set(node, item);
      return [item];
    };
    // The event comes before the work, so that the work's shortcuts are the repetitions.
    const queue = [...(this.event ? attach(root, this.event) : []), root];
    for (const item of queue) {
      const neighbours = [...this.neighbours(item.node)];
      const chosen = neighbours.filter(([other, edges]) =>
        edges.some((edge) => lit.has(edge.position) && (edge.forward || !placed.has(other))),
      );
      const open = this.openChildren(item.node, item.parent?.node);
      for (const node of new Set([...open, ...chosen.map(([other]) => other)])) {
        queue.push(...attach(item, node));
      }
    }
    const flat = (item) => [item, ...item.children.flatMap(flat)];
    return flat(root);
  }

  draw(fate) {
    this.fate = fate;
    if (!this.model.statements.length) return this.pane.replaceChildren();
    const hits = new Set(fate?.statements);
    const lit = new Set([...hits, ...(fate?.way ?? [])]);
    const items = this.tree(lit);
    const width = this.pane.clientWidth;
    items.forEach((item, row) => {
      item.x = MARGIN + Math.min(item.depth, 7) * INDENT;
      item.y = MARGIN + row * ROW;
      item.hit = item.edges.some((edge) => hits.has(edge.position));
      item.best = item.edges.some((edge) => edge.position === fate?.statements[0]);
      item.lit = item.edges.filter((edge) => lit.has(edge.position));
      item.shape = this.shape(item, width - GUTTER - item.x);
    });
    const repeats = items.filter((item) => item.first);
    const arcs = repeats.map((item, lane) => this.arc(item, width - GUTTER + 6 + (lane % 4) * 4));
    const shapes = [...items].sort((a, b) => a.lit.length - b.lit.length).map((item) => item.shape);
    const height = items.at(-1).y + BOX + MARGIN;
    const remark = document.createElement("p");
    remark.textContent = "This model has no node for the event.";
    const picture = svg("svg", { width, height }, ...arcs, ...shapes);
    this.pane.replaceChildren(...(this.lacksEvent ? [remark] : []), picture);
    this.items = items;
    this.moveTo(items[0]);
  }

  shape(item, room) {
    const { node, x, y } = item;
    const classes = this.classes.get(node);
    const kind = classes && !item.first ? localName(this.rarest(classes)) : "";
    const label = this.label(node) || (classes ? localName(this.rarest(classes)) : node);
    const main = node === this.model.work || node === this.event;
    const shown = new Set([item.parent?.node, ...item.children.map((child) => child.node)]);
    const more = item.first ? 0 : this.leadsTo(node).filter((other) => !shown.has(other)).length;
    const name = fitted(label, room - (more ? 40 : 16), main ? "600 12px" : "12px");
    const left = room - 22 - name.width;
    const tail = more ? ` +${more}` : "";
    const fits = kind !== label && left > 70;
    const note = fitted(`${fits ? fitted(kind, left - 26, "10.5px").text : ""}${tail}`, 999, "10.5px");
    item.right = x + 16 + name.width + (note.text ? note.width + 5 : 0);

    const box = svg(
      "g",
      { role: "button", tabindex: -1, "aria-expanded": !more },
      svg("title", {}, [label, node, ...(classes ?? [])].join("\n")),
      svg("rect", { x, y, width: item.right - x, height: BOX, rx: isLiteral(node) ? 2 : 8 }),
      svg("text", { class: "name", x: x + 8, y: y + 16 }, name.text),
      svg("text", { class: "class", x: item.right - 8, y: y + 16, "text-anchor": "end" }, note.text),
    );
    box.addEventListener("click", () => this.toggle(item, more > 0));
    box.addEventListener("keydown", (event) => this.press(event, item, more > 0));
    item.box = box;
    const marks = { main, again: item.first, literal: isLiteral(node), hit: item.hit };
    marks.way = item.lit.length > 0 && !item.hit;
    const names = Object.keys(marks).filter((key) => marks[key]);
    return svg("g", { class: names.join(" ") }, ...(item.parent ? this.edge(item, room) : []), box);
  }

  edge(item, room) {
    const { x, y, parent, edges } = item;
    const [trunk, top, middle] = [parent.x + 8, parent.y + BOX, y + BOX / 2];
    const line = `M${trunk} ${top}V${middle - 5}q0 5 5 5H${x}`;
    if (!edges.length) return [svg("path", { class: "same", d: line })];
    const edge = this.rarest(item.lit.length ? item.lit : edges, (each) => each.property);
    const others = edges.length > 1 ? ` +${edges.length - 1}` : "";
    const words = fitted(`${edge.forward ? "" : "← "}${edge.property}${others}`, room, "10.5px");
    const head = edge.forward ? `M${x} ${middle}l-6 -3.5v7z` : `M${trunk + 2} ${middle}l6 -3.5v7z`;
    const all = edges.map((each) => `${each.forward ? "" : "← "}${each.property}`).join("\n");
    return [
      svg("path", { class: "link", d: line }),
      svg("path", { class: "head", d: head }),
      svg("text", { class: "property", x: x + 2, y: y - 4 }, words.text, svg("title", {}, all)),
    ];
  }

  arc(item, lane) {
    const [upper, lower] = [item, item.first].sort((a, b) => a.y - b.y);
    const [from, to] = [upper.y + BOX / 2, lower.y + BOX / 2];
    const d = `M${upper.right} ${from}H${lane - 6}q6 0 6 6V${to - 6}q0 6 -6 6H${lower.right}`;
    return svg("path", { class: "same", d });
  }

  toggle(item, open) {
    if (item.first) return this.moveTo(item.first).focus();
    if (isLiteral(item.node)) return undefined;
    this.unfolded.set(item.node, open);
    this.draw(this.fate);
    const again = this.items.find((each) => each.node === item.node && !each.first);
    return this.moveTo(again ?? this.items[0]).focus();
  }

  press(event, item, open) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) this.moveTo(this.items[this.items.indexOf(item) + step] ?? item).focus();
    else if (event.key === "Enter" || event.key === " ") this.toggle(item, open);
    else return;
    event.preventDefault();
  }

  // One node of each graph is a stop for the Tab key.
  moveTo(target) {
    this.items.forEach((item) => item.box.setAttribute("tabindex", item === target ? 0 : -1));
    return target.box;
  }
}
