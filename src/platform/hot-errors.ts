// Runs in pages of the dev server only, and works with whichever copy of Gloam the page has.
import { button, element } from './elements.ts';

const PANEL =
  'box-sizing:border-box;width:min(60rem,94vw);max-height:90vh;overflow:auto;padding:1.25rem;border:0;' +
  'border-top:4px solid #ff6b6b;background:#1b1720;color:#f2ecf7;font:14px/1.5 ui-monospace,monospace;text-shadow:none';
const TEXT = 'margin:0 0 1rem;white-space:pre-wrap;overflow-wrap:anywhere;font:inherit;';

/** Shows the error of a system that throws, since the game has stopped and would otherwise only look frozen. */
export function showSystemErrors(): void {
  const show = (error: { code?: string; message: string; stack?: string; cause?: { stack?: string } }): void => {
    if (error?.code !== 'system-failed') return;
    const heading = element('p', `${TEXT}color:#ff9b9b;font-weight:bold;outline:none`, error.message);
    // With the focus on the button, the message would scroll away, and the player's next Space would close it.
    Object.assign(heading, { tabIndex: -1, autofocus: true });
    const dialog = element(
      'dialog',
      PANEL,
      heading,
      element('pre', `${TEXT}opacity:0.75;font-size:12px`, String(error.cause?.stack ?? error.stack)),
      element('p', TEXT, 'The game has stopped. Save a fix, and the page loads again.'),
      button('Close', () => dialog.close()),
    );
    dialog.id = 'gloam-error';
    dialog.role = 'alertdialog';
    dialog.addEventListener('close', () => dialog.remove());
    document.getElementById(dialog.id)?.remove();
    document.body.append(dialog);
    // As a modal dialog, it shows over a game in fullscreen too.
    dialog.showModal();
    document.exitPointerLock?.();
  };
  addEventListener('error', ({ error }) => show(error));
  addEventListener('unhandledrejection', ({ reason }) => show(reason));
}
