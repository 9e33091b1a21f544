// Edits that touch several settings at once.

import { asSetting } from "../engine/files.js";
import type { Settings } from "../engine/protocol.js";
import type { Changes, Session } from "./session.js";
import type { Show } from "./show.js";

export const MAX_METHODS = 6;

/** A method of the scene, with the key that its settings have now. A new one has none. */
interface Member {
  id: string;
  key?: string;
  /** Settings that it comes with, by the parameter's name. */
  params?: Settings;
}

export function members(show: Show): Member[] {
  return show.stage.entries.map(({ key, method }) => ({ id: method.id, key }));
}

/** Keys number the repeats of a method, so changing the list can rename the settings of those that stay. */
export function setMembers(session: Session, list: Member[], selected: number, more: Changes = {}): void {
  const changes: Changes = {};
  const ofMethods = Object.entries(session.settings).filter(([key]) => key.includes("."));
  for (const [key] of ofMethods) changes[key] = undefined;
  changes.sweep = undefined;
  list.forEach(({ id, key: before, params = {} }, i) => {
    const repeat = list.slice(0, i + 1).filter((other) => other.id === id).length;
    const after = repeat > 1 ? `${id}-${repeat}` : id;
    const rename = (key: string): string => after + key.slice(String(before).length);
    for (const [name, value] of Object.entries(params)) changes[`${after}.${name}`] = value;
    for (const [key, value] of ofMethods) if (key.startsWith(`${before}.`)) changes[rename(key)] = value;
    const { sweep } = session.settings;
    if (sweep?.startsWith(`${before}.`)) changes.sweep = rename(sweep);
  });
  session.endBurst();
  session.edit({ ...changes, method: list.map(({ id }) => id).join(), selected: String(selected + 1), ...more });
}

export function replaceMethod(session: Session, show: Show, index: number, id: string, params: Settings = {}): void {
  setMembers(session, members(show).with(index, { id, params }), index);
}

export function removeMethod(session: Session, show: Show, index: number): void {
  setMembers(session, members(show).toSpliced(index, 1), 0);
}

/** The comparison that each session has left for a single method. */
const shelved = new WeakMap<Session, { list: Member[]; selected: number; mode: string | undefined }>();

/** Takes up the comparison that was left, with the present method in its old place, or else begins a race of three. */
export function compare(session: Session, show: Show): void {
  const { list = [], selected = 0, mode } = shelved.get(session) ?? {};
  const [present] = members(show) as [Member];
  const able = list.toSpliced(selected, 1, present).filter(({ id }) => !show.stage.refusals[id]);
  if (able.length === 1 && !mode) addMethods(session, show, 2);
  else setMembers(session, able, able.indexOf(present), { mode });
}

export function keepOnlySelected(session: Session, show: Show): void {
  const list = members(show).map(({ id, key }) => {
    const own = Object.entries(session.settings).filter(([name]) => name.startsWith(`${key}.`));
    return { id, params: Object.fromEntries(own.map(([name, value]) => [name.slice(`${key}.`.length), value])) };
  });
  shelved.set(session, { list, selected: show.selected, mode: session.settings.mode });
  setMembers(session, members(show).slice(show.selected, show.selected + 1), 0, { mode: undefined });
}

/** Adds methods, preferring those that are not in the scene yet, and among them another family's. */
export function addMethods(session: Session, show: Show, count: number): void {
  const list = members(show);
  const able = (session.library?.methods ?? []).filter(({ id }) => !show.stage.refusals[id]);
  while (count-- > 0 && list.length < MAX_METHODS) {
    const unused = able.filter(({ id }) => !list.some((member) => member.id === id));
    const families = able.filter((method) => !unused.includes(method)).map(({ family }) => family);
    const stranger = list.length > 1 ? unused.find(({ family }) => !families.includes(family)) : undefined;
    list.push({ id: (stranger ?? unused[0] ?? show.entry(show.selected).method).id });
  }
  setMembers(session, list, list.length - 1);
}

