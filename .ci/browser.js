// Runs after the report's own script, uses the page as a reader would, and leaves the outcome in the root's data-checks.
{
  const all = selector => [...document.querySelectorAll(selector)];
  const visible = () => all(".claim").filter(claim => claim.checkVisibility());
  const fields = document.getElementById("filters").elements;
  const enter = (name, value) => {
    fields[name].value = value;
    fields[name].dispatchEvent(new Event("input", { bubbles: true }));
  };
  const results = [];
  const check = (name, passed) => results.push({ name, passed });
  const total = all(".claim").length;

  check("every claim shows at first", total > 0 && visible().length === total);
  for (const name of ["paper", "verdict", "evidence"]) {
    const values = [...fields[name].options].map(option => option.value).filter(Boolean);
    const shown = values.flatMap(value => (enter(name, value), visible().map(claim => claim.dataset[name] === value)));
    check(`the ${name} filter divides the claims`, values.length > 1 && shown.length === total && shown.every(Boolean));
    enter(name, "");
  }

  enter("words", "THEOREM 2");
  const found = visible().length;
  check("the search narrows", found < total && visible().some(claim => claim.id === "waning.thm2.i"));
  check("the count follows", document.getElementById("count").textContent.startsWith(`${found} of`));
  enter("paper", "waning");
  check("a filter narrows a search", visible().length > 0 && visible().length < found);
  enter("words", "β_c");
  check("a subscript is found", visible().length > 0);
  enter("words", "equations 14-17");
  check("a hyphen finds a range", visible().some(claim => claim.id === "waning.prop1"));
  enter("words", "zzzz");
  check("nonsense finds nothing", visible().length === 0);

  document.querySelector("a[href='#waning.thm2.i']").click();
  const linked = document.getElementById("waning.thm2.i");
  check("a link opens a hidden claim", linked.open && linked.checkVisibility());
  for (const link of all("a[data-filters]")) {
    link.click();
    check(`the link ${link.dataset.filters} shows as many claims as it says`,
      visible().length === Number(link.textContent.match(/\d+/)[0]));
  }

  const text = document.querySelector("main").cloneNode(true);
  text.querySelectorAll("code, pre, .id").forEach(element => element.remove());
  check("no formula is left as markup", !/[\^{}]|(?<![A-Za-z]{4})_|\de[-+]?\d/.test(text.textContent));

  // Chromium's window cannot be as narrow as a phone, so the page is narrowed instead.
  all("details").forEach(details => (details.open = true));
  document.body.style.width = "390px";
  check("a phone does not scroll sideways", document.body.scrollWidth <= 390);
  check("every link has a target", all("a[href^='#']").every(link => document.getElementById(link.hash.slice(1))));
  check("nothing is fetched", performance.getEntriesByType("resource").length === 0);

  const failed = results.filter(result => !result.passed).map(result => result.name);
  document.documentElement.dataset.checks = failed.length ? `failed: ${failed.join("; ")}` : `all ${results.length} passed`;
}
