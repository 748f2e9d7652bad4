import { Copy, Download } from 'lucide-react';
import type { Feature } from '../features.ts';
import { copyResult, downloadResult, whyNoResult } from './export.ts';
import { ResultPanel } from './ResultPanel.tsx';

export default {
  // Part of the first screen, so there is nothing to fetch.
  panels: [
    {
      id: 'result',
      title: 'Result',
      pane: 'upper',
      order: 10,
      load: async () => ({ default: ResultPanel }),
    },
  ],
  commands: [
    {
      id: 'copy-result',
      title: 'Copy result',
      icon: Copy,
      workbenchOnly: true,
      unavailable: whyNoResult,
      run: copyResult,
    },
    {
      id: 'download-result',
      title: 'Download result',
      icon: Download,
      workbenchOnly: true,
      unavailable: whyNoResult,
      run: downloadResult,
    },
  ],
} satisfies Feature;
