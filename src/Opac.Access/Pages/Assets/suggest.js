// Suggestions while typing, as an ARIA combobox.
{
  let input, list, pending, timer;

  const close = () => {
    clearTimeout(timer);
    pending?.abort();
    list?.remove();
    list = null;
    ['aria-controls', 'aria-activedescendant'].forEach(name => input?.removeAttribute(name));
    input?.setAttribute('aria-expanded', 'false');
  };

  const element = (name, properties, ...children) => {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  };

  const choose = option => {
    input.value = option.query;
    close();
    if (input.name === 'q') {
      input.form.requestSubmit();
    }
  };

  const show = suggestions => {
    close();
    if (suggestions.length > 0 && document.activeElement === input) {
      list = element('ul', { id: 'suggestions', className: 'suggestions', role: 'listbox', ariaLabel: input.form.dataset.suggestions }, ...suggestions.map((one, index) =>
        element('li', { id: `suggestion-${index}`, role: 'option', query: one.query },
          element('span', { lang: one.lang }, one.text), element('span', { className: 'count' }, one.note))));
      // On mousedown the field would lose the focus, and the list would close before the click.
      list.onmousedown = event => event.preventDefault();
      list.onclick = event => event.target.closest('li') && choose(event.target.closest('li'));
      input.after(list);
      input.setAttribute('aria-controls', list.id);
      input.ariaExpanded = 'true';
    }
  };

  const ask = async () => {
    const address = new URL(input.form.dataset.suggest, location.href);
    address.searchParams.set('q', input.value);
    address.searchParams.set('field', input.closest('.row').querySelector('select:not(.operator)').value);
    address.searchParams.set('target', new FormData(input.form).getAll('target').join());
    pending = new AbortController();
    try {
      const answer = await fetch(address, { signal: pending.signal });
      show(answer.ok ? await answer.json() : []);
    } catch {
      // A later key has overtaken it, or the server is away. Searching works without.
    }
  };

  document.addEventListener('input', ({ target }) => {
    if (target.matches('.term input')) {
      close();
      input = Object.assign(target, { role: 'combobox', ariaAutoComplete: 'list', ariaExpanded: 'false' });
      // A suggestion replaces the whole term, which would lose its operators.
      if (input.value.trim().length >= 2 && !/[:()*$]|\b(AND|OR|NOT)\b/.test(input.value)) {
        timer = setTimeout(ask, 120);
      }
    }
  });

  document.addEventListener('keydown', event => {
    if (!list || event.target !== input) {
      return;
    }

    const current = list.querySelector('[aria-selected=true]');
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const next = event.key === 'ArrowDown' ? current?.nextElementSibling ?? list.firstChild : current?.previousElementSibling ?? list.lastChild;
      current?.removeAttribute('aria-selected');
      next.ariaSelected = 'true';
      input.setAttribute('aria-activedescendant', next.id);
      event.preventDefault();
    } else if (event.key === 'Enter' && current) {
      choose(current);
      event.preventDefault();
    } else if (event.key === 'Escape' || event.key === 'Enter') {
      close();
    }
  });

  document.addEventListener('focusout', event => event.target === input && close());
}
