// Refuses a file that is too large before it is sent. A browser may not show an answer that comes while it is still sending.
document.addEventListener('change', ({ target }) => {
  const { mostBytes, refusal } = target.dataset ?? {};
  if (mostBytes) {
    target.setCustomValidity(target.files[0]?.size > mostBytes ? refusal : '');
    target.reportValidity();
  }
});
