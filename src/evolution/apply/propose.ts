import type { Client } from '../../protocol/client.ts';
import { planChange, type Choices, type Plan, type Situation } from './plan.ts';
import { firstChoices, readStakes, type Stakes } from './stakes.ts';

export interface FirstPlan {
  plan: Plan;
  choices: Choices;
  stakes: Stakes;
}

/** The plan for a user who takes every proposal. It changes nothing. */
export async function propose(
  client: Client,
  scope: string,
  situation: Situation,
): Promise<FirstPlan> {
  const guessed = planChange(situation);
  const stakes = await readStakes(client, scope, situation.stored, guessed);
  const choices = firstChoices(guessed, stakes);
  return { plan: planChange(situation, choices), choices, stakes };
}
