import { expose } from 'comlink';
import { readDraft } from '../../../evolution/wanted/draft.ts';

expose(readDraft);
