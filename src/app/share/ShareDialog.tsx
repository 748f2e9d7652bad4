import { Copy, Download, TriangleAlert } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import { encodeShareFragment } from '../../storage/share-link.ts';
import { useFiles } from '../state/files.ts';
import { messageOf, showFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { currentContent } from '../state/workspace.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { copyText } from '../ui/transfer.ts';
import { saveWorkspaceFile } from '../workspaces/save-file.ts';
import { embedSnippet } from './embed-snippet.ts';
import './share.css';

/** Some chats, mail programs and issue trackers cut off a longer link. */
const SAFE_LINK_LENGTH = 2000;
const SITE_URL = location.href.replace(/[?#].*/s, '');

interface Link {
  withData: boolean;
  url?: string;
  failure?: string;
}

async function makeLink(withData: boolean): Promise<Link> {
  try {
    const { files, active } = useFiles.getState();
    const fragment = await encodeShareFragment({
      files: files.length ? files : [{ name: 'main.ti', text: '' }],
      active: active ? files.indexOf(active) : 0,
      scope: useSession.getState().scope,
      data: withData ? (await currentContent()).snapshot : undefined,
    });
    return { withData, url: SITE_URL + fragment };
  } catch (error) {
    return { withData, failure: messageOf(error) };
  }
}

function warningFor({ url = '', failure }: Link): string | undefined {
  if (url.length <= SAFE_LINK_LENGTH) return failure;
  const length = formatCount(url.length, 'character');
  return `This link has ${length}, and some apps cut off more than 2,000. A file is safer.`;
}

export default function ShareDialog(): ReactElement | null {
  const [withData, setWithData] = useState(false);
  const [link, setLink] = useState<Link>();
  const file = useFiles((state) => state.active);
  const scope = useSession((state) => state.scope);

  useEffect(() => {
    let wanted = true;
    void makeLink(withData).then((made) => wanted && setLink(made));
    return () => void (wanted = false);
  }, [withData]);

  if (!link) return null;
  const url = link.withData === withData ? link.url : undefined;
  const warning = warningFor(link);
  const snippet = embedSnippet(SITE_URL, scope, file?.text ?? '');
  return (
    <Dialog
      title="Share"
      description="The link holds your files and scope. Nothing is uploaded, and nothing runs when it is opened."
      className="share"
    >
      <div className="row">
        <input
          aria-label="Share link"
          className="mono spacer"
          readOnly
          value={url ?? ''}
          onFocus={(event) => event.target.select()}
        />
        <Button variant="primary" icon={Copy} disabled={!url} onClick={() => void copyText(url!)}>
          Copy link
        </Button>
      </div>
      <label className="row">
        <input type="checkbox" checked={withData} onChange={() => setWithData(!withData)} />
        <span>
          Include the data{' '}
          <span className="muted">(every collection, user, token and module setting)</span>
        </span>
      </label>
      {warning && (
        <Banner
          tone="warning"
          icon={TriangleAlert}
          actions={
            <Button small icon={Download} onClick={() => saveWorkspaceFile().catch(showFailure)}>
              Save workspace file
            </Button>
          }
        >
          {warning}
        </Banner>
      )}
      <div className="row share-embed">
        <span className="spacer">
          <strong>Embed</strong>{' '}
          <span className="muted">
            {file?.name} as a runnable example on your own page (
            <a href="demo.html" target="_blank">
              demo
            </a>
            )
          </span>
        </span>
        <Button icon={Copy} onClick={() => void copyText(snippet)}>
          Copy snippet
        </Button>
      </div>
      <textarea aria-label="Embed snippet" className="mono" readOnly rows={6} value={snippet} />
    </Dialog>
  );
}
