
// The records in full: the LIDO, and beside it each model's graph and Turtle.
{
  const records = JSON.parse(document.getElementById("shown").textContent);
  const [recordChoice, focusChoice, lido, chosenLine] = ["record", "focus", "lido", "chosen"].map(
    (id) => document.getElementById(id),
  );
  const columns = [...document.querySelectorAll(".model")].map((element) => ({
    name: element.dataset.model,
    fate: element.querySelector(".fate"),
    pane: element.querySelector(".graph"),
    turtle: element.querySelector(".turtle"),
  }));
  let record;
  let chosen;
  let values;

  const html = (name, className, ...children) => {
    const element = Object.assign(document.createElement(name), { className });
    element.append(...children);
    return element;
  };

  const path = (text) =>
    html("code", "", ...text.split(/(?<=\/)/).flatMap((step) => [step, html("wbr", "")]));

  const reveal = (pane, element, height) => {
    if (!element) return;
    const [inner, outer] = [element, pane].map((each) => each.getBoundingClientRect());
    if (inner.top < outer.top || inner.bottom > outer.bottom) {
      pane.scrollTop += inner.top - outer.top - outer.height * height;
    }
  };

  const valueElement = (position) => {
    const { value, models } = record.values[position];
    const verdicts = Object.values(models).map((fate) => fate.verdict);
    const worst = ["lost", "flattened"].find((verdict) => verdicts.includes(verdict)) ?? "kept";
    const element = html("span", `value ${worst}`, value);
    element.setAttribute("role", "button");
    element.setAttribute("aria-pressed", false);
    element.tabIndex = position ? -1 : 0;
    element.addEventListener("click", () => choose(position));
    values[position] = element;
    return element;
  };

  const writeLido = () => {
    values = [];
    const lines = record.lido.map(([depth, pieces]) => {
      const parts = pieces.map((each) => (typeof each === "number" ? valueElement(each) : each));
      const line = html("div", "", ...parts);
      line.style.setProperty("--depth", depth);
      return line;
    });
    lido.replaceChildren(...lines);
  };

  const writeTurtle = (column) => {
    const { statements, prefixes } = record.models[column.name];
    const lines = Object.entries(prefixes).map(([name, address]) =>
      html("div", "", `@prefix ${name}: <${address}> .`),
    );
    column.lines = statements.map(([subject, property, object], position) => {
      if (statements[position - 1]?.[0] !== subject) lines.push(html("div", "subject", subject));
      const end = statements[position + 1]?.[0] === subject ? ";" : " .";
      lines.push(html("div", "said", `${property} `, html("span", "", object), end));
      return lines.at(-1);
    });
    column.turtle.replaceChildren(...lines);
    column.turtle.scrollTop = column.turtle.querySelector(".subject")?.offsetTop - 8 || 0;
  };

  const fateIn = (column) => record.values[chosen]?.models[column.name];

  const show = (column) => {
    const fate = fateIn(column);
    const { statements, rejection } = record.models[column.name];
    column.lines.forEach((line, position) => {
      line.classList.toggle("hit", fate?.statements.includes(position) ?? false);
      line.classList.toggle("way", fate?.way.includes(position) ?? false);
    });
    if (rejection) {
      column.fate.replaceChildren(html("span", "key lost", "rejected"));
      column.pane.replaceChildren(html("p", "", rejection));
      return;
    }
    column.fate.replaceChildren(
      ...(fate
        ? [html("span", `key ${fate.verdict}`, fate.verdict), `: ${fate.reason}`]
        : [html("span", "quiet", `${statements.length} statements`)]),
      path(fate?.path ?? ""),
    );
    column.graph.draw(fate);
    reveal(column.turtle, column.lines[fate?.statements[0]], 0.4);
    reveal(column.pane, column.graph.items?.find((item) => item.best)?.box, 0.88);
  };

  const focusOn = (position) => {
    focusChoice.value = position;
    columns.forEach((column) => column.graph.focusOn(position));
  };

  const choose = (position) => {
    chosen = position;
    values.forEach((element, each) => {
      element.setAttribute("aria-pressed", each === position);
      element.tabIndex = each === position ? 0 : -1;
    });
    const { element, value } = record.values[position];
    chosenLine.replaceChildren(html("b", "", value.slice(0, 80)), path(element));
    const event = record.values[position].event ?? -1;
    if (event !== Number(focusChoice.value)) focusOn(event);
    columns.forEach(show);
  };

  const open = () => {
    record = records[recordChoice.selectedIndex];
    chosen = undefined;
    const hint = "Underlined values are flattened (dashed) or lost (solid) in some model.";
    chosenLine.replaceChildren(html("span", "quiet", hint));
    writeLido();
    lido.scrollTop = 0;
    const events = record.events.map((title, position) => new Option(title, position));
    focusChoice.replaceChildren(new Option("the whole work", -1), ...events);
    for (const column of columns) {
      writeTurtle(column);
      column.graph = new Graph(record.models[column.name], column.pane);
    }
    focusOn(events.length ? 0 : -1);
    columns.forEach(show);
  };

  lido.addEventListener("keydown", (event) => {
    const at = values.indexOf(event.target);
    const targets = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: values.length - 1 };
    const next = { ...targets, Enter: at, " ": at }[event.key];
    if (at < 0 || next === undefined) return;
    event.preventDefault();
    if (!values[next]) return;
    choose(next);
    values[next].focus();
  });
  recordChoice.addEventListener("change", open);
  focusChoice.addEventListener("change", () => {
    const position = Number(focusChoice.value);
    focusOn(position);
    columns.forEach(show);
    const first = record.values.findIndex((value) => value.event === position);
    if (first >= 0) lido.scrollTop = values[first].offsetTop - 60;
  });
  open();
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) columns.forEach(show);
    width = innerWidth;
  });
}
