// Buttons that only a script can offer. Like all the scripts, this listens on the document, which may still be arriving.
document.addEventListener('click', async ({ target }) => {
  const { toggle, copy, done } = target.dataset ?? {};
  if (toggle) {
    const boxes = [...target.form.querySelectorAll(`[type=checkbox][name=${toggle}]`)];
    const checked = boxes.some(box => !box.checked);
    for (const box of boxes) {
      box.checked = checked;
      box.dispatchEvent(new Event('change', { bubbles: true }));
    }
  } else if (copy) {
    const text = document.getElementById(copy);
    getSelection().selectAllChildren(text);
    // The clipboard is there only over HTTPS and on loopback; elsewhere the text stays selected.
    if (navigator.clipboard) {
      await navigator.clipboard.writeText(text.textContent);
      target.textContent = document.querySelector('main > [role=status]').textContent = done;
    }
  }
});
