"use strict";

// Sorting, filtering and opening the rows of the element table.
{
  const table = document.getElementById("element-table");
  const rows = [...table.tBodies];
  const heads = [...table.tHead.rows[0].cells];
  const find = document.getElementById("find");
  const onlyLosses = document.getElementById("only-losses");

  // Once in its natural direction, then reversed, then back to the biggest differences.
  const sortBy = (column) => {
    const turns = column ? ["descending", "ascending"] : ["ascending", "descending"];
    const direction = turns[turns.indexOf(heads[column].getAttribute("aria-sort")) + 1];
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    if (!direction) return table.append(...rows);
    heads[column].setAttribute("aria-sort", direction);
    const number = (row) => Number(row.rows[0].cells[column].dataset.order);
    const rising = column
      ? (a, b) => number(a) - number(b)
      : (a, b) => a.dataset.element.localeCompare(b.dataset.element, "en");
    table.append(...[...rows].sort(direction === "ascending" ? rising : (a, b) => rising(b, a)));
  };

  const filter = () => {
    const words = find.value.trim().toLowerCase();
    for (const row of rows) {
      const { element, notKept } = row.dataset;
      row.hidden = !element.toLowerCase().includes(words) || (onlyLosses.checked && notKept === "0");
    }
    const visible = rows.filter((row) => !row.hidden).length;
    document.getElementById("element-count").textContent = `${visible} of ${rows.length} elements`;
  };

  heads.forEach((head, column) => head.addEventListener("click", () => sortBy(column)));
  for (const row of rows) {
    const opener = row.querySelector(".opener");
    opener.addEventListener("click", () => {
      row.rows[1].hidden = !row.rows[1].hidden;
      opener.setAttribute("aria-expanded", !row.rows[1].hidden);
    });
  }
  find.addEventListener("input", filter);
  onlyLosses.addEventListener("change", filter);
  filter();
}
