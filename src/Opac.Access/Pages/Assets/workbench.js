// Follows a running import or undo, and keeps the editor's line numbers in step with its text.
{
  const firstPollMs = 500;
  const pollMs = 1000;

  const fetchThisPage = async () => {
    const response = await fetch(location.href);
    return new DOMParser().parseFromString(await response.text(), 'text/html');
  };

  const followProgress = async bar => {
    try {
      const page = await fetchThisPage();
      const currentBar = page.querySelector('progress[data-follows]');
      if (!currentBar) {
        // The work has ended, and the page shows its report.
        location.reload();
        return;
      }

      // A bar without a value shows that the progress is unknown.
      if (currentBar.hasAttribute('value')) {
        bar.value = currentBar.value;
      }
    } catch {
      // The server is away for a moment.
    }

    setTimeout(followProgress, pollMs, bar);
  };

  const gutterOf = editor => editor.previousElementSibling;

  const goToLine = (editor, number) => {
    const lines = editor.value.split('\n');
    const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
    const length = lines[number - 1]?.length ?? 0;
    editor.focus({ preventScroll: true });
    editor.setSelectionRange(start, start + length);
    gutterOf(editor).children[number - 1]?.scrollIntoView({ block: 'center' });
  };

  // The editor grows instead of scrolling, so that its lines stay beside their numbers.
  const growWithText = editor => {
    editor.rows = Math.max(editor.rows, editor.value.split('\n').length + 2);
    editor.scrollTop = 0;

    const gutter = gutterOf(editor);
    while (gutter.children.length < editor.rows) {
      const number = document.createElement('span');
      number.textContent = gutter.children.length + 1;
      gutter.append(number);
    }
  };

  const linkErrorsToLines = editor => {
    for (const position of document.querySelectorAll('[data-line]')) {
      if (position.dataset.file === editor.dataset.name && position.dataset.line > 0) {
        const button = document.createElement('button');
        button.className = 'plain';
        button.textContent = position.textContent;
        button.addEventListener('click', () => goToLine(editor, position.dataset.line));
        position.replaceChildren(button);
      }
    }
  };

  const start = () => {
    for (const bar of document.querySelectorAll('progress[data-follows]')) {
      setTimeout(followProgress, firstPollMs, bar);
    }

    for (const editor of document.querySelectorAll('.editor textarea')) {
      editor.addEventListener('input', () => growWithText(editor));
      linkErrorsToLines(editor);
    }
  };

  if (document.readyState === 'loading') {
    document.addEventListener('DOMContentLoaded', start);
  } else {
    start();
  }
}
