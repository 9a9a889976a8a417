// Follows a running import, and keeps the editor's line numbers in step with its text.
{
  const follow = async bar => {
    try {
      const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), 'text/html');
      const now = page.querySelector('progress[data-follows]');
      if (!now) {
        return location.reload();
      }

      bar.value = now.value;
    } catch {
      // The server is away for a moment.
    }

    setTimeout(follow, 1000, bar);
  };

  const goToLine = (text, line) => {
    const lines = text.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
    text.focus({ preventScroll: true });
    text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    text.previousElementSibling.children[line - 1]?.scrollIntoView({ block: 'center' });
  };

  const enhance = text => {
    const gutter = text.previousElementSibling;
    text.addEventListener('input', () => {
      text.rows = Math.max(text.rows, text.value.split('\n').length + 2);
      text.scrollTop = 0;
      while (gutter.children.length < text.rows) {
        gutter.append(Object.assign(document.createElement('span'), { textContent: gutter.children.length + 1 }));
      }
    });

    for (const place of document.querySelectorAll('[data-line]')) {
      if (place.dataset.file === text.dataset.name && place.dataset.line > 0) {
        const button = Object.assign(document.createElement('button'), { className: 'plain', textContent: place.textContent });
        button.addEventListener('click', () => goToLine(text, place.dataset.line));
        place.replaceChildren(button);
      }
    }
  };

  const start = () => {
    document.querySelectorAll('progress[data-follows]').forEach(bar => setTimeout(follow, 500, bar));
    document.querySelectorAll('.editor textarea').forEach(enhance);
  };

  if (document.readyState === 'loading') {
    document.addEventListener('DOMContentLoaded', start);
  } else {
    start();
  }
}
