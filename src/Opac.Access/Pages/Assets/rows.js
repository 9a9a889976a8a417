// Adds and removes the advanced form's rows without a trip to the server, and puts the caret on a syntax error.
{
  const renumber = rows => {
    const all = rows.querySelectorAll('.row');
    all.forEach((row, index) => {
      row.ariaLabel = rows.dataset.label.replace('#', index + 1);
      row.querySelector('.remove').value = index + 1;
      row.querySelectorAll('select, input').forEach(control => control.name = control.name.replace(/\d+$/, index + 1));
    });
    rows.closest('form').querySelector('[name=add]').disabled = all.length >= Number(rows.dataset.most);
  };

  const blankLike = model => {
    const row = model.cloneNode(true);
    row.querySelector('.suggestions')?.remove();
    row.querySelectorAll('select').forEach(select => select.selectedIndex = 0);
    const input = row.querySelector('input');
    input.value = '';
    input.getAttributeNames().filter(name => /^(aria-(?!label)|role|autofocus|data-place)/.test(name)).forEach(name => input.removeAttribute(name));
    return row;
  };

  document.addEventListener('click', event => {
    const button = event.target.closest('form.search :is([name=add], [name=remove])');
    if (!button) {
      return;
    }

    event.preventDefault();
    const rows = button.form.querySelector('.rows');
    const all = [...rows.querySelectorAll('.row')];
    let next;
    if (button.name === 'add') {
      next = rows.appendChild(blankLike(all[0]));
    } else {
      const row = button.closest('.row');
      next = all[all.indexOf(row) + 1] ?? all.at(-2) ?? rows.appendChild(blankLike(row));
      if (row.nextElementSibling?.matches('.problem')) {
        row.nextElementSibling.remove();
      }

      row.remove();
    }

    renumber(rows);
    next.querySelector('input').focus();
  });

  const showPlace = input => {
    if (input?.dataset?.place) {
      input.setSelectionRange(input.dataset.place, input.dataset.place);
      delete input.dataset.place;
    }
  };
  document.addEventListener('focusin', event => showPlace(event.target));
  showPlace(document.activeElement);
}
