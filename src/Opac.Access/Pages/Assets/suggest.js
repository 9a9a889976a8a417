// Offers suggestions while a search term or a record's subject is typed, as an ARIA combobox.
{
  const minLength = 2;
  const typingPauseMs = 120;

  // A suggestion replaces the whole term, so a term with operators gets none.
  const operator = /[:()*$]|\b(AND|OR|NOT)\b/;

  let input;
  let list;
  let pendingRequest;
  let timer;

  const close = () => {
    clearTimeout(timer);
    pendingRequest?.abort();
    list?.remove();
    list = null;
    input?.removeAttribute('aria-controls');
    input?.removeAttribute('aria-activedescendant');
    input?.setAttribute('aria-expanded', 'false');
  };

  const createElement = (name, properties, ...children) => {
    const element = Object.assign(document.createElement(name), properties);
    element.append(...children);
    return element;
  };

  const createOption = (suggestion, index) => {
    const text = createElement('span', { lang: suggestion.lang }, suggestion.text);
    const note = createElement('span', { className: 'count' }, suggestion.note);
    const query = suggestion.query ?? suggestion.text;
    return createElement('li', { id: `suggestion-${index}`, role: 'option', query }, text, note);
  };

  const choose = option => {
    input.value = option.query;
    close();
    if (input.name === 'q') {
      input.form.requestSubmit();
    }
  };

  const chooseClicked = event => {
    const option = event.target.closest('li');
    if (option) {
      choose(option);
    }
  };

  const show = suggestions => {
    close();
    if (suggestions.length === 0 || document.activeElement !== input) {
      return;
    }

    const ariaLabel = input.form.dataset.suggestions;
    list = createElement('ul', { id: 'suggestions', className: 'suggestions', role: 'listbox', ariaLabel });
    list.append(...suggestions.map(createOption));

    // On mousedown the field would lose the focus, and the list would close before the click.
    list.addEventListener('mousedown', event => event.preventDefault());
    list.addEventListener('click', chooseClicked);
    input.after(list);
    input.setAttribute('aria-controls', list.id);
    input.ariaExpanded = 'true';
  };

  // A search form has one address for all its terms, and each subject in a record's form has its own.
  const isSearchTerm = () => 'suggest' in input.form.dataset;

  const buildAddress = () => {
    const address = new URL(input.closest('[data-suggest]').dataset.suggest, location.href);
    address.searchParams.set('q', input.value);
    if (isSearchTerm()) {
      address.searchParams.set('field', input.closest('.row').querySelector('select:not(.operator)').value);
      address.searchParams.set('target', new FormData(input.form).getAll('target').join());
    }
    return address;
  };

  const fetchSuggestions = async () => {
    const address = buildAddress();
    pendingRequest = new AbortController();
    try {
      const response = await fetch(address, { signal: pendingRequest.signal });
      show(response.ok ? await response.json() : []);
    } catch {
      // A later key has overtaken the request, or the server is away. Searching works without suggestions.
    }
  };

  const select = (option, previous) => {
    previous?.removeAttribute('aria-selected');
    option.ariaSelected = 'true';
    input.setAttribute('aria-activedescendant', option.id);
  };

  document.addEventListener('input', ({ target }) => {
    if (!target.matches('.term input')) {
      return;
    }

    close();
    input = target;
    input.role = 'combobox';
    input.ariaAutoComplete = 'list';
    input.ariaExpanded = 'false';
    const hasOperator = isSearchTerm() && operator.test(input.value);
    if (input.value.trim().length >= minLength && !hasOperator) {
      timer = setTimeout(fetchSuggestions, typingPauseMs);
    }
  });

  document.addEventListener('keydown', event => {
    if (!list || event.target !== input) {
      return;
    }

    const selected = list.querySelector('[aria-selected=true]');
    if (event.key === 'ArrowDown') {
      select(selected?.nextElementSibling ?? list.firstChild, selected);
      event.preventDefault();
    } else if (event.key === 'ArrowUp') {
      select(selected?.previousElementSibling ?? list.lastChild, selected);
      event.preventDefault();
    } else if (event.key === 'Enter' && selected) {
      choose(selected);
      event.preventDefault();
    } else if (event.key === 'Escape' || event.key === 'Enter') {
      close();
    }
  });

  document.addEventListener('focusout', event => {
    if (event.target === input) {
      close();
    }
  });
}
