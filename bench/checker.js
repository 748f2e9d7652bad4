// `npx tsx bench/checker.js`: how long the checker takes over 2,000 lines, and the longest step, which
// is the most that a key can be kept waiting on top of the editor's 6 ms slice.
import { checkInSteps } from '../src/analysis/check/diagnose.ts';
import { emptyEnvironment } from '../src/analysis/inference/environment.ts';

const [LINES, WARM_UPS, ROUNDS] = [2000, 5, 30];

const section = (n) => `// Section ${n}
set_type('Order${n}', {buyer: 'User?', total: 'float', lines: '[str]', tax: |this| this.total * 0.2});
new_procedure('report${n}', |least| {
    found = .users.filter(|u| u.age >= least && u.tags.has('t${n}'));
    for (user, index in found) {
        log(\`{index}: {user.name.upper()}\`);
    };
    return {count: found.len(), names: found.map(|u| u.name).sort()}, 2;
});
.last${n} = Order${n}{buyer: .users[0], total: report${n}(18).count * 1.5, lines: ['a']};
`;
const text = `set_type('User', {name: 'str', age: 'int', tags: '[str]'}); .users = [User{}];
${Array.from({ length: LINES / 10 }, (_, n) => section(n)).join('')}Order0{total: 'wrong'};`;
const environment = { ...emptyEnvironment('//stuff'), loaded: true };

function time() {
  const steps = checkInSteps({ text, environment });
  const start = performance.now();
  let longest = 0;
  let step;
  do {
    const before = performance.now();
    step = steps.next();
    longest = Math.max(longest, performance.now() - before);
  } while (!step.done);
  if (step.value.problems.length !== 1) throw new Error('The last line has the one mistake.');
  return { all: performance.now() - start, longest };
}

const rounds = Array.from({ length: WARM_UPS + ROUNDS }, time);
function median(key) {
  const times = rounds.slice(WARM_UPS).map((round) => round[key]);
  return times.toSorted((a, b) => a - b)[ROUNDS / 2].toFixed(1);
}

console.log(
  `${LINES} lines: median ${median('all')} ms, longest step ${median('longest')} ms; the first, cold, ${rounds[0].all.toFixed(1)} ms`,
);
