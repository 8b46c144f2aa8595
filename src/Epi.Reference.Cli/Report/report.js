"use strict";

const filters = document.getElementById("filters");

// Subscripts lose their marks on the page, so a search for β_c must lose them too. A keyboard has only one dash.
const plain = text => text.normalize("NFKC").toLowerCase().replace(/[_^{}]/g, "").replace(/[–−]/g, "-");
const textOf = claim => [...claim.querySelectorAll("summary, dd")].map(part => part.textContent).join(" ");
const claims = [...document.querySelectorAll(".claim")].map(element => ({ element, text: plain(textOf(element)) }));

function filter() {
  // A number stays with the word before it: "Theorem 2" is one term.
  const terms = plain(filters.elements.words.value).trim().replace(/\s+/g, " ").split(/ (?!\d)/);
  const chosen = [...filters.querySelectorAll("select")].filter(select => select.value);
  for (const { element, text } of claims) {
    element.hidden = !(terms.every(term => text.includes(term)) && chosen.every(({ name, value }) => element.dataset[name] === value));
  }
  const shown = claims.filter(claim => !claim.element.hidden).length;
  document.getElementById("count").textContent =
    shown ? `${shown} of ${claims.length} claims` : "No claim matches. Try fewer words, or set a filter back to all.";
}

function setFilters(query) {
  filters.reset();
  for (const [name, value] of new URLSearchParams(query)) filters.elements[name].value = value;
  filter();
}

// A link to a claim opens it, even if a filter hides it.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target?.matches(".claim")) return;
  if (target.hidden) setFilters("");
  target.open = true;
  target.scrollIntoView();
}

async function download({ name, gzip }) {
  const bytes = Uint8Array.from(atob(gzip), letter => letter.charCodeAt(0));
  const csv = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

filters.addEventListener("input", filter);
filters.addEventListener("submit", event => event.preventDefault());
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", ({ target }) => {
  const link = target.closest("a[href^='#']");
  if (link?.dataset.filters) setFilters(link.dataset.filters);
  if (link) reveal(link.hash);
  if (target.dataset.gzip) download(target.dataset);
});

// Paper has nothing to click, so every claim is printed open.
addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("details:not([open])")];
  closed.forEach(details => (details.open = true));
  addEventListener("afterprint", () => closed.forEach(details => (details.open = false)), { once: true });
});

document.documentElement.classList.add("scripted");
filter();
reveal(location.hash);
