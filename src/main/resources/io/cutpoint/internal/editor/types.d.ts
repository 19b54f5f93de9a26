// What the server sends (see PageView, VariableView and Axis), and what the parts of the page share.

/** A number, or a date as ISO text. */
export type Value = number | string;

/** One entry of an edit list. */
export type Edit = Record<string, unknown>;

export type Scale = "value" | "rank";

export interface Page {
  revision: number;
  subject: string;
  unsaved: boolean;
  canUndo: boolean;
  canRedo: boolean;
  edits: { description: string; note: string | null }[];
  warnings: string[];
  hasScorecard: boolean;
  stale: boolean;
  hasTest: boolean;
  ginis: Ginis;
  ginisAtStart: Ginis;
  variables: Entry[];
  chosen: string;
  /** The chosen one; null if its fit failed or the rows lack it. */
  variable: Variable | null;
  /** What the request did, in words. */
  message: string;
}

export interface Ginis {
  development: number | null;
  test: number | null;
}

export interface Entry {
  name: string;
  iv: number | null;
  verdict: string;
  reason: string | null;
  included: boolean;
  failed: boolean;
  edited: boolean;
  broken: boolean;
}

export interface Variable {
  table: Table;
  /** Null unless it is numerical and has values. */
  axis: Axis | null;
  categorical: boolean;
  ivAtStart: number | null;
  cvIv: number | null;
  /** About its term of the scorecard. */
  warnings: string[];
  constraints: Record<string, Value | null>;
}

export interface Table {
  iv: number | null;
  gini: number | null;
  total: Counts;
  /** A bound on the error of any count; 0 if they are exact. */
  error: number;
  broken: string[];
  bins: Bin[];
  cuts: Stop[];
  /** Missing values and special groups, and other categories if they have joined a bin. */
  apart: Apart[];
}

export interface Counts {
  n: number;
  events: number;
}

export interface Bin extends Counts {
  index: number;
  kind: "interval" | "categories" | "other" | "special" | "missing";
  label: string;
  woe: number | null;
  iv: number | null;
  points: number | null;
  test: Counts | null;
  /** Whether unseen categories fall here. */
  holdsOthers: boolean;
  /** The largest first. */
  categories: Category[];
  /** A cut that about halves an interval. */
  middle: Value | null;
}

export interface Category extends Counts {
  name: string;
  /** Whether it stands for many, and so is not drawn to scale. */
  isRest?: boolean;
}

export interface Apart extends Counts {
  label: string;
  kind: "other" | "special" | "missing";
  /** The number of its row in the table, which is that of an ordinary bin if it has joined one. */
  index: number;
  place: number | "own" | "neutral";
}

/** A value, and where it lies from 0 to 1. */
export interface Stop {
  value: Value;
  text: string;
  x: number;
}

export interface Axis {
  scale: Scale;
  /** Whether each slice is one value. */
  discrete: boolean;
  slices: Category[];
  /** Where a cut can be dragged to. */
  stops: Stop[];
}

/** What the parts of the page can ask for. */
export interface Actions {
  /** Sends a request about the chosen variable and draws the answer. */
  send(action: string, body?: Record<string, unknown>): void;
  edit(edit: Edit): void;
  /** The chosen variable's table under an edit that is not kept; null if it is refused. */
  preview(edit: Edit): Promise<Table | null>;
}
