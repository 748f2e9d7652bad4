import type { Feature } from '../features.ts';
import { TaskBanner } from './TaskBanner.tsx';

export default { banners: [TaskBanner] } satisfies Feature;