/** Clears the settings that are given in a problem's own coordinates. */
function withoutPlaces(show: Show | undefined, types: string[]): Changes {
  const keys = show?.stage.entries.flatMap(({ key, method }) =>
    method.params.filter(({ type }) => types.includes(type)).map(({ name }) => `${key}.${name}`),
  );
  return Object.fromEntries((keys ?? []).map((key) => [key, undefined]));
}

const NO_DATA: Changes = Object.fromEntries(
  ["data", "decimal", "dates", "sigma", "loss", "power"].map((key) => [key, undefined]),
);

/** Stands in the table's field until the user's own replaces it. */
export const SAMPLE_TABLE = "x,y\n1,2.1\n2,3.9\n3,6.4\n4,7.8\n5,10.3";

/** The heading of the file that the command's --cache writes. */
const CACHE = /^.*,status \(problem /;

/** Opens a whole table. The model stays if it could be for this table, and is otherwise left to be a straight line. */
export function giveData(session: Session, text: string): void {
  if (CACHE.test(text)) {
    session.edit({ points: text, tab: "check" });
    return;
  }
  const { data, problem = "", sigma = "" } = session.settings;
  const top = text.slice(0, 4000).toLowerCase();
  const [, response] = problem.match(/^(?:\w+\()?(\p{L}+)[^\n(<>=]*=/mu) ?? [];
  const suits = response && (top.includes(response.toLowerCase()) || (response === "y" && !/^\W*\p{L}/u.test(top)));
  if (suits && data !== undefined && top.includes(sigma.toLowerCase())) session.edit({ data: asSetting(text) });
  else choosePreset(session, { ...(suits && { problem }), data: asSetting(text) });
}

/** Going between one objective and `several` leaves the methods behind, since they take only one kind. */
export function chooseProblem(session: Session, id: string, several = false): void {
  session.endBurst();
  const cleared = withoutPlaces(session.show, ["points", "vector"]);
  for (const { key } of session.show?.stage.entries ?? []) cleared[`${key}.steer`] = undefined;
  if (several !== Boolean(session.show?.stage.objectives)) {
    for (const key of Object.keys(session.settings))
      if (/\.|^(method|mode|selected)$/.test(key)) cleared[key] = undefined;
  }
  session.edit({
    ...cleared,
    variables: undefined,
    vary: undefined,
    check: undefined,
    ...NO_DATA,
    problem: id,
    start: undefined,
    box: undefined,
    axes: undefined,
    objectives: undefined,
    design: undefined,
    digits: undefined,
  });
}

export function choosePreset(session: Session, settings: Settings): void {
  const cleared = Object.keys(session.settings).filter((key) => !["theme", "panels", "controls"].includes(key));
  session.endBurst();
  session.edit({ ...Object.fromEntries(cleared.map((key) => [key, undefined])), ...settings });
}

/** Changes the formula. The engine then fits the box and the start to it, but keeps those that the user chose. */
export function typeProblem(session: Session, text: string): void {
  const { show, settings } = session;
  if (show && !("data" in settings)) session.placing.retype(show, settings);
  const left = show?.stage.known && settings.problem === show.stage.known.id;
  session.edit({ ...(left && withoutPlaces(show, ["points", "vector"])), problem: text });
}

/** Changes a constant of the formula, in a picture that holds still. */
export function tuneProblem(session: Session, { values, stage }: Show, text: string): void {
  const pinned = stage.known && { box: values.box, start: values.start };
  session.edit({ ...pinned, problem: text });
}

/** Moves the start. A simplex or an interval that stood in for it is rebuilt there. */
export function moveStart(session: Session, show: Show, start: number[]): void {
  const changes: Changes = { start: start.join() };
  for (const key of Object.keys(withoutPlaces(show, ["points"]))) {
    if (/\d/.test(session.settings[key] ?? "")) changes[key] = undefined;
  }
  // The default box depends on the start, and must not shift the plot or the basins under the pointer.
  changes.box = show.values.box;
  session.edit(changes);
}

export function moveHandle(session: Session, key: string, points: number[][]): void {
  session.edit({ [key]: points.map((point) => point.join()).join(";") });
}
