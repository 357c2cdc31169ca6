// @ts-check
// Filters the checks by the search box. The search is kept in the address, so a filtered page can be linked to.
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const count = /** @type {HTMLOutputElement} */ (document.getElementById("count"));
const checks = [...document.querySelectorAll("details")];

/** @type {(check: HTMLElement, query: string) => boolean} */
const matches = (check, query) => {
  if (query.startsWith("area:")) return check.dataset.area === query.slice(5);
  if (query.startsWith("rune:")) return (check.dataset.runes ?? "").split(" ").includes(query.slice(5));
  return (check.textContent ?? "").toLowerCase().includes(query.toLowerCase());
};

/** @type {(query: string) => void} */
const show = (query) => {
  search.value = query;
  for (const check of checks) check.hidden = !matches(check, query.trim());
  count.value = `${checks.filter((check) => !check.hidden).length} of ${checks.length}`;
  history.replaceState(null, "", `#${new URLSearchParams(query ? { search: query } : {})}`);
};

search.addEventListener("input", () => show(search.value));
for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", () => {
    show(button.dataset.search ?? "");
    search.scrollIntoView({ block: "nearest" });
  });
}
show(new URLSearchParams(location.hash.slice(1)).get("search") ?? "");
