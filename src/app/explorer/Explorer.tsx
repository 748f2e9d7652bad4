import type { ReactNode } from 'react';
import { useFiles } from '../state/files.ts';

export default function Explorer(): ReactNode {
  return useFiles((state) => state.files).map(({ id, name }) => <p key={id}>{name}</p>);
}
