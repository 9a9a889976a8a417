// Keeps ticks from page to page of one search, and keeps ticks, typing and focus when a fuller result replaces the one on screen.
{
  let shown, focused, ticks = new Set();

  const store = () => {
    shown.querySelectorAll('.ticks').forEach(count => count.textContent = ticks.size > 0 ? ` (${ticks.size})` : '');
    try {
      sessionStorage.ticks = JSON.stringify({ search: shown.dataset.search, ticks: [...ticks] });
    } catch {
      // Without storage, ticks last for this page.
    }
  };

  const recall = search => {
    try {
      const kept = JSON.parse(sessionStorage.ticks);
      return kept.search === search ? kept.ticks : [];
    } catch {
      return [];
    }
  };

  const nameOf = control => [control.tagName, control.getAttribute('href'), control.name, control.matches('[type=checkbox], button') && control.value].join();

  const takeOver = () => {
    const all = [...document.querySelectorAll('.results:has(> .end)')];
    const latest = all.pop();
    if (!latest || latest === shown) {
      return;
    }

    const earlier = shown;
    shown = latest;
    ticks = earlier ? ticks : new Set(recall(latest.dataset.search));
    document.querySelectorAll('[name=pick]:checked').forEach(box => ticks.add(box.value));
    latest.querySelectorAll('[name=pick]').forEach(box => box.checked = ticks.has(box.value));
    store();
    if (earlier) {
      const twinOf = control => [...latest.querySelectorAll('a, button, select, input:not([type=hidden])')].find(other => nameOf(other) === nameOf(control));
      earlier.querySelectorAll('select, input:not([type])').forEach(control => Object.assign(twinOf(control) ?? {}, { value: control.value }));
      if (earlier.contains(focused)) {
        twinOf(focused)?.focus({ preventScroll: true });
      }

      document.querySelector('main > [role=status]').textContent = latest.querySelector('h2').textContent;
    }

    all.forEach(stale => stale.remove());
  };

  document.addEventListener('focusin', event => focused = event.target);

  document.addEventListener('change', ({ target }) => {
    if (target.name === 'pick' && shown) {
      ticks[target.checked ? 'add' : 'delete'](target.value);
      store();
    }
  });

  // This event does not bubble, and so is caught on its way down.
  document.addEventListener('formdata', ({ target, formData }) => {
    if (shown?.contains(target) && target.method === 'post') {
      formData.delete('pick');
      ticks.forEach(tick => formData.append('pick', tick));
    }
  }, true);

  const watcher = new MutationObserver(takeOver);
  watcher.observe(document.documentElement, { childList: true, subtree: true });
  addEventListener('load', () => watcher.disconnect());
  takeOver();
}
