import { parseDay, type Day } from '../../rules/day.ts';
import { InputError } from '../../rules/input-error.ts';
import { calendarDayOf, instantAt, stampOf, timeOfDay, type Instant, type Stamp } from '../../rules/time.ts';

/** A date and time as typed, on the exchange's clock whatever this machine's zone. */
export interface WallTime {
  day: Day;
  time: string;
}

export function wallTimeOf(instant: Instant): WallTime {
  return { day: calendarDayOf(instant), time: timeOfDay(instant).replace(/:00$/, '') };
}

/** Accepts 9:30, 0930 and 09:30:15. Otherwise it throws an InputError that names the field. */
export function stampFrom({ day, time }: WallTime, field: string): Stamp {
  const [, hour, minute = '', second = '00'] = /^([01]?\d|2[0-3]):?([0-5]\d)(?::([0-5]\d))?$/.exec(time.trim()) ?? [];
  if (!parseDay(day)) throw new InputError('choose a date', field);
  if (!hour) throw new InputError('give a 24-hour time, such as 09:30 or 14:05', field);
  return stampOf(instantAt(day, `${hour.padStart(2, '0')}:${minute}:${second}`));
}
