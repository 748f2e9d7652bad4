// The course builds one project: the Shed, where the houses of a street borrow tools.
import { codeChapter } from './chapters/code.ts';
import { dataChapter } from './chapters/data.ts';
import type { Chapter, Lesson } from './chapters/lesson.ts';
import { liveChapter } from './chapters/live.ts';
import { relationsChapter } from './chapters/relations.ts';
import { typesChapter } from './chapters/types.ts';

export const CHAPTERS: Chapter[] = [
  dataChapter,
  codeChapter,
  typesChapter,
  relationsChapter,
  liveChapter,
];

export const LESSONS: Lesson[] = CHAPTERS.flatMap((chapter) => chapter.lessons);
