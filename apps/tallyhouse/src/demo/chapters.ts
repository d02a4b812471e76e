import { abroad } from './abroad';
import { buying } from './buying';
import { corrections } from './corrections';
import { monthEnd } from './month-end';
import { costMethods } from './cost-methods';
import { openWork } from './open-work';
import { recall } from './recall';
import { routine } from './routine';
import { setUp } from './set-up';
import { slowMovers } from './slow-movers';
import type { Story } from './story';
import { tracked } from './tracked';
import { trade } from './trade';

export async function tell(story: Story): Promise<void> {
  for (const chapter of [
    setUp,
    routine,
    trade,
    recall,
    tracked,
    abroad,
    corrections,
    costMethods,
    slowMovers,
    openWork,
    monthEnd,
    buying,
  ])
    await chapter(story);
}
