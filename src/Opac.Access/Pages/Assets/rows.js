// Adds and removes the advanced form's rows without a trip to the server, and puts the caret on a syntax error.
{
  // These attributes describe a row's error or its open suggestions, so a new row must not inherit them.
  const stateAttribute = /^(aria-(?!label)|role|autofocus|data-place)/;

  const rowsIn = container => [...container.querySelectorAll('.row')];

  const renumber = container => {
    const rows = rowsIn(container);
    for (const [index, row] of rows.entries()) {
      const number = index + 1;
      row.ariaLabel = container.dataset.label.replace('#', number);
      row.querySelector('.remove').value = number;
      for (const control of row.querySelectorAll('select, input')) {
        control.name = control.name.replace(/\d+$/, number);
      }
    }

    const addButton = container.closest('form').querySelector('[name=add]');
    addButton.disabled = rows.length >= Number(container.dataset.most);
  };

  const blankCopyOf = model => {
    const row = model.cloneNode(true);
    row.querySelector('.suggestions')?.remove();
    for (const select of row.querySelectorAll('select')) {
      select.selectedIndex = 0;
    }

    const input = row.querySelector('input');
    input.value = '';
    for (const name of input.getAttributeNames()) {
      if (stateAttribute.test(name)) {
        input.removeAttribute(name);
      }
    }

    return row;
  };

  const addRow = container => container.appendChild(blankCopyOf(rowsIn(container)[0]));

  // Gives the row that takes the focus. The only row of a form is replaced by a blank one.
  const removeRow = (container, row) => {
    const rows = rowsIn(container);
    const neighbour = rows[rows.indexOf(row) + 1] ?? rows.at(-2) ?? addRow(container);
    if (row.nextElementSibling?.matches('.problem')) {
      row.nextElementSibling.remove();
    }

    row.remove();
    return neighbour;
  };

  const moveCaretToError = input => {
    const position = input?.dataset?.place;
    if (position) {
      input.setSelectionRange(position, position);
      delete input.dataset.place;
    }
  };

  document.addEventListener('click', event => {
    const button = event.target.closest('form.search :is([name=add], [name=remove])');
    if (!button) {
      return;
    }

    event.preventDefault();
    const container = button.form.querySelector('.rows');
    const rowToFocus = button.name === 'add' ? addRow(container) : removeRow(container, button.closest('.row'));
    renumber(container);
    rowToFocus.querySelector('input').focus();
  });

  document.addEventListener('focusin', event => moveCaretToError(event.target));
  moveCaretToError(document.activeElement);
}
