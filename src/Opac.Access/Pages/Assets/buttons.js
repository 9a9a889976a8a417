// Buttons that only a script can offer.
// Like all the scripts, this listens on the document, which may still be arriving.
{
  const toggleCheckboxes = (form, name) => {
    const boxes = [...form.querySelectorAll(`[type=checkbox][name=${name}]`)];
    const checked = boxes.some(box => !box.checked);
    for (const box of boxes) {
      box.checked = checked;
      box.dispatchEvent(new Event('change', { bubbles: true }));
    }
  };

  const copyText = async button => {
    const source = document.getElementById(button.dataset.copy);
    getSelection().selectAllChildren(source);

    // The clipboard is there only over HTTPS and on loopback. Elsewhere the text stays selected.
    if (!navigator.clipboard) {
      return;
    }

    await navigator.clipboard.writeText(source.textContent);
    button.textContent = button.dataset.done;
    document.querySelector('main > [role=status]').textContent = button.dataset.done;
  };

  document.addEventListener('click', ({ target }) => {
    if (target.dataset?.toggle) {
      toggleCheckboxes(target.form, target.dataset.toggle);
    } else if (target.dataset?.copy) {
      copyText(target);
    }
  });
}
