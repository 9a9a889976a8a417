// Refuses a file that is too large before it is sent.
// A browser may not show an answer that comes while it is still sending.
document.addEventListener('change', ({ target: input }) => {
  const { mostBytes, refusal } = input.dataset ?? {};
  if (!mostBytes) {
    return;
  }

  const isTooLarge = input.files[0]?.size > mostBytes;
  input.setCustomValidity(isTooLarge ? refusal : '');
  input.reportValidity();
});
