// A module's code may come from a stranger's link. It runs in a worker inside a sandboxed frame:
// the frame's origin is opaque, which keeps it from our storage, and the worker inherits the
// frame's policy, which keeps it from the network. The frame itself runs only our relay.
import { threadScript, type Wiring } from './guest-script.ts';
import sandboxPage from './sandbox.html?raw';

/** After the frame has loaded, its script has either spoken or been blocked. */
const PATIENCE = 5000;

const WIRING: Wiring = {
  send: 'postMessage.bind(self)',
  listen: `
  addEventListener('message', ({ data }) => guest.receive(data));
  addEventListener('error', (event) => { event.preventDefault(); guest.crash(event.error ?? event.message); });
  addEventListener('unhandledrejection', (event) => { event.preventDefault(); guest.crash(event.reason); });
  self.close = () => guest.crash('it called close()');`,
};

/** Runs the guest that `start` gives. The result ends it: a worker does not outlive its frame. */
export function startSandbox(start: string, port: MessagePort, frameUrl?: string): () => void {
  const script = threadScript(WIRING, start);
  const frame = document.createElement('iframe');
  const waiting = new AbortController();
  const { signal } = waiting;
  const handOver = ({ source }: MessageEvent): void => {
    if (source === null || source !== frame.contentWindow) return;
    waiting.abort();
    frame.contentWindow?.postMessage(script, '*', [port]);
  };
  const giveUp = (): void => {
    if (signal.aborted) return;
    waiting.abort();
    port.postMessage({ exit: "this page's security policy does not let the sandbox start" });
  };
  addEventListener('message', handOver, { signal });
  frame.addEventListener('load', () => setTimeout(giveUp, PATIENCE), { signal });

  frame.setAttribute('sandbox', 'allow-scripts');
  frame.title = 'Module sandbox';
  frame.style.display = 'none';
  // As `srcdoc` it works offline, but inherits the page's policy, which an embedding site sets.
  if (frameUrl) frame.src = frameUrl;
  else frame.srcdoc = sandboxPage;
  // Outside the body, which a documentation site may replace when it changes page.
  document.documentElement.append(frame);
  return () => {
    waiting.abort();
    frame.remove();
  };
}
