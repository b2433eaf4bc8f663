// Times and lengths of time in words. All are rounded to the nearest minute, so that they agree side by side.
const MINUTES_A_DAY = 1440;

function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${Math.max(Math.round(seconds), Math.sign(seconds))} s`;
  return [minutes >= 60 && `${number(Math.floor(minutes / 60))} h`, minutes % 60 && `${minutes % 60} min`].filter(Boolean).join(" ");
}

/** From the clock's zero, or from 1970 in the route's own zone. NaN for bare seconds. */
function minutesOf(time) {
  const [, date, sign, hour, minute, second] = /^(?:(\d+-\d\d-\d\d)T)?(-?)(\d+):(\d\d):(\d\d)/.exec(time) ?? [];
  return Math.round((date ? Date.parse(date) / 60000 : 0) + (sign ? -1 : 1) * (60 * hour + Number(minute) + second / 60));
}

const firstTime = (fleet ?? [data]).map((own) => own.schedule?.times[0]).sort()[0];
const firstDay = Math.floor(minutesOf(firstTime) / MINUTES_A_DAY);

/** With the day only if it is not the departure's. */
function clock(time) {
  const minutes = minutesOf(time);
  if (Number.isNaN(minutes)) return time;
  const [date, ofDay] = new Date(minutes * 60000).toISOString().slice(0, -8).split("T");
  const days = Math.floor(minutes / MINUTES_A_DAY) - firstDay;
  if (Math.abs(days) <= 1) return ofDay + [" the day before", "", " next day"][days + 1];
  return time.includes("T") ? `${date} ${ofDay}` : `${ofDay} on day ${days + 1}`;
}

/** For a time that must not be rounded up. */
const withoutSeconds = (time) => time.replace(/(\d:\d\d):\d\d/, "$1:00");

/** The departure's date and zone, if it has them. */
const dayAndZone = () => firstTime.replace(/T?-?\d+:\d\d:\d\d/, " ").replace("Z", "UTC").trim();

function windowOf(stop) {
  const ends = schedule?.windows[stop]?.map((end) => end && clock(end)) ?? [];
  const inWords = (from, to) => (from && to ? `${from}\u2013${to}` : from ? `from ${from}` : `by ${to}`);
  return ends.flatMap((end, i) => (i % 2 ? [inWords(ends[i - 1], end)] : [])).join(", ");
}

function delayAt(position) {
  if (isLate(position)) return `${duration(schedule.lateness[position])} late`;
  return schedule?.waits[position] >= 1 ? `wait ${duration(schedule.waits[position])}` : "";
}

/** Such as "Window by 10:00, service 3 min". */
function termsAt(position) {
  const terms = [windowOf(stopAt(position)) && `window ${windowOf(stopAt(position))}`, schedule?.service[position] > 0 && `service ${duration(schedule.service[position])}`];
  return terms.filter(Boolean).join(", ").replace(/^./, (first) => first.toUpperCase());
}
