// Keeps ticks from page to page of one search.
// While archives are still answering, the server sends ever fuller results into one page. Each replaces the one
// before it, and takes over its ticks, typing and focus.
{
  let shownResult;
  let focusedControl;
  let ticks = new Set();

  const saveTicks = () => {
    for (const counter of shownResult.querySelectorAll('.ticks')) {
      counter.textContent = ticks.size > 0 ? ` (${ticks.size})` : '';
    }

    try {
      sessionStorage.ticks = JSON.stringify({ search: shownResult.dataset.search, ticks: [...ticks] });
    } catch {
      // Without storage, ticks last only for this page.
    }
  };

  const loadTicks = search => {
    try {
      const saved = JSON.parse(sessionStorage.ticks);
      return new Set(saved.search === search ? saved.ticks : []);
    } catch {
      return new Set();
    }
  };

  const restoreTicks = result => {
    for (const box of document.querySelectorAll('[name=pick]:checked')) {
      ticks.add(box.value);
    }

    for (const box of result.querySelectorAll('[name=pick]')) {
      box.checked = ticks.has(box.value);
    }

    saveTicks();
  };

  // The same control has the same key in every result of one page.
  const keyOf = control => {
    const fixedValue = control.matches('[type=checkbox], button') && control.value;

    // A record's place in the list changes as more archives answer.
    const address = control.getAttribute('href')?.split('&hit=')[0];
    return [control.tagName, address, control.name, fixedValue].join();
  };

  const findCounterpart = (control, result) => {
    const controls = [...result.querySelectorAll('a, button, select, input:not([type=hidden])')];
    return controls.find(other => keyOf(other) === keyOf(control));
  };

  const carryOverInput = (earlier, latest) => {
    for (const control of earlier.querySelectorAll('select, input:not([type])')) {
      const counterpart = findCounterpart(control, latest);
      if (counterpart) {
        counterpart.value = control.value;
      }
    }

    if (earlier.contains(focusedControl)) {
      findCounterpart(focusedControl, latest)?.focus({ preventScroll: true });
    }
  };

  // Only the last result of a page has the ids that links name, and a slow archive may hold that one up.
  const scrollToNamedHit = result => {
    const hits = [...result.querySelectorAll('[data-anchor]')];
    hits.find(hit => `#${hit.dataset.anchor}` === location.hash)?.scrollIntoView();
  };

  const showLatestResult = () => {
    // A result has arrived whole once its last element is there.
    const results = [...document.querySelectorAll('.results:has(> .end)')];
    const latest = results.pop();
    if (!latest || latest === shownResult) {
      return;
    }

    const earlier = shownResult;
    shownResult = latest;
    if (!earlier) {
      ticks = loadTicks(latest.dataset.search);
      scrollToNamedHit(latest);
    }

    restoreTicks(latest);
    if (earlier) {
      carryOverInput(earlier, latest);
      document.querySelector('main > [role=status]').textContent = latest.querySelector('h2').textContent;
    }

    for (const stale of results) {
      stale.remove();
    }
  };

  const submitTicksOfAllPages = ({ target: form, formData }) => {
    if (!shownResult?.contains(form) || form.method !== 'post') {
      return;
    }

    formData.delete('pick');
    for (const tick of ticks) {
      formData.append('pick', tick);
    }
  };

  document.addEventListener('focusin', event => {
    focusedControl = event.target;
  });

  document.addEventListener('change', ({ target: box }) => {
    if (box.name !== 'pick' || !shownResult) {
      return;
    }

    if (box.checked) {
      ticks.add(box.value);
    } else {
      ticks.delete(box.value);
    }

    saveTicks();
  });

  // This event does not bubble, and so is caught on its way down.
  document.addEventListener('formdata', submitTicksOfAllPages, { capture: true });

  const observer = new MutationObserver(showLatestResult);
  observer.observe(document.documentElement, { childList: true, subtree: true });
  addEventListener('load', () => observer.disconnect());
  showLatestResult();
}
