// Handing text and files to the user, and taking files from them.
import { showNotice } from '../state/notices.ts';

export function download(
  fileName: string,
  content: string | Uint8Array | Blob,
  type = 'application/octet-stream',
): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    showNotice({ message: 'Copied to the clipboard.', tone: 'success' });
  } catch {
    showNotice({ message: 'The browser does not allow copying from this page.', tone: 'error' });
  }
}

/** Resolves with no files when the user cancels. */
export function pickFiles(accept: string, multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}
