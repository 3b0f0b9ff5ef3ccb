// avr8js's timers, woken only for the counts at which something happens. As they come, they wake for every count.
import { AVRTimer } from 'avr8js';

/** Of avr8js's `TimerMode`, those that count up and then down. */
const PHASE_CORRECT_MODES = [1, 4];

/** @param {AVRTimer} timer */
function countsUntilEvent(timer) {
  const [count, top] = [timer['tcnt'], timer.TOP];
  const isFalling = PHASE_CORRECT_MODES.includes(timer['timerMode']) && !timer['countingUp'];
  let nearest = Math.max(1, isFalling ? count : top - count);
  for (const compared of [timer['ocrA'], timer['ocrB'], timer['ocrC']]) {
    const distance = isFalling ? count - compared : compared - count;
    if (distance > 0 && distance < nearest) nearest = distance;
  }
  return count > top ? 1 : nearest;
}

/**
 * @param {import('./avr-idle.js').WatchedCpu} cpu
 * @param {import('avr8js').AVRTimerConfig} config
 */
export function attachTimer(cpu, config) {
  const timer = new AVRTimer(cpu, config);
  const count = timer.count;
  const cyclesUntilEvent = () => timer['lastCycle'] + timer['divider'] * countsUntilEvent(timer) - cpu.cycles;
  // While a new count or divider is pending, avr8js has set the next waking itself.
  const isSteady = () => timer['divider'] > 0 && !timer['updateDivider'] && !timer['tcntUpdated'];

  /** @type {AVRTimer['count']} */
  const countLazily = (wakesAgain = true, isExternal = false) => {
    const wakesItself = timer['updateDivider'];
    count(false, isExternal);
    if (wakesAgain && !wakesItself && timer['divider'] > 0) cpu.addClockEvent(countLazily, cyclesUntilEvent());
  };
  Object.assign(timer, { count: countLazily });

  // The counts so far go by the registers as they were, and the next event by what they become.
  for (const register of [config.TCCRA, config.TCCRB, config.TCNT, config.OCRA, config.OCRB, config.OCRC, config.ICR]) {
    const write = register ? cpu.writeHooks[register] : undefined;
    if (!write) continue;
    cpu.writeHooks[register] = (value, before, address, mask) => {
      if (isSteady()) count(false);
      const isDone = write(value, before, address, mask);
      if (isSteady()) cpu.updateClockEvent(countLazily, cyclesUntilEvent());
      return isDone;
    };
  }
  // `digitalRead` and `digitalWrite` write it each time, to turn a pin's PWM off.
  cpu.harmless.add(config.TCCRA);
}
